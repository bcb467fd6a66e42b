"""`python -m build_scripts wine RIG [STEP]`: runs the Windows code on Linux, under Wine.

RIG is a folder with two programs. `setup.py` puts a Windows Python with this project's wheels into
the folder that `UZONE_WINE` names, and `run` starts a Windows program there. If that variable is
set, its folder is taken to be ready. Otherwise a temporary one is set up.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from build_scripts.environment import ROOT
from build_scripts.packaging import product
from build_scripts.packaging.installer import compile_installer
from build_scripts.packaging.product import require
from uzone_desktop import __version__

_Python = Callable[..., None]  # runs the Windows Python with these arguments

# Where Windows differs most: files, saving and the planning processes.
_TESTS = [
    *("tests/storage", "tests/ui/session", "tests/routing/test_shift.py"),
]
_PYTEST = ["-m", "pytest", "--quiet", "--numprocesses", "2"]


def _quick(python: _Python) -> None:
    python("-m", "uzone_desktop", "self-test")
    python(*_PYTEST, *_TESTS)


def _suite(python: _Python) -> None:
    python(*_PYTEST)


def _release(python: _Python) -> None:
    """Build the Windows executable and its installer, and check both.

    The result is only for testing, since it holds the rig's Python. The installer has 64 bits
    because the rig's Wine runs no 32-bit one.
    """
    python("-m", "build_scripts.packaging.build")
    installer = product.DIST / f"{product.DISTRIBUTION}-{__version__}-windows-amd64-setup.exe"
    compile_installer(product.FOLDER, product.ICON, installer, target="amd64-unicode")
    python("-m", "build_scripts.packaging.checks", "executable", "installer")


_STEPS = {"quick": _quick, "suite": _suite, "release": _release}


def main() -> None:
    parser = argparse.ArgumentParser("python -m build_scripts wine")
    parser.add_argument("rig", type=Path, metavar="RIG")
    parser.add_argument("step", nargs="?", choices=_STEPS, default="quick")
    arguments, started = parser.parse_args(), time.monotonic()
    with _windows_python(arguments.rig.resolve()) as python:
        _STEPS[arguments.step](python)
    print(f"Passed under Wine in {time.monotonic() - started:.0f} s.")


@contextmanager
def _windows_python(rig: Path) -> Iterator[_Python]:
    def python(*arguments: str) -> None:
        _run(rig / "run", "python", *arguments)

    if "UZONE_WINE" in os.environ:
        yield python
        return
    with tempfile.TemporaryDirectory(prefix="uzone-wine-", ignore_cleanup_errors=True) as folder:
        os.environ["UZONE_WINE"] = folder
        _run(sys.executable, rig / "setup.py")
        yield python


def _run(*command: Path | str) -> None:
    ended = subprocess.run(command, cwd=ROOT, check=False)
    require(not ended.returncode, f"{' '.join(map(str, command))} has ended with an error")


if __name__ == "__main__":
    main()
