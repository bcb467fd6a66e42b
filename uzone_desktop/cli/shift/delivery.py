"""Sheets on their way from `uzone shift print` to a file or a printer.

New ones are recorded before they leave, and withdrawn if they do not. Copies are not recorded.
"""

import argparse
from collections.abc import Sequence

from uzone_desktop.cli import inputs
from uzone_desktop.cli.shift.desk import Desk
from uzone_desktop.day.sheets import confirmed, with_delivery, with_sheets_sent
from uzone_desktop.drawing.application import ensure_application
from uzone_desktop.drawing.pdf import pdf_bytes
from uzone_desktop.drawing.print_run import PrintRun, print_booklet
from uzone_desktop.drawing.printer import named_printer
from uzone_desktop.drawing.sheets import Booklet, SheetOptions, route_booklet
from uzone_desktop.model import Project, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.storage.staging import stage


def deliver(
    desk: Desk, arguments: argparse.Namespace, project: Project, sheets: Sequence[Sheet]
) -> PrintRun:
    ensure_application()
    booklet = route_booklet(sheets, reprint=bool(arguments.again))
    send = _to_file if arguments.pdf else _to_printer
    run = send(desk, arguments, booklet, project, () if arguments.again else sheets)
    sent = [sheets[index] for index in run.sent]
    project = with_delivery(desk.project, sent)
    desk.save(
        project.with_orders(
            confirmed(project.orders_by_name[s.order]) for s in sent if s.unconfirmed
        )
    )
    return run


def _to_printer(
    desk: Desk,
    arguments: argparse.Namespace,
    booklet: Booklet,
    project: Project,
    new: Sequence[Sheet],
) -> PrintRun:
    printer = named_printer(arguments.printer, booklet, SheetOptions())
    desk.save(with_sheets_sent(project, new))
    try:
        return print_booklet(printer, booklet, SheetOptions())
    except Refusal:
        desk.save(with_delivery(desk.project, ()))
        raise


def _to_file(
    desk: Desk,
    arguments: argparse.Namespace,
    booklet: Booklet,
    project: Project,
    new: Sequence[Sheet],
) -> PrintRun:
    data, run = pdf_bytes(booklet, SheetOptions())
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
    return run
