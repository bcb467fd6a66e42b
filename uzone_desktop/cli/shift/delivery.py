"""Sheets on their way from `uzone shift print` to a file or a printer.

New ones are recorded before they leave, and withdrawn if they do not. Copies are not recorded.
"""

import argparse
from collections.abc import Sequence

from uzone_desktop.cli import inputs
from uzone_desktop.cli.shift.project_access import OpenProject
from uzone_desktop.day.sheets import confirm_sheets, record_delivery, record_sent_sheets
from uzone_desktop.drawing.fonts import ensure_application
from uzone_desktop.drawing.sheets import Booklet, SheetOptions, route_booklet
from uzone_desktop.model import Project, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.printing.pdf import pdf_bytes
from uzone_desktop.printing.print_run import PrintResult, print_booklet
from uzone_desktop.printing.printer import open_printer
from uzone_desktop.storage.staging import stage_file


def deliver(
    desk: OpenProject, arguments: argparse.Namespace, project: Project, sheets: Sequence[Sheet]
) -> PrintResult:
    ensure_application()
    booklet = route_booklet(sheets, reprint=bool(arguments.again))
    send = _to_file if arguments.pdf else _to_printer
    run = send(desk, arguments, booklet, project, () if arguments.again else sheets)
    sent = [sheets[index] for index in run.sent]
    project = record_delivery(desk.project, sent)
    desk.save(
        project.with_orders(
            confirm_sheets(project.orders_by_name[s.order]) for s in sent if s.unconfirmed
        )
    )
    return run


def _to_printer(
    desk: OpenProject,
    arguments: argparse.Namespace,
    booklet: Booklet,
    project: Project,
    new: Sequence[Sheet],
) -> PrintResult:
    printer = open_printer(arguments.printer, booklet, SheetOptions())
    desk.save(record_sent_sheets(project, new))
    try:
        return print_booklet(printer, booklet, SheetOptions())
    except Refusal:
        desk.save(record_delivery(desk.project, ()))
        raise


def _to_file(
    desk: OpenProject,
    arguments: argparse.Namespace,
    booklet: Booklet,
    project: Project,
    new: Sequence[Sheet],
) -> PrintResult:
    data, run = pdf_bytes(booklet, SheetOptions())
    with inputs.check_output_file(arguments.pdf, arguments):
        file = stage_file(arguments.pdf, data)
    try:
        desk.save(record_sent_sheets(project, new, file.staged))
        with inputs.check_output_file(arguments.pdf, arguments):
            file.put_in_place()
    except Refusal:
        desk.save(record_delivery(desk.project, ()))
        file.discard()
        raise
    return run
