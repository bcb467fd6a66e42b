"""The latest closed orders, read from the history without holding up the window."""

from PySide6.QtCore import QObject, Signal

from uzone_desktop.model import Order
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker


class PastOrders(QObject):
    """Keeps a list of the last picked orders, which is empty while the history is unread."""

    changed = Signal()

    def __init__(self, document: Document, limit: int, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._limit = document, limit
        self.orders: list[Order] = []  # newest first
        self._open = self._open_names()
        self.worker = Worker(self)
        self.worker.finished.connect(self._set_orders)
        document.changed.connect(self._read_if_orders_closed)
        document.loaded.connect(self._read_other_project)
        self._read()

    def _open_names(self) -> set[str]:
        return set(self._document.project.orders_by_name)

    def _read_if_orders_closed(self) -> None:
        before, self._open = self._open, self._open_names()
        if before - self._open:
            self._read()

    def _read_other_project(self) -> None:
        self._set_orders([])
        self._read()

    def _read(self) -> None:
        read, limit = self._document.past_orders_reader(), self._limit
        self.worker.start(lambda _job: read(limit))

    def _set_orders(self, orders: list[Order]) -> None:
        self.orders = orders
        self.changed.emit()
