"""`python -m build_scripts TASK`: sets up what the task needs, then does it.

This runs on a bare Python, so it and the modules it imports use only the standard library.
"""

import subprocess
import sys

from build_scripts.environment import ROOT, prepared_python
from build_scripts.system_packages import install_system_packages

# A release is built from, and checked with, the pinned versions.
_PINNED = ["-m", "pip", "install", "--quiet", "--constraint", "build_scripts/packaging/pins.txt"]
_INSTALL_PINNED = [*_PINNED, "--editable", ".[release]"]
_PYTEST = ["-m", "pytest", "--numprocesses", "auto"]
_COVERAGE = ["--cov=uzone_desktop", "--cov-branch", "--cov-report=term:skip-covered"]

# The extras that each task needs, and what it gives to Python. More arguments go to the last.
TASKS: dict[str, tuple[list[str], list[list[str]]]] = {
    "run": ([], [["-m", "uzone_desktop"]]),
    "test": (["dev", "release"], [_PYTEST]),
    "coverage": (["dev", "release"], [[*_PYTEST, *_COVERAGE, "--cov-report=html:build/coverage"]]),
    "lint": (
        ["dev", "release"],
        [
            ["-m", "ruff", "check"],
            ["-m", "ruff", "format", "--check"],
            ["-m", "mypy"],
            ["-m", "mypy", "--platform", "win32", "--cache-dir", ".mypy_cache/win32"],
            ["-c", "from importlinter.cli import lint_imports_command as lint; lint()"],
        ],
    ),
    "translations": (["dev"], [["-m", "build_scripts.translations"]]),
    "benchmark": (["benchmark"], [["-m", "build_scripts.benchmark"]]),
    "studies": ([], [["-m", "build_scripts.studies"]]),
    "build": (["release"], [_INSTALL_PINNED, ["-m", "build_scripts.packaging.build"]]),
    "installer": (["release"], [["-m", "build_scripts.packaging.installer"]]),
    "check": (["release"], [["-m", "build_scripts.packaging.checks"]]),
    "wine": (["release"], [["-m", "build_scripts.wine"]]),
    "pin": (["release"], [["-m", "build_scripts.packaging.pins"]]),
}


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in TASKS:
        print(f"usage: python -m build_scripts {{{','.join(TASKS)}}} [ARGUMENTS]", file=sys.stderr)
        return 2
    task, *passed_on = arguments
    extras, (*first_steps, last_step) = TASKS[task]
    if task not in ("lint", "pin", "translations") and not install_system_packages(
        for_tests=task in ("test", "coverage", "check"),
        for_release=task in ("build", "installer", "check", "wine"),
    ):
        return 1
    try:
        python = prepared_python(extras)
        for step in (*first_steps, [*last_step, *passed_on]):
            subprocess.run([python, *step], cwd=ROOT, check=True)
    except subprocess.CalledProcessError as failure:
        return failure.returncode
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
