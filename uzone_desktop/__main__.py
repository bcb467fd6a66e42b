"""Lets `python -m uzone_desktop` stand for `uzone`."""

import sys

from uzone_desktop.cli import main

if __name__ == "__main__":
    sys.exit(main())
