"""`uzone shift print`."""

import argparse
from collections.abc import Iterable, Sequence
from pathlib import Path

from uzone_desktop.cli import console, inputs
from uzone_desktop.cli.plan_output import json_quantity
from uzone_desktop.cli.planning import add_total_time, with_all_planned
from uzone_desktop.cli.shift.desk import Desk, Report, aligned
from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.sheets import (
    confirmed,
    next_sheet,
    unplanned,
    with_delivery,
    with_sheets_sent,
)
from uzone_desktop.day.status import in_due_order, unpicked_sheets
from uzone_desktop.files.history import history_path
from uzone_desktop.files.staging import stage
from uzone_desktop.model import Fault, OrderLine, Project, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.text.day import problem_with, sheet_in_brief
from uzone_desktop.text.faults.cli import CommandCause
from uzone_desktop.text.language import tr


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


def print_due(desk: Desk, arguments: argparse.Namespace) -> Report:
    if arguments.pdf and arguments.pdf.resolve() == history_path(desk.path).resolve():
        raise Refusal(CommandCause.WOULD_OVERWRITE_INPUT, file=arguments.pdf)
    if arguments.again:
        return _print_again(desk, arguments)
    problems = unplanned(desk.project, desk.project.orders)
    project = with_all_planned(desk.project, problems, arguments.total_time)
    sheets, held = _due(project, desk)
    if sheets:
        _deliver(desk, arguments, project, sheets)
    return _report(sheets, held)


def _print_again(desk: Desk, arguments: argparse.Namespace) -> Report:
    orders = [desk.order(name) for name in dict.fromkeys(arguments.again)]
    sheets: list[Sheet] = []
    for order in orders:
        if not order.standing_sheets:
            raise Refusal(CommandCause.NO_SHEET, order=order.name)
        sheets += unpicked_sheets(order) or order.standing_sheets
    _deliver(desk, arguments, desk.project, sheets)
    desk.save(desk.project.with_orders(map(confirmed, orders)))
    return _report(sheets, [])


def _due(project: Project, desk: Desk) -> tuple[list[Sheet], list[str]]:
    """The sheets, and the names of the orders that are held back, which are reported."""
    sheets, held = [], []
    for order in in_due_order(project.orders):
        try:
            sheets += filter(None, [next_sheet(project, order, desk.now)])
        except Refusal as refusal:
            held.append(order.name)
            problem = problem_with(project, order) or refusal.fault
            console.warning(
                Fault(CommandCause.ORDER_HELD, {"order": order.name, "problem": problem})
            )
            if refusal.fault.cause is DayCause.PRINT_UNCONFIRMED:
                console.note(Fault(CommandCause.GIVE_AGAIN))
    return sheets, held


def _deliver(
    desk: Desk, arguments: argparse.Namespace, project: Project, sheets: Sequence[Sheet]
) -> None:
    """New sheets are recorded before they leave, and withdrawn if they do not. Copies are not."""
    from uzone_desktop.drawing.application import ensure_application
    from uzone_desktop.drawing.pdf import pdf_bytes
    from uzone_desktop.drawing.printer import named_printer, print_booklet
    from uzone_desktop.drawing.sheets import SheetOptions, route_booklet

    ensure_application()
    new = () if arguments.again else sheets
    booklet, options = route_booklet(sheets, reprint=not new), SheetOptions()
    if arguments.printer is not None:
        printer = named_printer(arguments.printer, booklet, options)
        desk.save(with_sheets_sent(project, new))
        try:
            result = print_booklet(printer, booklet, options)
        except Refusal:
            desk.save(with_delivery(desk.project, ()))
            raise
    else:
        data, result = pdf_bytes(booklet, options)
        with inputs.writing(arguments.pdf, arguments):
            file = stage(arguments.pdf, data)
        try:
            desk.save(with_sheets_sent(project, new, file.staged))
            with inputs.writing(arguments.pdf, arguments):
                file.put_in_place()
        except Refusal:
            desk.save(with_delivery(desk.project, ()))
            file.discard()
            raise
    desk.save(with_delivery(desk.project, new))
    for fault in result.warnings:
        console.warning(fault)


def _report(sheets: Sequence[Sheet], held: list[str]) -> Report:
    facts = [
        {
            "order": sheet.order,
            "revision": sheet.revision,
            "kind": sheet.kind,
            "pick": _lines_as_json(sheet, sheet.pick),
            "put_back": _lines_as_json(sheet, sheet.put_back),
            "total": sheet.plan and sheet.plan.total,
        }
        for sheet in sheets
    ]
    lines = aligned([(sheet.code, sheet_in_brief(sheet)) for sheet in sheets])
    return Report({"sheets": facts, "held": held}, lines or [tr("There is nothing to print.")])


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
