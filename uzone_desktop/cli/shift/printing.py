"""`uzone shift print`."""

import argparse
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from uzone_desktop.cli import console
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.plan_output import json_quantity
from uzone_desktop.cli.planning import add_total_time, plan_orders
from uzone_desktop.cli.shift.project_access import ActionReport, OpenProject, align_columns
from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.sheets import (
    next_sheet,
    unplanned_problems,
)
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Order, OrderLine, Project, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.status import in_due_order, sheets_to_copy
from uzone_desktop.storage.history import history_path
from uzone_desktop.text.day import describe_problem, sheet_name, summarise_sheet


def add_arguments(parser: argparse.ArgumentParser) -> None:
    target = parser.add_mutually_exclusive_group(required=True)
    target.add_argument("--pdf", type=Path, metavar="FILE", help=tr("write the sheets here"))
    target.add_argument("--printer", metavar="NAME", help=tr("send the sheets to this printer"))
    add_total_time(parser)
    parser.add_argument(
        "--again",
        nargs="+",
        metavar="ORDER",
        help=tr("instead, print marked copies of these orders' sheets"),
    )


def print_due(desk: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    if arguments.pdf and arguments.pdf.resolve() == history_path(desk.path).resolve():
        raise Refusal(CommandCause.WOULD_OVERWRITE_INPUT, file=arguments.pdf)
    if arguments.again:
        orders = [desk.order(name) for name in dict.fromkeys(arguments.again)]
        project, held = desk.project, list[str]()
        sheets = [sheet for order in orders for sheet in _worth_copying(order)]
    else:
        problems = unplanned_problems(desk.project, desk.project.orders)
        project = plan_orders(desk.project, problems, arguments.total_time)
        sheets, held = _due(project, desk.now)
    if not sheets:
        return ActionReport({"sheets": [], "held": held}, [tr("There is nothing to print.")])
    from uzone_desktop.cli.shift.delivery import deliver  # which loads Qt

    run = deliver(desk, arguments, project, sheets)
    for fault in run.warnings:
        console.warning(fault)
    if run.trouble:
        console.error(run.trouble)
        console.note(Fault(CommandCause.GIVE_AGAIN))
    sent = [sheets[index] for index in run.sent]
    facts: dict[str, object] = {"sheets": [_as_json(sheet) for sheet in sent], "held": held}
    lines = align_columns([(sheet_name(sheet), summarise_sheet(sheet)) for sheet in sent])
    return ActionReport(facts, lines, ExitCode.FAILED if run.trouble else ExitCode.DONE)


def _worth_copying(order: Order) -> list[Sheet]:
    if not order.standing_sheets:
        raise Refusal(CommandCause.NO_SHEET, order=order.name)
    return sheets_to_copy(order)


def _due(project: Project, now: datetime) -> tuple[list[Sheet], list[str]]:
    """The sheets, and the names of the orders that are held back, which are reported."""
    sheets: list[Sheet] = []
    held = []
    for order in in_due_order(project.orders):
        try:
            sheets += filter(None, [next_sheet(project, order, now)])
        except Refusal as refusal:
            held.append(order.name)
            details = {
                "order": order.name,
                "problem": describe_problem(project, order) or refusal.fault,
            }
            console.warning(Fault(CommandCause.ORDER_HELD, details))
            if refusal.fault.cause is DayCause.PRINT_UNCONFIRMED:
                console.note(Fault(CommandCause.GIVE_AGAIN))
    return sheets, held


def _as_json(sheet: Sheet) -> dict[str, object]:
    return {
        "order": sheet.order,
        "revision": sheet.revision,
        "kind": sheet.kind,
        "pick": _lines_as_json(sheet, sheet.pick),
        "put_back": _lines_as_json(sheet, sheet.put_back),
        "total": sheet.plan and sheet.plan.total,
    }


def _lines_as_json(sheet: Sheet, lines: Iterable[OrderLine]) -> list[dict[str, object]]:
    return [
        {
            "item": line.item,
            "quantity": json_quantity(line.quantity),
            "unit": line.unit,
            "lot": line.lot,
            "location": sheet.location(line),
        }
        for line in lines
    ]
