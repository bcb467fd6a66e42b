"""Finds the orders of a scanned sheet, and answers every scan."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from uzone_desktop.day.returned_sheets import sheets_to_pick
from uzone_desktop.day.scanning import (
    ScannedSheet,
    find_scanned_sheets,
    is_sheet_barcode,
    possible_order_names,
)
from uzone_desktop.faults import describe
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Fault
from uzone_desktop.model.status import is_cancelled
from uzone_desktop.text.dates import format_date_time
from uzone_desktop.text.names import first_names
from uzone_desktop.text.scans import describe_scan
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.day.marking import MarkCommands
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.scanning import ScanFilter
from uzone_desktop.ui.scanning.feedback import ScanAnswer, ScanFeedback, ScanVerdict
from uzone_desktop.ui.widgets.controls import set_role


class SheetScanner(QObject):
    """Selects exactly the scanned orders. After a failed scan nothing is selected.

    While `sheets_back_button` is down, the scan also marks them as picked. A sheet is marked
    only once the order's earlier sheets are back too.
    """

    scanned = Signal()  # the list of orders should come into view
    announced = Signal(str)
    history_wanted = Signal(str)  # with the typed name of a closed order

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
        document.undo_stack.indexChanged.connect(self.feedback.clear)
        self.sheets_back_button.toggled.connect(self._show_mode)
        document.loaded.connect(lambda: self.sheets_back_button.setChecked(False))

    def take_scan(self, code: str, *, is_typed: bool = False) -> None:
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
            return self._take_sheets(
                code, found, self.sheets_back_button.isChecked() and not is_typed
            )
        history, names = self._document.history, possible_order_names(code)
        return self.worker.start(
            lambda _: (code, is_typed, find_scanned_sheets(code, history.latest_with_names(names)))
        )

    def _take_typed_code(self, text: str) -> None:
        """Treat Enter in the search box as a scan, unless the search has found orders.

        It never marks, since whoever types a name may only be looking for the order.
        """
        is_code = find_scanned_sheets(text, self._document.project.orders)
        if text.strip() and (is_code or not self._orders.model.rows):
            self._orders.search_bar.field.clear()
            self.take_scan(text, is_typed=True)

    def _take_sheets(self, code: str, found: list[ScannedSheet], is_marking: bool) -> None:
        valid = [each for each in found if not each.is_void]
        if not valid:
            return self._reject(
                code, tr("This sheet is void. Throw it away, and pick nothing from it.")
            )
        project, returned = self._document.project, self._marking.note_returned(valid)
        to_mark = [order for order, _ in sheets_to_pick(valid) if returned.last_revision(order)]
        put_back = [each.order for each in valid if each.is_put_back_sheet]
        wanted = [order for order, _ in valid if not is_cancelled(order)]
        # Only what may be marked is selected and named, so that F9 marks nothing else of a batch.
        names = [order.name for order in to_mark or wanted or [order for order, _ in valid]]
        self._orders.go_to(*names)
        is_marked = is_marking and (
            self._marking.mark_picked(to_mark) or self._marking.mark_put_back(put_back)
        )
        text = describe_scan(project, found, returned, is_marked=is_marked)
        verdict = ScanVerdict.ACCEPTED if is_marked else ScanVerdict.FOUND
        verdict = ScanVerdict.WARNING if text.warnings else verdict
        return self.feedback.show(ScanAnswer(verdict, first_names(names, 4), str(text)))

    def _answer_from_history(self, result: tuple[str, bool, list[ScannedSheet]]) -> None:
        code, is_typed, found = result
        if found and is_typed:
            self.history_wanted.emit(code)
        elif found and (closed := found[0].order.outcome.closed):
            words = mark("This order was closed on {when}. You find it under More > History.")
            self._reject(code, tr(words, when=format_date_time(closed)))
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
        if is_on:
            self.announced.emit(self.sheets_back_button.toolTip())
