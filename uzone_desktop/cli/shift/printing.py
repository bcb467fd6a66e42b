"""Implements `uzone shift print`, which plans and prints the sheets that are due."""

import argparse
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from uzone_desktop.cli import console, flags, inputs
from uzone_desktop.cli.console import ExitCode
from uzone_desktop.cli.faults import CommandCause
from uzone_desktop.cli.plan_output import json_quantity
from uzone_desktop.cli.planning import (
    add_batch_arguments,
    add_total_time,
    checked_total_time,
    chosen_batch_settings,
)
from uzone_desktop.cli.sheet_flags import add_sheet_arguments, chosen_sheet_options
from uzone_desktop.cli.shift.project_access import ActionReport, OpenProject, align_columns
from uzone_desktop.day.due_parts import PrintLimits, can_print_rest
from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.print_job import PrintJob
from uzone_desktop.day.sheets import (
    sheets_to_copy,
)
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, OrderLine, Project, Refusal
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.line_fields import goods_texts
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.storage.history import history_path
from uzone_desktop.text.day import describe_problem, sheet_name, summarise_sheet

if TYPE_CHECKING:
    from uzone_desktop.printing.print_run import PrintResult

Result = TypeVar("Result")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    target = parser.add_mutually_exclusive_group(required=True)
    target.add_argument("--pdf", type=Path, metavar="FILE", help=tr("write the sheets here"))
    target.add_argument("--printer", metavar="NAME", help=tr("send the sheets to this printer"))
    add = parser.add_argument
    add("--due-by", type=flags.due_time, metavar="TIME", help=tr("such as 2026-03-02T22:00"))
    add("--partial", action="store_true", help=tr("print the rest of each held order"))
    add_batch_arguments(parser)
    add_sheet_arguments(parser)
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
    opened.require_history()
    if arguments.again:
        sheets, held = _sheets_to_reprint(opened, arguments.again), list[str]()
    else:
        sheets, held = _new_sheets(opened, arguments)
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
    host, options = _CommandHost(opened), chosen_sheet_options(opened.project, arguments)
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


def _sheets_to_reprint(opened: OpenProject, names: Sequence[str]) -> list[Sheet]:
    orders = [opened.order(name) for name in dict.fromkeys(names)]
    for order in orders:
        if not order.standing_sheets:
            raise Refusal(CommandCause.NO_SHEET, order=order.name)
    return sheets_to_copy(opened.project, orders)


def _new_sheets(
    opened: OpenProject, arguments: argparse.Namespace
) -> tuple[list[Sheet], list[str]]:
    """Return the sheets that are due, and the names of the held orders, which are reported."""
    project = opened.project
    project = replace(project, batching=chosen_batch_settings(project.batching, arguments))
    job = PrintJob.of(project, project.orders, PrintLimits(arguments.due_by, arguments.partial))
    for order, fault in job.held:
        details = {"order": order.name, "problem": describe_problem(project, order) or fault}
        console.warning(Fault(CommandCause.ORDER_HELD, details))
        if fault.cause is DayCause.PRINT_UNCONFIRMED:
            console.note(Fault(CommandCause.GIVE_AGAIN))
    if not arguments.partial and any(can_print_rest(project, order) for order, _ in job.held):
        console.note(Fault(CommandCause.GIVE_PARTIAL))
    sheets = job.plan_sheets(opened.now, checked_total_time(arguments))
    return sheets, [order.name for order, _ in job.held]


def _as_json(sheet: Sheet) -> dict[str, object]:
    return {
        "order": sheet.order,
        "revision": sheet.revision,
        "kind": sheet.kind,
        "pick": _lines_as_json(sheet, sheet.pick),
        "put_back": _lines_as_json(sheet, sheet.put_back),
        "total": sheet.plan and sheet.plan.total,
        "code": sheet.code,
        "batch": sheet.batch and sheet.batch.code,
        "tote": tote_letter(sheet.tote) if sheet.batch else None,
        "picker": sheet.picker or None,
        "to_come": [line.item for line in sheet.to_come],
    }


def _lines_as_json(sheet: Sheet, lines: Iterable[OrderLine]) -> list[dict[str, object]]:
    return [
        {
            "item": line.item,
            "quantity": json_quantity(line.quantity),
            "unit": line.unit,
            **goods_texts(line),
            "location": sheet.location(line),
        }
        for line in lines
    ]
