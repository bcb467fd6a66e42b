"""Implements `uzone shift print`, which plans and prints the sheets that are due."""

import argparse
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from uzone_desktop.cli import console, inputs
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
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Order, OrderLine, Project, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.sheet_options import SheetOptions
from uzone_desktop.model.status import in_due_order, sheets_to_copy
from uzone_desktop.storage.history import history_path
from uzone_desktop.text.day import describe_problem, sheet_name, summarise_sheet

if TYPE_CHECKING:
    from uzone_desktop.printing.print_run import PrintResult

Result = TypeVar("Result")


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


def print_due(opened: OpenProject, arguments: argparse.Namespace) -> ActionReport:
    if arguments.pdf and arguments.pdf.resolve() == history_path(opened.path).resolve():
        raise Refusal(CommandCause.WOULD_OVERWRITE_INPUT, file=arguments.pdf)
    if arguments.again:
        orders = [opened.order(name) for name in dict.fromkeys(arguments.again)]
        held = list[str]()
        sheets = [sheet for order in orders for sheet in _sheets_to_reprint(order)]
    else:
        problems = unplanned_problems(opened.project, opened.project.orders)
        project = plan_orders(opened.project, problems, arguments.total_time)
        sheets, held = _due(project, opened.now)
    if not sheets:
        return ActionReport({"sheets": [], "held": held}, [tr("There is nothing to print.")])
    result = _send(opened, arguments, sheets)
    for fault in result.warnings:
        console.warning(fault)
    if result.trouble:
        console.error(result.trouble)
        console.note(Fault(CommandCause.GIVE_AGAIN))
    sent = result.sent_sheets
    facts: dict[str, object] = {"sheets": [_as_json(sheet) for sheet in sent], "held": held}
    lines = align_columns([(sheet_name(sheet), summarise_sheet(sheet)) for sheet in sent])
    return ActionReport(facts, lines, ExitCode.FAILED if result.trouble else ExitCode.DONE)


def _send(
    opened: OpenProject, arguments: argparse.Namespace, sheets: Sequence[Sheet]
) -> "PrintResult":
    # These load Qt, which the other shift commands do without.
    from uzone_desktop.printing.printer import open_printer
    from uzone_desktop.printing.printout import Printout
    from uzone_desktop.printing.procedure import save_as_pdf, send_to_printer

    printout = Printout(sheets=tuple(sheets), is_reprint=bool(arguments.again))
    host, options = _CommandHost(opened), SheetOptions()
    if arguments.pdf:
        with inputs.check_output_file(arguments.pdf, arguments):
            return save_as_pdf(host, printout, options, arguments.pdf)
    printer = open_printer(arguments.printer, printout.booklet(options), options)
    return send_to_printer(host, printout, options, printer)


@dataclass(frozen=True)
class _CommandHost:
    """Lets the print procedure save the project. A failed save ends the command with `Refusal`."""

    opened: OpenProject

    def record_before_sending(self, change: Callable[[Project], Project]) -> None:
        self.opened.save(change(self.opened.project))

    def record_after_sending(self, change: Callable[[Project], Project]) -> bool:
        self.opened.save(change(self.opened.project))
        return True

    def run(self, work: Callable[[Job], Result], *, wait_after_cancel: bool = False) -> Result:
        return work(SILENT_JOB)


def _sheets_to_reprint(order: Order) -> list[Sheet]:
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
