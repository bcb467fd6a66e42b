"""Implements `uzone shift close`, `reopen` and `history`."""

import argparse
from pathlib import Path

from uzone_desktop.cli import console
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.shift.marking import order_listing
from uzone_desktop.cli.shift.project_access import ActionReport, OpenProject
from uzone_desktop.day.closing import end_shift, reopen_order
from uzone_desktop.day.faults import DayCause
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Refusal
from uzone_desktop.storage.backups import make_backup
from uzone_desktop.storage.pairing import pair_with_history, start_new_history, use_history
from uzone_desktop.text.day import describe_closing


def add_close_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--keep-printed",
        action="store_true",
        help=tr("keep sheets that are still out open, instead of counting them as picked"),
    )


def add_reopen_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("orders", nargs="+", metavar="ORDER", help=tr("a closed order's name"))


def add_history_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("--use", type=Path, metavar="FILE", help=tr("copy the project's history from here"))
    add("--new", action="store_true", help=tr("start an empty one; closed orders may print again"))


def close(opened: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    before = opened.project.orders_by_name
    opened.save(end_shift(opened.project, opened.now, () if arguments.keep_printed else before))
    try:
        make_backup(opened.path, opened.now)
    except Refusal as refusal:
        console.warning(Fault(DayCause.NO_BACKUP, {"problem": refusal.fault}))
    closed = [name for name in before if name not in opened.project.orders_by_name]
    left = order_listing(opened.project, opened.project.orders)
    headline = describe_closing(len(closed), len(opened.project.orders))
    return ActionReport({"closed": closed, **left.facts}, [headline, *left.lines])


def reopen(opened: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    """Reopen the latest closed order of each name: all of them, or none."""
    opened.require_history()
    project, reopened = opened.project, {}
    for name in arguments.orders:
        found = opened.history.latest_with_names([name])
        if not found:
            raise Refusal(DayCause.NOT_CLOSED, order=name)
        if found[0].id not in reopened:
            project = reopen_order(project, found[0])
            reopened[found[0].id] = project.orders[-1]
    opened.save(project)
    return order_listing(opened.project, reopened.values())


def replace_history(opened: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    if not opened.history_fault:
        raise Refusal(CommandCause.HISTORY_IS_SOUND)
    if arguments.new:
        opened.save(start_new_history(opened.path, opened.project))
    else:
        use_history(opened.path, opened.project, arguments.use)
        opened.save(pair_with_history(opened.path, opened.project).project)
    return ActionReport(
        {"history": "new" if arguments.new else "found"}, [tr("The project can be used again.")]
    )
