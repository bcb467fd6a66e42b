"""Offers everything that the window's menus and buttons can ask to have printed."""

from collections.abc import Callable, Iterable
from datetime import datetime
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from uzone_desktop.day.due_parts import NO_LIMITS, PrintLimits
from uzone_desktop.day.print_job import PrintJob
from uzone_desktop.drawing.sheets import PrintedReport, handover_page, stillage_labels, zone_map
from uzone_desktop.faults import describe
from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.printing.printer import printer_names
from uzone_desktop.printing.printout import Printout
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.printing.notice import PrintNotice, PrintNoticeCard, describe_omissions
from uzone_desktop.ui.printing.options_form import sheet_options
from uzone_desktop.ui.printing.preview import PrintPreviewDialog
from uzone_desktop.ui.printing.printer_choice import remembered_printer
from uzone_desktop.ui.printing.sender import PrintSender
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.widgets.progress import run_and_wait

_NOTHING_SENT = PrintNotice("")


class Printing(QObject):
    """Prints from the project as it is now. Previews return at once; the other commands wait."""

    announced = Signal(str)  # for the status bar: how printing or saving ended

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._window = document, parent
        self._last = _NOTHING_SENT
        self.preview: PrintPreviewDialog | None = None  # the last one opened
        self.card: PrintNoticeCard | None = None
        self._sender = PrintSender(document, parent, self)
        self._sender.announced.connect(self.announced)
        self._sender.printed.connect(self._present)
        document.changed.connect(self._drop_outdated_card)

    @property
    def busy(self) -> bool:
        """Return whether pages are being sent to a printer or a file."""
        return self._sender.busy

    @property
    def can_print_again(self) -> bool:
        """Return whether any sheet of the last print job is still valid and open."""
        return bool(Printout.of_reprints(self._still_open(self._last.sent)).sheets)

    def preview_due(self, names: Iterable[str], limits: PrintLimits = NO_LIMITS) -> None:
        if printout := self._due(names, limits):
            self._preview(printout)

    def print_due(self, names: Iterable[str], limits: PrintLimits = NO_LIMITS) -> None:
        if printout := self._due(names, limits):
            self._print(printout)

    def save_due_pdf(self, names: Iterable[str], limits: PrintLimits = NO_LIMITS) -> None:
        if printout := self._due(names, limits):
            self._sender.save(printout, sheet_options(self._document), self._window)

    def preview_reprint(self, sheets: Iterable[Sheet]) -> None:
        """Preview marked copies of printed sheets, except void ones. Nothing is recorded."""
        if printout := self._reprints(self._as_recorded(sheet) or sheet for sheet in sheets):
            self._preview(printout)

    def print_last_again(self) -> None:
        """Print the last job again as marked reprints, since its pages may still come out."""
        self._print_again(self._last.sent)

    def preview_handover_page(self) -> None:
        self._preview(Printout(partial(handover_page, self._document.project)))

    def preview_zone_map(self) -> None:
        self._preview(Printout(partial(zone_map, self._document.project)))

    def preview_labels(self) -> None:
        labels = partial(stillage_labels, self._document.project.zone)
        self._preview(Printout(labels, one_sided=True))

    def preview_report(self, make_report: Callable[[], PrintedReport]) -> None:
        """Preview a report. `make_report` is called in this thread, in each sheet language."""
        self._preview(Printout(lambda: make_report().booklet()))

    def _due(self, names: Iterable[str], limits: PrintLimits) -> Printout | None:
        if not self._document.request_import_or_print():
            return None
        project = self._document.project
        orders = list(filter(None, map(project.orders_by_name.get, dict.fromkeys(names))))

        def plan(job: Job) -> tuple[list[Sheet], list[tuple[str, Fault]]]:
            due = PrintJob.of(project, orders, limits)
            sheets = due.plan_sheets(datetime.now(), project.settings.shift_time_limit, job)
            return sheets, [(order.name, fault) for order, fault in due.held]

        try:
            sheets, held = run_and_wait(self._window, tr("Planning…"), plan)
        except Cancelled:
            return None
        except Refusal as refusal:
            warn(self._window, tr("No sheet is due to be printed."), describe(refusal.fault))
            return None
        omissions = describe_omissions(held)
        if sheets:
            return Printout(sheets=tuple(sheets), omissions=omissions)
        warn(self._window, tr("No sheet is due to be printed."), "\n\n".join(omissions))
        return None

    def _reprints(self, sheets: Iterable[Sheet]) -> Printout | None:
        if not self._document.request_edit():
            return None
        printout = Printout.of_reprints(sheets)
        if printout.sheets:
            return printout
        warn(self._window, tr("There is no sheet to reprint."), tr("Void sheets are left out."))
        return None

    def _preview(self, printout: Printout) -> None:
        self.preview = PrintPreviewDialog(printout, self._sender, self._window)
        self.preview.open()

    def _print(self, printout: Printout) -> None:
        printer = remembered_printer()
        if printer and printer not in printer_names():
            self._preview(printout)  # which says so, and offers the others
        else:
            self._sender.print(printout, sheet_options(self._document), printer, self._window)

    def _print_again(self, sheets: Iterable[Sheet]) -> None:
        if printout := self._reprints(self._still_open(sheets)):
            self._print(printout)

    def _still_open(self, sheets: Iterable[Sheet]) -> list[Sheet]:
        return [recorded for sheet in sheets if (recorded := self._as_recorded(sheet))]

    def _as_recorded(self, sheet: Sheet) -> Sheet | None:
        """Return the project's current record of a sheet, or None if no open order has it."""
        order = self._document.project.orders_by_name.get(sheet.order)
        for each in order.sheets if order else ():
            if (each.revision, each.printed) == (sheet.revision, sheet.printed):
                return each
        return None

    def _present(self, notice: PrintNotice) -> None:
        if notice.sent:
            self._last = notice
        if self._window and (notice.sent or notice.remarks):
            self.card = self.card or PrintNoticeCard(
                self._window.window(),
                self.print_last_again,
                lambda: self._print_again(self._last.incomplete),
            )
            self.card.present(notice)

    def _drop_outdated_card(self) -> None:
        if self.card and self.card.isVisible() and not self.can_print_again:
            self.card.hide()
