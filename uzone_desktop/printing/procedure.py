"""Prints or saves a printout, and keeps the project's record of its sheets true.

The window and the command line both print through this module. New sheets are recorded and saved
before they are sent. Afterwards they are confirmed, or withdrawn if they were not sent. So there is
never paper that the project does not know of. Reprints add nothing to the record.
"""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Protocol, TypeVar

from PySide6.QtPrintSupport import QPrinter

from uzone_desktop.day.sheets import (
    confirm_sheets,
    record_delivery,
    record_sent_sheets,
    resolve_sheets_in_transit,
)
from uzone_desktop.drawing.sheets import Booklet
from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.model import Project, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.sheet_options import SheetOptions
from uzone_desktop.printing.pdf import pdf_bytes, write_pdf
from uzone_desktop.printing.print_run import PrintResult, print_booklet
from uzone_desktop.printing.printout import Printout
from uzone_desktop.storage.disk import DiskCause
from uzone_desktop.storage.staging import StagedFile, stage_file

Result = TypeVar("Result")
ProjectChange = Callable[[Project], Project]


class PrintHost(Protocol):
    """The window or the command that prints: it saves the project and runs the slow steps."""

    def record_before_sending(self, change: ProjectChange) -> None:
        """Change and save the project. Raises `Refusal`, and changes nothing, if that fails."""

    def record_after_sending(self, change: ProjectChange) -> bool:
        """Change the project even if it cannot be saved, and return whether it was saved."""

    def run(self, work: Callable[[Job], Result], *, wait_after_cancel: bool = False) -> Result:
        """Return the result of slow work. Cancel abandons it, unless `wait_after_cancel`."""


def send_to_printer(
    host: PrintHost, printout: Printout, options: SheetOptions, printer: QPrinter
) -> PrintResult:
    """Print the printout, and record each new sheet of which any page was sent.

    Raises:
        Refusal: Nothing was sent, and nothing stays on record. Only after an unexpected error do
            the sheets stay, as unconfirmed, since nobody knows what came out.
        Cancelled: The user cancelled before the first page.
    """
    originals, booklet = printout.originals, printout.booklet(options)
    marked_copy = Printout.of_reprints(originals).booklet(options) if originals else None
    work = partial(print_booklet, printer, booklet, options, marked_copy=marked_copy)
    if printout.one_sided:
        printer.setDuplex(QPrinter.DuplexMode.DuplexNone)
    if originals:
        host.record_before_sending(lambda project: record_sent_sheets(project, originals))
    try:
        result = host.run(work, wait_after_cancel=True)
    except Refusal as refusal:
        if originals and refusal.fault.cause is DiskCause.UNEXPECTED:
            host.record_after_sending(_mark_as_unconfirmed)
        elif originals:
            host.record_after_sending(_withdraw_sheets)
        raise
    _record_result(host, printout, result)
    if not result.pages:
        raise Cancelled
    return result


def save_as_pdf(
    host: PrintHost, printout: Printout, options: SheetOptions, path: Path
) -> PrintResult:
    """Write the printout to a PDF file, and record its new sheets.

    Raises:
        Refusal: The file or the project could not be written. Nothing stays on record.
        Cancelled: The user cancelled. An existing file is unchanged.
    """
    originals, booklet = printout.originals, printout.booklet(options)
    if originals:
        file, result = host.run(partial(_stage_pdf, path, booklet, options))
        _put_in_place(host, file, originals)
    else:
        result = host.run(partial(write_pdf, path, booklet, options))
    _record_result(host, printout, result)
    return result


def _stage_pdf(
    path: Path, booklet: Booklet, options: SheetOptions, job: Job
) -> tuple[StagedFile, PrintResult]:
    data, result = pdf_bytes(booklet, options, job)
    file = stage_file(path, data)
    if job.cancelled():
        file.discard()
        raise Cancelled
    return file, result


def _put_in_place(host: PrintHost, file: StagedFile, sheets: Sequence[Sheet]) -> None:
    """Record the sheets, and then give their file its real name, as `storage.staging` describes."""
    try:
        host.record_before_sending(lambda project: record_sent_sheets(project, sheets, file.staged))
    except Refusal:
        file.discard()
        raise
    try:
        host.run(lambda _job: file.put_in_place(), wait_after_cancel=True)
    except Refusal:
        # Until the withdrawal is saved, the staged file is the only proof of the failure.
        if host.record_after_sending(_withdraw_sheets):
            file.discard()
        raise


def _record_result(host: PrintHost, printout: Printout, result: PrintResult) -> None:
    """Confirm the originals that were sent, or the unconfirmed sheets that now have a full copy."""
    if printout.originals:
        host.record_after_sending(lambda project: record_delivery(project, result.sent_sheets))
    elif copied := [sheet for sheet in result.complete_sheets if sheet.unconfirmed]:
        host.record_after_sending(partial(_confirm_copied_sheets, copied))


def _confirm_copied_sheets(copied: Sequence[Sheet], project: Project) -> Project:
    return project.with_orders(
        confirm_sheets(order)
        for sheet in copied
        if (order := project.orders_by_name.get(sheet.order)) and sheet in order.sheets
    )


def _withdraw_sheets(project: Project) -> Project:
    return record_delivery(project, ())


def _mark_as_unconfirmed(project: Project) -> Project:
    return resolve_sheets_in_transit(project, lambda _sheet: None)
