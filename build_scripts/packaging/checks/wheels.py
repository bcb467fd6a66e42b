"""Checks that pip installs a working `uzone`, and that all it needs has Windows wheels."""

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from build_scripts.environment import ROOT
from build_scripts.packaging.pins import PINS, PYTHON_VERSIONS, pinned, windows_wheels
from build_scripts.packaging.product import WINDOWS, executable, require

_PIP = (sys.executable, "-m", "pip", "--quiet")


def check_wheel(scratch: Path) -> Iterator[str]:
    _run(scratch, *_PIP, "wheel", "--no-deps", "--wheel-dir", scratch, ROOT)
    (wheel,) = scratch.glob("*.whl")
    yield f"{wheel.name}: {_install_and_try(wheel, scratch)}"


def check_git(scratch: Path) -> Iterator[str]:
    yield f"the last commit: {_install_and_try(f'git+{ROOT.as_uri()}', scratch)}"


def check_windows_wheels(_: Path) -> Iterator[str]:
    for python in PYTHON_VERSIONS:
        wheels = windows_wheels(python, PINS)
        loose = ", ".join(sorted(wheels.keys() - pinned().keys()))
        require(not loose, f"not pinned: {loose}; run `python -m build_scripts pin`")
        yield f"Python {python}: all {len(wheels)} pinned packages have a wheel for win_amd64"


def _install_and_try(project: Path | str, scratch: Path) -> str:
    """Install the project in a new environment, run its self-test and check its files.

    The environment holds only what the project declares.
    """
    environment = scratch / "environment"
    programs = environment / ("Scripts" if WINDOWS else "bin")
    _run(scratch, sys.executable, "-m", "venv", "--without-pip", environment)
    python = executable(programs, "python")
    _run(scratch, *_PIP, "--python", python, "install", "--no-compile", "-c", PINS, project)
    _run(scratch, executable(programs, "uzone"), "self-test")
    (package,) = environment.glob("**/site-packages/uzone_desktop")
    shipped = [
        package / f"_{folder}" / path.relative_to(ROOT / folder)
        for folder in ("resources", "docs")
        for path in _committed_files(folder)
    ]
    missing = [str(path.relative_to(package)) for path in shipped if not path.exists()]
    require(not missing, f"the installed package lacks {', '.join(missing)}")
    return f"installed with its {len(shipped)} resources and help files; self-test passed"


def _committed_files(folder: str) -> list[Path]:
    names = _run(ROOT, "git", "ls-tree", "-rz", "--name-only", "HEAD", folder)
    return [ROOT / name for name in names.split("\0") if name]


def _run(folder: Path, *command: Path | str) -> str:
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    result = subprocess.run(
        command,
        cwd=folder,
        env=variables,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    require(not result.returncode, f"{command} has failed:\n{result.stdout}{result.stderr}")
    return result.stdout
