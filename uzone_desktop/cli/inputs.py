"""What the commands share: the zone, its stock, the settings and the pick list."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from uzone_desktop.cli import flags, imports
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.importing import FileKind
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Project, Refusal, Zone
from uzone_desktop.storage.disk import DiskCause, refusal_for_write_error
from uzone_desktop.text.importing import describe_row_counts


class Inputs(NamedTuple):
    project: Project  # its orders are those of the pick list
    sound: bool  # False if an error has been reported, so the command must end with BAD_INPUT
    row_counts: str  # of the pick list's rows


def add_arguments(parser: argparse.ArgumentParser, *, stock_required: bool = False) -> None:
    parser.add_argument("pick_list", type=Path, metavar="PICKLIST", help=tr("the orders"))
    zone = parser.add_mutually_exclusive_group()
    zone.add_argument(
        "--project", type=Path, metavar="FILE", help=tr("take zone, items and settings from here")
    )
    zone.add_argument(
        "--zone",
        type=flags.zone_size,
        metavar="9x4",
        help=tr("columns on each arm and on the end wall (default: 9x4)"),
    )
    parser.add_argument(
        "--stock",
        type=Path,
        metavar="FILE",
        required=stock_required,
        help=tr("each stillage's code, item and unit weight"),
    )
    imports.add_arguments(parser)


def load(arguments: argparse.Namespace, **settings: object) -> Inputs:
    """Read the files that the flags name. Each setting that is not None overrides the project's."""
    project = (
        _load_project(arguments.project) if arguments.project else Project(arguments.zone or Zone())
    )
    given: dict[str, Any] = {name: value for name, value in settings.items() if value is not None}
    project = replace(project, settings=replace(project.settings, **given), orders=())
    sound = True
    files = {FileKind.STOCK: arguments.stock, FileKind.PICK_LIST: arguments.pick_list}
    for content, path in files.items():
        if path:
            with name_file_in_refusals(path):
                reading = imports.read_and_report(path, content, project, arguments).parsed
            project, sound = reading.applied_to(project), sound and not reading.errors
    return Inputs(project, sound, describe_row_counts(reading))


@contextmanager
def check_output_file(path: Path, arguments: argparse.Namespace) -> Iterator[None]:
    """Refuse an output file that is also an input, or that turns out not to be writable."""
    sources = [getattr(arguments, name, None) for name in ("pick_list", "project", "stock")]
    try:
        if path.exists() and any(path.samefile(source) for source in sources if source):
            raise Refusal(CommandCause.WOULD_OVERWRITE_INPUT, file=path)
        yield
    except (OSError, Refusal) as error:
        reason = (error if isinstance(error, Refusal) else refusal_for_write_error(error)).fault
        if not isinstance(reason.cause, DiskCause):
            raise
        raise Refusal(CommandCause.CANNOT_WRITE, file=path, reason=reason) from None


def _load_project(path: Path) -> Project:
    from uzone_desktop.storage.project_file import load_project

    with name_file_in_refusals(path):
        return load_project(path)


@contextmanager
def name_file_in_refusals(path: Path) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(CommandCause.IN_FILE, file=path, problem=refusal.fault) from None
