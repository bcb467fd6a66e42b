"""Formats the figures as Markdown, and describes the machine that they were measured on."""

import platform
from collections.abc import Callable, Iterable, Mapping, Sequence
from importlib.metadata import version
from pathlib import Path

import psutil

from uzone_desktop.routing.shift import usable_cores

Row = Mapping[str, object]  # by column heading


def table(rows: Sequence[Row]) -> str:
    if not rows:
        return "No instance fits this section."
    lines = [rows[0].keys(), ["---"] * len(rows[0]), *(row.values() for row in rows)]
    return "\n".join(f"| {' | '.join(map(str, cells))} |" for cells in lines)


def figure(summary: Callable[[list[float]], float], values: Iterable[float], digits: int) -> str:
    """Format a summary of the values, such as their mean, or return "-" if there are none."""
    listed = list(values)
    return f"{summary(listed):.{digits}f}" if listed else "-"


def share(outcomes: Iterable[bool]) -> str:
    listed = list(outcomes)
    return f"{sum(listed)} of {len(listed)}"


def hardware(jobs: int) -> str:
    memory = psutil.virtual_memory().total / 2**30
    return (
        f"{_processor()}, {usable_cores()} logical cores, {memory:.0f} GB; "
        f"{platform.system()} {platform.machine()}, Python {platform.python_version()}, "
        f"numpy {version('numpy')}, OR-Tools {version('ortools')}; --jobs {jobs}."
    )


def _processor() -> str:
    facts = Path("/proc/cpuinfo")
    lines = facts.read_text(encoding="utf-8").splitlines() if facts.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.processor())
