"""The latest closed orders, read from the history without holding up the window."""

from PySide6.QtCore import QObject, Signal

from uzone_desktop.model import Order
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker


class PastOrders(QObject):
    """Empty until they have been read, and if they cannot be: the open orders then have to do."""

    changed = Signal()

    def __init__(self, document: Document, limit: int, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._limit = document, limit
        self.orders: list[Order] = []  # newest first
        self._open = self._open_orders()
        self.worker = Worker(self)
        self.worker.finished.connect(self._keep)
        document.changed.connect(self._notice_closing)
        document.loaded.connect(self._start_afresh)
        self._read()

    def _open_orders(self) -> set[str]:
        return set(self._document.project.orders_by_name)

    def _notice_closing(self) -> None:
        before, self._open = self._open, self._open_orders()
        if before - self._open:
            self._read()

    def _start_afresh(self) -> None:
        self._keep([])
        self._read()

    def _read(self) -> None:
        read, limit = self._document.past_orders_reader(), self._limit
        self.worker.start(lambda _job: read(limit))

    def _keep(self, orders: list[Order]) -> None:
        self.orders = orders
        self.changed.emit()
