"""`uzone [FILE]`: open the window."""

import argparse
from pathlib import Path

from uzone_desktop.language.translation import tr


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, metavar="FILE", help=tr("a project or a pick list")
    )


def run(arguments: argparse.Namespace) -> int:
    from uzone_desktop.ui.window import application

    return application.run(arguments.file)
