"""The search box and the filter above the order list."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QWidget

from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model.status import Status
from uzone_desktop.ui.orders.orders_model import OrderRow, OrdersModel
from uzone_desktop.ui.widgets.controls import combo_box, local_action, row

_HELD = (Status.NEEDS_ATTENTION, Status.UNCONFIRMED, Status.TO_CHECK)
_STATES: dict[str, Callable[[Status], bool]] = {
    mark("All"): lambda _status: True,
    mark("To print"): lambda status: status.due,
    mark("Printed"): lambda status: status.is_out,
    mark("Held"): lambda status: status in _HELD,
    mark("Finished"): lambda status: status.finished or status is Status.SHORT,
}


class _SearchField(QLineEdit):
    def event(self, event: QEvent) -> bool:
        """Leave Undo to the window, where it takes back the last mark."""
        is_override = event.type() is QEvent.Type.ShortcutOverride
        if (
            is_override
            and isinstance(event, QKeyEvent)
            and event.matches(QKeySequence.StandardKey.Undo)
        ):
            event.ignore()
            return True
        return super().event(event)


class OrderSearchBar(QWidget):
    entered = Signal(str)  # the text, when Enter is pressed

    def __init__(self, model: OrdersModel) -> None:
        super().__init__()
        self._model = model
        self.field = _SearchField(
            placeholderText=tr("Find or scan an order"), clearButtonEnabled=True
        )
        self.field.setAccessibleName(tr("Find or scan an order"))
        self.state = combo_box([tr(name) for name in _STATES])
        self.state.setAccessibleName(tr("State"))
        layout = row(self.field, self.state)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        local_action(self.field, tr("Show all orders"), self.clear, "Escape")
        self.field.textChanged.connect(self._filter)
        self.field.returnPressed.connect(lambda: self.entered.emit(self.field.text()))
        self.state.currentIndexChanged.connect(self._filter)

    def begin(self, event: QKeyEvent | None = None) -> None:
        """Start a search, with a key that was typed elsewhere as its first."""
        self.field.setFocus(Qt.FocusReason.ShortcutFocusReason)
        if event:
            self.field.setText(event.text())

    def clear(self) -> None:
        self.field.clear()
        self.state.setCurrentIndex(0)

    def _filter(self) -> None:
        words = self.field.text().casefold().split()
        in_state = list(_STATES.values())[self.state.currentIndex()]

        def wanted(row: OrderRow) -> bool:
            return in_state(row.status) and all(word in row.words for word in words)

        self._model.show_only(wanted)
