"""Makes actions that work on the selected orders, and enables each only where it applies."""

from collections.abc import Callable

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from uzone_desktop.model import Order
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.widgets.controls import action

Condition = Callable[[list[Order]], bool]


class SelectionActions(QObject):
    def __init__(self, orders: OrdersPanel, parent: QObject) -> None:
        super().__init__(parent)
        self._orders = orders
        self._conditions: dict[QAction, Condition] = {}
        orders.selection_changed.connect(self._enable)

    def add(
        self,
        text: str,
        act: Callable[[list[Order]], object],
        is_enabled_for: Condition,
        shortcut: str = "",
    ) -> QAction:
        """Return a new action that calls `act` with the selected orders."""
        made = action(self, text, lambda: act(self._orders.selected_orders()), shortcut)
        made.setEnabled(is_enabled_for(self._orders.selected_orders()))
        self._conditions[made] = is_enabled_for
        return made

    def _enable(self) -> None:
        selected = self._orders.selected_orders()
        for each, is_enabled_for in self._conditions.items():
            each.setEnabled(is_enabled_for(selected))


def for_any(condition: Callable[[Order], object]) -> Condition:
    return lambda orders: any(map(condition, orders))
