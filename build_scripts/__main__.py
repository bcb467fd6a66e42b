"""`python -m build_scripts TASK`: sets up what the task needs, then does it.

This runs on a bare Python, so it and the modules it imports use only the standard library.
"""

import subprocess
import sys

from build_scripts.environment import ROOT, prepared_python
from build_scripts.system_packages import install_system_packages

# The extras that each task needs, and what it gives to Python. More arguments go to the last.
TASKS: dict[str, tuple[list[str], list[list[str]]]] = {
    "run": ([], [["-m", "uzone_desktop"]]),
    "test": (["dev"], [["-m", "pytest", "--numprocesses", "auto"]]),
    "lint": (
        ["dev"],
        [
            ["-m", "ruff", "check"],
            ["-m", "ruff", "format", "--check"],
            ["-m", "mypy"],
            ["-c", "from importlinter.cli import lint_imports_command as lint; lint()"],
        ],
    ),
    "benchmark": (["benchmark"], [["-m", "build_scripts.benchmark"]]),
    "studies": ([], [["-m", "build_scripts.studies"]]),
}


def main(arguments: list[str]) -> int:
    if not arguments or arguments[0] not in TASKS:
        print(f"usage: python -m build_scripts {{{','.join(TASKS)}}} [ARGUMENTS]", file=sys.stderr)
        return 2
    task, *passed_on = arguments
    extras, (*first_steps, last_step) = TASKS[task]
    if task != "lint" and not install_system_packages(for_tests=task == "test"):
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
