"""`python -m build_scripts check [NAME ...]`: runs the usual checks, or those named."""

import argparse
import tempfile
import time
from pathlib import Path

from build_scripts.packaging.checks.executable import check_executable
from build_scripts.packaging.checks.installation import check_installation
from build_scripts.packaging.checks.wheels import check_git, check_wheel, check_windows_wheels

CHECKS = {
    "executable": check_executable,
    "wheel": check_wheel,
    "git": check_git,
    "windows-wheels": check_windows_wheels,
    "installer": check_installation,
}
_ONLY_IF_NAMED = {"installer"}  # it changes this user's Start menu and registry for a while


def main() -> None:
    parser = argparse.ArgumentParser("python -m build_scripts check")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(CHECKS))
    names = parser.parse_args().names or [name for name in CHECKS if name not in _ONLY_IF_NAMED]
    if unknown := [name for name in names if name not in CHECKS]:
        parser.error(f"there is no check called {unknown[0]}")
    for name in names:
        started = time.monotonic()
        print(f"Checking: {name}", flush=True)
        with tempfile.TemporaryDirectory(prefix="uzone-", ignore_cleanup_errors=True) as folder:
            for finding in CHECKS[name](Path(folder)):
                print(f"  {finding}", flush=True)
        print(f"  passed in {time.monotonic() - started:.0f} s")


if __name__ == "__main__":
    main()
