"""The open orders: finding them, and adding, renaming and deleting one."""

from collections.abc import Callable
from functools import partial
from itertools import count

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from uzone_desktop.day.orders import add_empty_order, delete_orders, rename_order
from uzone_desktop.faults import describe
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Order, Project, Refusal
from uzone_desktop.model.status import put_back_sheet
from uzone_desktop.text.day import summarise_statuses
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.orders.orders_model import OrderColumn, OrdersModel
from uzone_desktop.ui.orders.orders_view import OrdersView
from uzone_desktop.ui.orders.search_bar import OrderSearchBar
from uzone_desktop.ui.orders.shift_planner import ShiftPlanner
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


class OrdersPanel(QWidget):
    order_added = Signal()
    selection_changed = Signal()  # also when the selected orders themselves have changed
    announced = Signal(str)

    def __init__(self, document: Document, shift: ShiftPlanner) -> None:
        super().__init__()
        self._document, self._shift = document, shift
        self._current_is_unlisted = True
        self._rules: object = None
        self.model = OrdersModel()
        self.model.setParent(self)  # so that its clock stops with the window
        self.view = OrdersView(self.model)
        self.search_bar = OrderSearchBar(self.model)
        self.notice = Notice()
        self.progress = ProgressRow(shift.worker)
        self.summary = label(role="muted", wrap=True)
        self.plan_all_button = button(tr("Plan all"), shift.plan_all)
        self.add_button = icon_button("add", tr("New order"), self.add_order)
        self.remove_button = icon_button("remove", tr("Delete selected orders"), self._delete)
        self._buttons = row(STRETCH, self.plan_all_button, self.add_button, self.remove_button)
        self.setLayout(
            column(
                self.search_bar, self.view, self.notice, self.progress, self.summary, self._buttons
            )
        )

        local_action(self.view, tr("Rename"), self._start_renaming, "F2")
        local_action(self.view, tr("Delete"), self._delete, QKeySequence.StandardKey.Delete)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.model.rearranged.connect(self._sum_up)
        self.model.rearranged.connect(self.selection_changed)
        self.view.selectionModel().selectionChanged.connect(self.selection_changed)
        self.model.renamed.connect(self._rename)
        self.view.order_chosen.connect(document.select_order)
        self.view.order_chosen.connect(self.notice.clear)
        document.setup_changed.connect(self._follow_setup)
        document.orders_changed.connect(self._show_changes)
        document.current_order_changed.connect(self._show_current_order)
        document.loaded.connect(self.search_bar.clear)
        document.undo_stack.indexChanged.connect(self.notice.clear)
        shift.progressed.connect(self._show_progress)
        shift.grouping_progressed.connect(
            partial(self.progress.show_progress, tr("Making batches…"))
        )
        shift.worker.refused.connect(self.explain)
        shift.worker.busy_changed.connect(self._sum_up)
        self._follow_setup()

    def selected_names(self) -> list[str]:
        return self.view.selected_names()

    def selected_orders(self) -> list[Order]:
        known = self._document.project.orders_by_name
        return [known[name] for name in self.selected_names() if name in known]

    def add_shift_buttons(self, *buttons: QWidget) -> None:
        """Put these buttons below the list, on the left."""
        for place, each in enumerate(buttons):
            self._buttons.insertWidget(place, each)

    def go_to(self, name: str, *others: str) -> None:
        """Clear the search and the filter, and select exactly these orders."""
        self.search_bar.clear()
        self._document.select_order(name)
        self.view.select(name, [name, *others])
        self.view.scrollTo(self.view.currentIndex())

    def clear_selection(self) -> None:
        """Select no order, until the user chooses or scans one."""
        self._document.select_order(None)
        self.view.select(None)

    def add_order(self) -> None:
        project = self._document.project
        names = (tr("Order {number}", number=number) for number in count(1))
        name = next(name for name in names if name not in project.orders_by_name)
        self._document.edit(tr("add order"), add_empty_order(project, name))
        self.go_to(name)
        self.order_added.emit()

    def explain(self, fault: Fault) -> None:
        self.notice.say(describe(fault), "danger")

    def _follow_setup(self) -> None:
        """Lines carry their items' facts, so an edited item arrives as changed orders."""
        project = self._document.project
        if self._rules != (rules := _rules_of(project)):
            self._rules = rules
            self._show_changes(set(project.orders_by_name))

    def _show_changes(self, names: set[str]) -> None:
        self.model.show_project(self._document.project, names)

    def _sum_up(self) -> None:
        rows = self.model.known.values()
        waiting = any(each.unplanned for each in rows)
        self.plan_all_button.setVisible(waiting and not self._shift.worker.busy)
        self.remove_button.setEnabled(bool(self.model.rows))
        out, late = sum(each.has_sheet_out for each in rows), sum(map(self.model.is_late, rows))
        to_put_back = sum(bool(put_back_sheet(each.order)) for each in rows)
        self.summary.setText(summarise_statuses(self.model.counts(), out, late, to_put_back))
        if self._current_is_unlisted:
            self._show_current_order()

    def _show_current_order(self) -> None:
        order = self._document.current_order
        self._current_is_unlisted = order is None or order.name not in self.model.known
        cursor = self.view.currentIndex().row()
        if order and (cursor < 0 or self.model.rows[cursor].order.name != order.name):
            self.view.select(order.name, [order.name])

    def _start_renaming(self) -> None:
        self.view.edit(self.view.currentIndex().siblingAtColumn(OrderColumn.NAME))

    def _rename(self, old: str, new: str) -> None:
        if new != old:
            self.edit(tr("rename order"), lambda project: rename_order(project, old, new))

    def _delete(self) -> None:
        names = {order.name for order in self.selected_orders()}
        self.edit(tr("delete orders"), lambda project: delete_orders(project, names))

    def edit(self, action: str, change: Callable[[Project], Project]) -> None:
        """Change the project in one undo step, or say below the list why that is refused."""
        try:
            self._document.edit(action, change(self._document.project), save=True)
        except Refusal as refusal:
            self.explain(refusal.fault)

    def _show_progress(self, done: int, total: int) -> None:
        if total and done == total:
            self.progress.show_progress(tr("Shortening the routes…"))
        else:
            text = tr("{done} of {total} planned", done=done, total=total)
            self.progress.show_progress(text if total else tr("Planning…"), done / (total or 1))


def _rules_of(project: Project) -> object:
    """Return all that every row depends on. Items count where they stand in for empty stillages."""
    items = project.items if project.zone.out_of_use else None
    return project.zone, project.settings, project.batching, project.pickers, items
