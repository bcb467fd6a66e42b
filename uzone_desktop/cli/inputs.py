"""What the commands share: the zone, its stock, the settings and the pick list."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from uzone_desktop.cli import flags
from uzone_desktop.files.importing.plain import read_plain_pick_list
from uzone_desktop.model import Project, Zone
from uzone_desktop.text.language import tr


class Inputs(NamedTuple):
    project: Project  # its orders are those of the pick list
    sound: bool  # False if an error has been reported, so the command must end with BAD_INPUT


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pick_list", type=Path, metavar="PICKLIST", help=tr("the orders"))
    zone = parser.add_mutually_exclusive_group()
    zone.add_argument(
        "--project", type=Path, metavar="FILE", help=tr("take zone, items and settings from here")
    )
    zone.add_argument(
        "--zone",
        type=flags.zone_size,
        metavar="9x4",
        help=tr("columns on each arm and on the end wall"),
    )
    parser.add_argument(
        "--stock", type=Path, metavar="FILE", help=tr("each stillage's code, item and unit weight")
    )


def load(arguments: argparse.Namespace, **settings: object) -> Inputs:
    """Read the files that the flags name. Each setting that is not None overrides the project's."""
    project = Project(arguments.zone or Zone())
    given: dict[str, Any] = {name: value for name, value in settings.items() if value is not None}
    project = replace(project, settings=replace(project.settings, **given))
    return Inputs(project.with_orders(read_plain_pick_list(arguments.pick_list)), True)
