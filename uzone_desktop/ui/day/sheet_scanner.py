"""Finding the order of a scanned sheet."""

from PySide6.QtCore import QObject

from uzone_desktop.day.scanning import ScannedSheet, find_scanned_sheet, possible_order_names
from uzone_desktop.language.translation import tr
from uzone_desktop.model.status import unpicked_sheets
from uzone_desktop.text.day import format_date, format_date_time, sheet_name
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.orders.orders_panel import OrdersPanel


class SheetScanner(QObject):
    """After a sheet that must not be marked, nothing is selected, so the key marks nothing."""

    def __init__(self, document: Document, orders: OrdersPanel) -> None:
        super().__init__(orders)
        self._document, self._orders = document, orders
        self.worker = Worker(self)
        self.worker.finished.connect(self._show_closed)
        self.worker.refused.connect(orders.explain)
        orders.search_bar.entered.connect(self._take_entry)
        orders.search_bar.tabbed.connect(self._take_scan)

    def _take_entry(self, text: str) -> None:
        """What names no sheet was a search, if any order matches it."""
        if not text.strip() or self._take_scan(text):
            return
        self._orders.view.clearSelection()
        self._orders.search_bar.field.selectAll()  # the next scan replaces it
        if not self._orders.model.rows:
            history = self._document.history
            self.worker.start(
                lambda _: (
                    text,
                    find_scanned_sheet(text, history.latest_with_names(possible_order_names(text))),
                )
            )

    def _take_scan(self, text: str) -> bool:
        self.worker.abandon()
        found = find_scanned_sheet(text, self._document.project.orders)
        if found is None:
            return False
        order, sheet = found
        self._orders.go_to(order.name)
        self._orders.notice.clear()
        others = [str(each.revision) for each in unpicked_sheets(order) if each is not sheet]
        if sheet and sheet.voided:
            self._orders.view.clearSelection()
            words = tr(
                "{sheet} was voided on {when}. Throw it away, and pick nothing from it.",
                sheet=sheet_name(sheet),
                when=format_date_time(sheet.voided),
            )
            self._orders.notice.say(words, "danger")
        elif sheet and others:
            words = tr(
                "Revision {others} must be back too before it is picked.", others=", ".join(others)
            )
            self._orders.notice.say(words, "warning")
        return True

    def _show_closed(self, result: tuple[str, ScannedSheet | None]) -> None:
        text, found = result
        if found is None or found.order.outcome.closed is None:
            words = tr("No order is called {text}.", text=text)
        elif found.sheet and found.sheet.voided:
            words = tr("{sheet} is void, and its order is closed.", sheet=sheet_name(found.sheet))
        else:
            closed = format_date(found.order.outcome.closed)
            words = tr("Order {order} was closed on {day}.", order=found.order.name, day=closed)
        self._orders.search_bar.field.clear()
        self._orders.notice.say(words, "warning")
