"""The shift: its orders, and planning them all."""

from dataclasses import replace
from itertools import count

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from uzone_desktop.model import Fault, Order, OrderState, Refusal
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr, trn
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.plan.orders_model import NAME_COLUMN, OrdersModel
from uzone_desktop.ui.plan.shift_planner import UNPLANNED, ShiftPlanner
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    icon_button,
    label,
    local_action,
    row,
)
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.widgets.progress import ProgressRow
from uzone_desktop.ui.widgets.tables import RowsView


class OrdersPanel(QWidget):
    order_added = Signal()

    def __init__(self, document: Document, shift: ShiftPlanner) -> None:
        super().__init__()
        self._document = document
        self._refreshing = False
        self.model = OrdersModel()
        self.view = RowsView(self.model, stretch=NAME_COLUMN)
        self.view.setAccessibleName(tr("Orders"))
        self.notice = Notice()
        self.progress = ProgressRow(shift.worker)
        self.summary = label(role="muted", wrap=True)
        self.plan_all_button = button(tr("Plan all"), shift.plan_all)
        self.add_button = icon_button("add", tr("New order"), self.add_order)
        self.remove_button = icon_button("remove", tr("Delete selected orders"), self._delete)
        heading = row(label(tr("Orders"), "heading"), STRETCH, self.add_button, self.remove_button)
        heading.addWidget(self.plan_all_button)
        self.setLayout(column(heading, self.view, self.summary, self.progress, self.notice))

        local_action(self.view, tr("Rename"), self._start_renaming, "F2")
        local_action(self.view, tr("Delete"), self._delete, QKeySequence.StandardKey.Delete)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._refresh()
        document.changed.connect(self._refresh)
        document.current_order_changed.connect(self._show_current_order)
        self.view.selectionModel().currentRowChanged.connect(self._select)
        self.model.renamed.connect(self._rename)
        shift.progressed.connect(self._show_progress)
        shift.worker.refused.connect(self._explain)

    def selected_names(self) -> list[str]:
        return [self.model.rows[index].order.name for index in self.view.selected_rows()]

    def add_order(self) -> None:
        project = self._document.project
        names = (tr("Order {number}", number=number) for number in count(1))
        name = next(name for name in names if name not in project.orders_by_name)
        self._document.edit(tr("add order"), project.with_orders([Order(name)]))
        self._document.select_order(name)
        self.order_added.emit()

    def _refresh(self) -> None:
        # Removing rows moves the view's cursor, which must not pass for the user's choice.
        self._refreshing = True
        self.model.show_project(self._document.project)
        self._refreshing = False
        self._show_current_order()
        self.notice.clear()
        counts = self.model.state_counts()
        self.plan_all_button.setEnabled(any(counts[state] for state in UNPLANNED))
        self.remove_button.setEnabled(bool(self.model.rows))
        parts = [trn("{count} order", "{count} orders", len(self.model.rows))]
        if printed := counts[OrderState.PRINTED]:
            parts.append(tr("{count} printed", count=printed))
        if stale := counts[OrderState.REROUTED]:
            parts.append(trn("{count} sheet outdated", "{count} sheets outdated", stale))
        if faulty := counts[OrderState.NEEDS_ATTENTION]:
            parts.append(trn("{count} needs attention", "{count} need attention", faulty))
        self.summary.setText(" · ".join(parts))

    def _show_current_order(self) -> None:
        order = self._document.current_order
        if order is None:
            return
        index = list(self._document.project.orders_by_name).index(order.name)
        if self.view.currentIndex().row() != index or not self.view.selectionModel().hasSelection():
            self.view.setCurrentIndex(self.model.index(index, NAME_COLUMN))

    def _select(self, index: QModelIndex) -> None:
        if index.isValid() and not self._refreshing:
            self._document.select_order(self.model.rows[index.row()].order.name)

    def _start_renaming(self) -> None:
        self.view.edit(self.view.currentIndex().siblingAtColumn(NAME_COLUMN))

    def _rename(self, old: str, new: str) -> None:
        project = self._document.project
        if new == old:
            return
        try:
            # The sheet on the floor bears the old name, so the order no longer counts as printed.
            orders = (
                replace(order, name=new, printed=None, rerouted=False)
                if order.name == old
                else order
                for order in project.orders
            )
            self._document.edit(tr("rename order"), replace(project, orders=tuple(orders)))
        except Refusal as refusal:
            self._explain(refusal.fault)

    def _delete(self) -> None:
        project, doomed = self._document.project, set(self.selected_names())
        kept = tuple(order for order in project.orders if order.name not in doomed)
        self.view.clearSelection()
        self._document.edit(tr("delete orders"), replace(project, orders=kept))

    def _show_progress(self, done: int, total: int) -> None:
        text = tr("{done} of {total} planned", done=done, total=total) if total else tr("Planning…")
        self.progress.show_progress(text, done / total if total else None)

    def _explain(self, fault: Fault) -> None:
        self.notice.say(describe(fault), "danger")
