"""Gets a printout to a printer or into a file, with the project's record always ahead of it.

Both raise `Refusal` or `Cancelled` if nothing was delivered, and then nothing stays on record.
"""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QWidget

from uzone_desktop.day.sheets import record_delivery, record_sent_sheets, resolve_sheets_in_transit
from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.sheets import Booklet, SheetOptions
from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.printing.pdf import pdf_bytes, write_pdf
from uzone_desktop.printing.print_run import PrintResult, print_booklet
from uzone_desktop.storage.disk import DiskCause
from uzone_desktop.storage.staging import StagedFile, stage_file
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.printing.printout import Printout
from uzone_desktop.ui.widgets.progress import run_and_wait


def send_to_printer(
    document: Document,
    printout: Printout,
    options: SheetOptions,
    printer: QPrinter,
    parent: QWidget | None,
) -> PrintResult:
    """After an unexpected error the sheets stay on record, as unconfirmed."""
    due = printout.due_sheets
    marked = Printout.of_reprints(due).booklet(options) if due else None
    work = partial(print_booklet, printer, printout.booklet(options), options, marked=marked)
    if printout.one_sided:
        printer.setDuplex(QPrinter.DuplexMode.DuplexNone)
    if due:
        _record_ahead(document, due)
    try:
        run = run_and_wait(parent, tr("Printing…"), work, wait_after_cancel=True)
    except Refusal as refusal:
        if due and refusal.fault.cause is DiskCause.UNEXPECTED:
            document.record(
                lambda p: resolve_sheets_in_transit(p, lambda _: None), keep_unsaved=True
            )
        elif due:
            _record_delivery(document, ())
        raise
    if due:
        _record_delivery(document, [due[index] for index in run.sent])
    if not run.pages:
        raise Cancelled
    return run


def save_as_pdf(
    document: Document,
    printout: Printout,
    options: SheetOptions,
    path: Path,
    parent: QWidget | None,
) -> PrintResult:
    booklet, due = printout.booklet(options), printout.due_sheets
    if not due:
        return run_and_wait(parent, tr("Saving…"), partial(write_pdf, path, booklet, options))
    file, run = run_and_wait(parent, tr("Saving…"), partial(_staged_pdf, path, booklet, options))
    try:
        _record_ahead(document, due, file.staged)
    except Refusal:
        file.discard()
        raise
    try:
        run_and_wait(parent, tr("Saving…"), lambda _: file.put_in_place(), wait_after_cancel=True)
    except Refusal:
        if _record_delivery(document, ()):  # until then, the file is the proof of the failure
            file.discard()
        raise
    _record_delivery(document, due)
    return run


def _staged_pdf(
    path: Path, booklet: Booklet, options: SheetOptions, job: Job
) -> tuple[StagedFile, PrintResult]:
    data, run = pdf_bytes(booklet, options, job)
    file = stage_file(path, data)
    if job.cancelled():
        file.discard()
        raise Cancelled
    return file, run


def _record_ahead(document: Document, sheets: Sequence[Sheet], staged: str = "") -> None:
    if not document.record(lambda project: record_sent_sheets(project, sheets, staged)):
        raise Refusal(SheetCause.NOT_RECORDED)


def _record_delivery(document: Document, delivered: Sequence[Sheet]) -> bool:
    return document.record(lambda project: record_delivery(project, delivered), keep_unsaved=True)
