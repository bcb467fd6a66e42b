"""Sends a printout to a printer or a PDF file in a worker, and says how it went."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QWidget

from uzone_desktop.drawing.pdf import write_pdf
from uzone_desktop.drawing.sheets import Booklet, SheetOptions
from uzone_desktop.drawing.sheets.press import Outcome, print_booklet
from uzone_desktop.jobs import Job
from uzone_desktop.model import Fault
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr, trn
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.preferences import preferences
from uzone_desktop.ui.printing.printout import Printout
from uzone_desktop.ui.widgets.controls import column
from uzone_desktop.ui.widgets.file_dialogs import ask_file_to_write
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.widgets.progress import ProgressRow
from uzone_desktop.ui.workers import Worker

_PRINT_DIALOG_NEEDS_A_PRINTER = sys.platform != "linux"  # or it silently fails to open


class Output(QObject):
    succeeded = Signal()
    announced = Signal(str)  # how it ended, in a sentence

    def __init__(self, document: Document, window: QWidget | None, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._window = document, window
        self.worker = Worker(self)
        self.worker.finished.connect(self._finish)
        self.worker.refused.connect(self._fail)

    def print(self, printout: Printout, options: SheetOptions, asker: QWidget | None) -> None:
        booklet = printout.booklet(options)
        if not self.worker.busy and (printer := _choose_printer(booklet, options, asker)):
            work = partial(print_booklet, printer, booklet, options)
            self._start(work, printout, None, asker)

    def save(self, printout: Printout, options: SheetOptions, asker: QWidget | None) -> None:
        booklet = printout.booklet(options)
        if not self.worker.busy and (
            path := ask_file_to_write(
                asker, tr("Save as PDF"), "sheets", booklet.title, {".pdf": tr("PDF file")}
            )
        ):
            self._start(partial(write_pdf, path, booklet, options), printout, path, asker)

    def _start(
        self,
        work: Callable[[Job], Outcome],
        printout: Printout,
        path: Path | None,
        asker: QWidget | None,
    ) -> None:
        self._printout, self._path, self._asker = printout, path, asker
        _ProgressDialog(self.worker, tr("Saving…") if path else tr("Printing…"), asker).open()
        self.worker.start(work)

    def _finish(self, outcome: Outcome) -> None:
        if outcome.cancelled:
            self.announced.emit(
                tr("Cancelled. Nothing was saved.")
                if self._path
                else tr("Cancelled. Pages already sent may still come out of the printer.")
            )
            return
        if orders := self._printout.orders:
            self._document.mark_printed([orders[index] for index in outcome.whole_sections])
        sentence = self._success(outcome.pages)
        self.announced.emit(sentence)
        self.succeeded.emit()
        # A preview has shown the omissions already, but perhaps not yet all the warnings.
        omissions = self._printout.omissions() if self._asker is self._window else []
        if remarks := [*omissions, *map(describe, outcome.warnings)]:
            warn(self._window, sentence, "\n\n".join(remarks))

    def _success(self, pages: int) -> str:
        if self._path is None:
            return trn(
                "Sent {count} page to the printer.", "Sent {count} pages to the printer.", pages
            )
        return trn(
            "Saved {count} page as {file}.",
            "Saved {count} pages as {file}.",
            pages,
            file=self._path.name,
        )

    def _fail(self, fault: Fault) -> None:
        headline = tr("The PDF was not saved.") if self._path else tr("Printing failed.")
        warn(self._asker, headline, describe(fault))


class _ProgressDialog(QDialog):
    """Stays for as long as the worker is busy. Closing it cancels the work."""

    def __init__(self, worker: Worker, text: str, parent: QWidget | None) -> None:
        super().__init__(parent)
        self._worker, self._text = worker, text
        self._row = ProgressRow(worker)
        self._row.show_progress(text, 0)
        self.setLayout(column(self._row, margin=18))
        self.setWindowTitle(text)
        self.setMinimumSize(420, 72)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        worker.progressed.connect(self._advance)
        worker.busy_changed.connect(self._follow)

    def reject(self) -> None:
        self._worker.cancel()

    def _advance(self, fractions: list[float]) -> None:
        self._row.show_progress(self._text, fractions[-1])

    def _follow(self, busy: bool) -> None:
        if not busy:
            self.accept()


def _choose_printer(
    booklet: Booklet, options: SheetOptions, asker: QWidget | None
) -> QPrinter | None:
    stored = preferences()
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    if name := stored.value("sheets/printer"):
        printer.setPrinterName(str(name))  # ignored if that printer has gone
    if _PRINT_DIALOG_NEEDS_A_PRINTER and printer.outputFormat() is QPrinter.OutputFormat.PdfFormat:
        warn(asker, tr("No printer is set up on this computer."), tr("You can save a PDF instead."))
        return None
    layout = options.page_layout(landscape=booklet.landscape)
    printer.setPageSize(layout.pageSize())
    printer.setPageOrientation(layout.orientation())
    printer.setDocName(booklet.title)
    dialog = QPrintDialog(printer, asker)
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    if not accepted:
        return None
    stored.setValue("sheets/printer", printer.printerName())
    return printer
