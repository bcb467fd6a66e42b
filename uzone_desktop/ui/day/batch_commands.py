"""The commands that put the selected orders into a batch by hand, or take them out."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal

from uzone_desktop.day.batching import pick_alone, pick_together, release_batches
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order, Project
from uzone_desktop.model.batch import Batch, can_join_batch
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.selection_actions import SelectionActions
from uzone_desktop.ui.orders.orders_panel import OrdersPanel


class BatchCommands(QObject):
    planning_needed = Signal()

    def __init__(self, document: Document, orders: OrdersPanel, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._orders = document, orders
        add = SelectionActions(orders, self).add
        together = partial(self._edit, tr("pick together"), pick_together)
        alone = partial(self._edit, tr("take out of the batch"), pick_alone)
        release = partial(self._edit, tr("batch automatically"), release_batches)
        self.actions = [
            add(tr("Pick together"), together, _can_be_batched),
            add(tr("Take out of the batch"), alone, self._is_in_batch),
            add(tr("Batch automatically again"), release, self._is_batched_by_hand),
        ]

    def _edit(
        self, name: str, change: Callable[[Project, list[str]], Project], orders: list[Order]
    ) -> None:
        names = [order.name for order in orders]
        self._orders.edit(name, lambda project: change(project, names))
        self.planning_needed.emit()

    def _batches_of(self, orders: list[Order]) -> list[Batch]:
        batches = self._document.project.batches_by_order
        return [
            batches[order.name] for order in orders if order.name in batches and not order.begun
        ]

    def _is_in_batch(self, orders: list[Order]) -> bool:
        return any(len(batch.orders) > 1 for batch in self._batches_of(orders))

    def _is_batched_by_hand(self, orders: list[Order]) -> bool:
        return any(batch.by_hand for batch in self._batches_of(orders))


def _can_be_batched(orders: list[Order]) -> bool:
    return len(orders) > 1 and all(can_join_batch(order, by_hand=True) for order in orders)
