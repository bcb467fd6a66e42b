"""Asks where a printout should go, delivers it, and says how it went."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, Signal
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QWidget

from uzone_desktop.day.faults import DayCause
from uzone_desktop.drawing.sheets import Booklet, SheetOptions
from uzone_desktop.faults import describe
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Refusal
from uzone_desktop.printing.print_run import PrintResult
from uzone_desktop.printing.printer import open_printer
from uzone_desktop.storage.disk import DiskCause
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.printing.delivery import save_as_pdf, send_to_printer
from uzone_desktop.ui.printing.notice import PrintNotice
from uzone_desktop.ui.printing.printer_choice import ask_for_printer, remember_printer
from uzone_desktop.ui.printing.printout import Printout
from uzone_desktop.ui.widgets.file_dialogs import ask_file_to_write
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.widgets.progress import run_and_wait

# After these, a preview no longer shows what is due.
_OVERTAKING = (DayCause.SHEET_OVERTAKEN, DiskCause.UNEXPECTED)


class PrintSender(QObject):
    printout_used = Signal()  # the printout must not be offered a second time
    announced = Signal(str)  # how it ended, in a sentence
    printed = Signal(object)  # the `PrintNotice`
    reprinted = Signal(list)  # the recorded sheets of which whole copies were printed or saved

    def __init__(self, document: Document, window: QWidget | None, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._window = document, window
        self.busy = False

    def print(
        self, printout: Printout, options: SheetOptions, printer_name: str, asker: QWidget | None
    ) -> None:
        """Without a printer's name, the system's dialog asks."""
        if self.busy:
            return
        with self._delivering(tr("Printing failed."), tr("Cancelled. Nothing was printed."), asker):
            printer = _printer(printer_name, printout.booklet(options), options, asker)
            if printer is None:
                return
            remember_printer(printer.printerName())
            printout = printout.with_current_time()
            run = send_to_printer(self._document, printout, options, printer, asker)
            receipt = PrintNotice.of_run(run, printout.sheets, printer.printerName())
            self._finish(printout, run, receipt.headline, asker)
            self.printed.emit(receipt)

    def save(self, printout: Printout, options: SheetOptions, asker: QWidget | None) -> None:
        title, kinds = printout.booklet(options).title, {".pdf": tr("PDF file")}
        if self.busy or not (
            path := ask_file_to_write(asker, tr("Save as PDF"), "sheets", title, kinds)
        ):
            return
        failure = tr("“{name}” could not be saved.", name=path.name)
        with self._delivering(failure, tr("Cancelled. Nothing was saved."), asker):
            printout = printout.with_current_time()
            run = save_as_pdf(self._document, printout, options, path, asker)
            headline = trn(
                "Saved {count} page as {file}.",
                "Saved {count} pages as {file}.",
                run.pages,
                file=path.name,
            )
            self._finish(printout, run, headline, asker)

    @contextmanager
    def _delivering(self, failure: str, cancellation: str, asker: QWidget | None) -> Iterator[None]:
        self.busy = True
        try:
            yield
        except Cancelled:
            self.announced.emit(cancellation)
        except Refusal as refusal:
            if overtaken := refusal.fault.cause in _OVERTAKING:
                self.printout_used.emit()
            warn(self._window if overtaken else asker, failure, describe(refusal.fault))
        finally:
            self.busy = False

    def _finish(
        self, printout: Printout, run: PrintResult, headline: str, asker: QWidget | None
    ) -> None:
        self.announced.emit(headline)
        self.printout_used.emit()
        if printout.sheets and not printout.is_due:
            whole = set(run.sent).difference(run.incomplete)
            self.reprinted.emit([printout.sheets[index] for index in sorted(whole)])
        # A preview has shown the omissions already, but perhaps not yet all the warnings.
        omissions = printout.omissions() if asker is self._window else []
        if remarks := [*omissions, *map(describe, run.warnings)]:
            warn(self._window, headline, "\n\n".join(remarks))


def _printer(
    name: str, booklet: Booklet, options: SheetOptions, asker: QWidget | None
) -> QPrinter | None:
    if not name:
        return ask_for_printer(booklet, options, asker)
    # A network printer may take long to answer.
    return run_and_wait(asker, tr("Printing…"), lambda _: open_printer(name, booklet, options))
