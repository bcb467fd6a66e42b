"""Finds the orders of a scanned sheet, and answers every scan."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from uzone_desktop.day.scanning import (
    ScannedSheet,
    find_scanned_sheets,
    is_sheet_barcode,
    possible_order_names,
)
from uzone_desktop.faults import describe
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault
from uzone_desktop.model.status import is_cancelled, order_status
from uzone_desktop.text.dates import format_date_time
from uzone_desktop.text.day import status_name
from uzone_desktop.text.names import first_names
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.day.marking import MarkCommands
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.scanning import ScanFilter
from uzone_desktop.ui.scanning.feedback import ScanAnswer, ScanFeedback, ScanVerdict
from uzone_desktop.ui.widgets.controls import set_role


class SheetScanner(QObject):
    """Selects exactly the scanned orders. After a failed scan nothing is selected.

    While `sheets_back_button` is down, the scan also marks them as picked.
    """

    scanned = Signal()  # the list of orders should come into view

    def __init__(
        self, document: Document, orders: OrdersPanel, marking: MarkCommands, window: QWidget
    ) -> None:
        super().__init__(window)
        self._document, self._orders, self._marking = document, orders, marking
        self.is_locked: Callable[[], bool] = lambda: False
        self.sheets_back_button = QPushButton(tr("Sheets back"))
        self.sheets_back_button.setCheckable(True)
        self.sheets_back_button.setToolTip(
            tr("While this is on, a scan marks its sheet as picked.")
        )
        self.feedback = ScanFeedback(window)
        self.worker = Worker(self)
        self.filter = ScanFilter(lambda code: is_sheet_barcode(code, document.project), self)
        self.filter.scanned.connect(self.take_scan)
        self.worker.finished.connect(self._answer_from_history)
        self.worker.refused.connect(self._answer_with_fault)
        orders.search_bar.entered.connect(self._take_typed_code)
        self.sheets_back_button.toggled.connect(self._show_mode)
        document.loaded.connect(lambda: self.sheets_back_button.setChecked(False))

    def take_scan(self, code: str) -> None:
        self.worker.abandon()
        if self.is_locked():
            return self._reject(code, tr("Sheets cannot be scanned during training."))
        if QApplication.activeModalWidget():
            # The dialog works on the selection, which must not change behind it.
            answer = ScanAnswer(
                ScanVerdict.REJECTED, code, tr("Close the open dialog, and scan again.")
            )
            return self.feedback.show(answer)
        self.scanned.emit()
        self._orders.clear_selection()
        if found := find_scanned_sheets(code, self._document.project.orders):
            return self._take_sheets(code, found)
        history, names = self._document.history, possible_order_names(code)
        return self.worker.start(
            lambda _: (code, find_scanned_sheets(code, history.latest_with_names(names)))
        )

    def _take_typed_code(self, text: str) -> None:
        """Treat Enter in the search box as a scan, unless the search has found orders."""
        is_code = find_scanned_sheets(text, self._document.project.orders)
        if text.strip() and (is_code or not self._orders.model.rows):
            self._orders.search_bar.field.clear()
            self.take_scan(text)

    def _take_sheets(self, code: str, found: list[ScannedSheet]) -> None:
        valid = [each for each in found if not (each.sheet and each.sheet.voided)]
        if not valid:
            return self._reject(
                code, tr("This sheet is void. Throw it away, and pick nothing from it.")
            )
        names = [each.order.name for each in valid]
        self._orders.go_to(*names)
        headline = first_names(names, 4)
        if warning := _warning(found):
            return self.feedback.show(ScanAnswer(ScanVerdict.WARNING, headline, warning))
        out = [each.order for each in valid if each.sheet in each.order.sheets_out]
        if out and not self.sheets_back_button.isChecked():
            detail = tr("Press F9 if it is picked.")
        elif out and self._marking.mark_picked(out):
            detail = tr("Picked. Ctrl+Z takes it back.")
        else:
            state = status_name(order_status(self._document.project, valid[0].order))
            detail = tr("Nothing was marked. Its state is: {state}", state=state)
            return self.feedback.show(ScanAnswer(ScanVerdict.WARNING, headline, detail))
        return self.feedback.show(ScanAnswer(ScanVerdict.ACCEPTED, headline, detail))

    def _answer_from_history(self, result: tuple[str, list[ScannedSheet]]) -> None:
        code, found = result
        if found and (closed := found[0].order.outcome.closed):
            self._reject(
                code, tr("This order was closed on {when}.", when=format_date_time(closed))
            )
        else:
            self._reject(code, tr("No open order has this code."))

    def _answer_with_fault(self, fault: Fault) -> None:
        self._reject(tr("No open order has this code."), describe(fault))

    def _reject(self, headline: str, detail: str) -> None:
        self._orders.clear_selection()
        self.feedback.show(ScanAnswer(ScanVerdict.REJECTED, headline, detail))

    def _show_mode(self, is_on: bool) -> None:
        self.sheets_back_button.setText(tr("Sheets back: on") if is_on else tr("Sheets back"))
        set_role(self.sheets_back_button, "warning" if is_on else None)


def _warning(found: list[ScannedSheet]) -> str:
    """Say why the scan alone must not mark these sheets, or return "" if it may."""
    for order, sheet in found:
        if sheet and sheet.voided:
            return tr(
                "{order} is void on this sheet. Press F9 if the others are picked.",
                order=order.name,
            )
        if is_cancelled(order):
            return tr("{order} is cancelled. Put back what was picked for it.", order=order.name)
        if sheet and (others := [each.code for each in order.sheets_out if each is not sheet]):
            return tr(
                "Sheet {codes} is out too. Press F9 when all are back.", codes=", ".join(others)
            )
    return ""
