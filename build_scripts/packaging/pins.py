"""`python -m build_scripts pin`: writes the exact versions that a release is built from.

They are resolved for Windows, which needs all that Linux does and a little more.
"""

import json
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from build_scripts.environment import ROOT
from build_scripts.packaging.product import HERE, require

PINS = HERE / "pins.txt"
PYTHON_VERSIONS = ("3.11", "3.12", "3.13")
_HEADING = "# What a release is built from. Written by `python -m build_scripts pin`."


def pinned() -> dict[str, str]:
    lines = PINS.read_text(encoding="utf-8").splitlines()
    return dict(line.split("==") for line in lines if not line.startswith("#"))


def declared(*extras: str) -> list[str]:
    """Return the requirements in pyproject.toml, including those of these extras."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    optional = project["optional-dependencies"]
    return [*project["dependencies"], *(line for extra in extras for line in optional[extra])]


def applicable(lines: Iterable[str], system: Mapping[str, str]) -> Iterator[Requirement]:
    """Yield the requirements whose markers hold. `system` overrides this system's values."""
    for requirement in map(Requirement, lines):
        if not requirement.marker or requirement.marker.evaluate({**system, "extra": ""}):
            requirement.marker = None
            yield requirement


def windows_wheels(python: str, constraints: Path | None = None) -> dict[str, str]:
    """Return the version of every wheel that a release needs on 64-bit Windows.

    pip reads markers for the system it runs on, whatever `--platform` says. So it is only asked
    for the wheels named, and their dependencies are followed here.
    """
    system = {
        "os_name": "nt",
        "sys_platform": "win32",
        "platform_system": "Windows",
        "platform_machine": "AMD64",
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    wanted: dict[str, Requirement] = {}
    versions: dict[str, str] = {}
    lines = declared("release")
    while unmet := _unmet(applicable(lines, system), wanted, versions):
        lines = []
        for metadata in _find_wheels(unmet, python, constraints):
            versions[canonicalize_name(metadata["name"])] = metadata["version"]
            lines += metadata.get("requires_dist", [])
    return versions


def _unmet(
    more: Iterable[Requirement], wanted: dict[str, Requirement], versions: Mapping[str, str]
) -> list[Requirement]:
    """Add `more` to `wanted`, and return the requirements that `versions` does not satisfy."""
    for requirement in more:
        known = wanted.setdefault(canonicalize_name(requirement.name), requirement)
        known.specifier &= requirement.specifier
    return [
        requirement
        for name, requirement in wanted.items()
        if name not in versions or versions[name] not in requirement.specifier
    ]


def _find_wheels(
    requirements: list[Requirement], python: str, constraints: Path | None
) -> list[dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        command: list[str | Path] = [
            *(sys.executable, "-m", "pip", "install", "--quiet", "--dry-run", "--no-deps"),
            *("--platform", "win_amd64", "--python-version", python, "--only-binary", ":all:"),
            *("--target", folder, "--report", report),
            *(("--constraint", constraints) if constraints else ()),
            *map(str, requirements),
        ]
        result = subprocess.run(command, capture_output=True, errors="replace", check=False)
        require(not result.returncode, f"no Windows wheel for Python {python}:\n{result.stderr}")
        found = json.loads(report.read_text(encoding="utf-8"))["install"]
    return [wheel["metadata"] for wheel in found]


if __name__ == "__main__":
    # For the oldest Python, since newer wheels drop old Pythons first.
    newest = sorted(windows_wheels(PYTHON_VERSIONS[0]).items())
    text = "\n".join([_HEADING, *map("==".join, newest), ""])
    PINS.write_text(text, encoding="utf-8", newline="\n")
    print(f"Pinned {len(newest)} packages in {PINS.relative_to(ROOT)}.")
