"""Runs `uzone solve` on a generated pick list, and measures it from outside."""

import csv
import json
import random
import subprocess
import sys
import time
from contextlib import suppress
from itertools import count, takewhile
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import psutil

from build_scripts.benchmark.orders import pieces, unit_weight
from uzone_desktop.model import Zone

_SAMPLE_SECONDS = 0.05
# Searching for child processes reads every process of the machine, which would slow the command.
_SAMPLES_A_SEARCH = 10


class Measurement(NamedTuple):
    seconds: float
    megabytes: float  # at the peak, over all its processes
    orders: list[dict[str, Any]]  # as `--json` gives them


def solve_generated(zone: Zone, orders: int, lines: int, *, pdf: bool = False) -> Measurement:
    with TemporaryDirectory() as name:
        pick_list, output = Path(name, "orders.csv"), Path(name, "plans.json")
        _write_pick_list(pick_list, zone, orders, lines)
        command = [sys.executable, "-m", "uzone_desktop", "solve", str(pick_list), "--json"]
        command += ["--zone", f"{zone.arm_columns}x{zone.end_columns}"]
        command += ["--pdf", str(Path(name, "sheets.pdf"))] if pdf else []
        started = time.perf_counter()
        peak = _run_for_peak_bytes(command, output)
        seconds = time.perf_counter() - started
        return Measurement(seconds, peak / 1e6, json.loads(output.read_bytes())["orders"])


def _write_pick_list(path: Path, zone: Zone, orders: int, lines: int) -> None:
    rng = random.Random(0)
    weights = {stillage: unit_weight(rng) for stillage in zone.stillages}
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["order", "stillage", "item", "quantity", "unit weight"])
        writer.writerows(
            [f"K{order}", stillage, f"P{stillage}", pieces(rng), weights[stillage]]
            for order in range(1, orders + 1)
            for stillage in rng.sample(zone.stillages, lines)
        )


def _run_for_peak_bytes(command: list[str], output: Path) -> int:
    peak, family = 0, []
    with output.open("wb") as file, subprocess.Popen(command, stdout=file) as process:
        for sample in takewhile(lambda _: process.poll() is None, count()):
            with suppress(psutil.Error):  # one of them has just ended
                if sample % _SAMPLES_A_SEARCH == 0:
                    parent = psutil.Process(process.pid)
                    family = [parent, *parent.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(_SAMPLE_SECONDS)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return peak
