"""The list of orders. Its selection follows the orders, wherever sorting puts them."""

from collections.abc import Callable, Collection
from datetime import datetime

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.orders.orders_model import OrderColumn, OrderRow, OrdersModel
from uzone_desktop.ui.widgets.tables import RowsDelegate, RowsView, column_width

_Select = QItemSelectionModel.SelectionFlag
_LONGEST_NAME = 18  # characters; a longer one is shortened, or it would push other columns out
_ARROW_WIDTH = 16
_NAMES = (OrderColumn.NAME, OrderColumn.DESTINATION)
# The first to go when there is no room for all.
_DISPENSABLE = (
    OrderColumn.WEIGHT,
    OrderColumn.TRIPS,
    OrderColumn.LINES,
    OrderColumn.MINUTES,
    OrderColumn.READY,
    OrderColumn.DESTINATION,
    OrderColumn.PICKER,
)


class OrdersView(RowsView):
    order_chosen = Signal(str)

    def __init__(self, model: OrdersModel) -> None:
        super().__init__(model, stretch=OrderColumn.NAME)
        self._orders = model
        self._held: tuple[list[str], str | None, set[str]] | None = None  # while rows move
        self.setAccessibleName(tr("Orders"))
        self.setItemDelegate(RowsDelegate(model, self))
        self.setEditTriggers(self.EditTrigger.DoubleClicked)
        header = self.horizontalHeader()
        header.setMinimumSectionSize(24)
        header.setSectionResizeMode(header.ResizeMode.Fixed)  # Qt keeps room for an arrow in each
        header.setSectionResizeMode(OrderColumn.NAME, header.ResizeMode.Stretch)
        self.sortByColumn(OrderColumn.DUE, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self._widths = self._measure_columns()
        model.rearranging.connect(self._hold_selection)
        model.rearranged.connect(self._restore_selection)
        self.selectionModel().currentRowChanged.connect(self._announce)

    def selected_names(self) -> list[str]:
        return [self._orders.rows[index].order.name for index in self.selected_rows()]

    def select(self, current: str | None, names: Collection[str] = ()) -> None:
        """Select these orders. One that the filter hides cannot be selected."""
        selection, cursor = QItemSelection(), QModelIndex()
        for number, name in enumerate(self._names()):
            if name in names:
                index = self._orders.index(number, OrderColumn.NAME)
                selection.select(index, index)
            if name == current:
                cursor = self._orders.index(number, OrderColumn.NAME)
        if cursor.row() != self.currentIndex().row():
            self.selectionModel().setCurrentIndex(cursor, _Select.NoUpdate)
        self.selectionModel().select(selection, _Select.ClearAndSelect | _Select.Rows)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Typing is left to the workspace, which takes it for a search."""
        if event.text().isprintable() and event.text().strip():
            event.ignore()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._choose_columns()

    def _names(self) -> list[str]:
        return [row.order.name for row in self._orders.rows]

    def _hold_selection(self) -> None:
        names, cursor = self._names(), self.currentIndex().row()
        self._held = names, names[cursor] if cursor >= 0 else None, set(self.selected_names())

    def _restore_selection(self) -> None:
        assert self._held is not None
        names, current, selected = self._held
        if names != self._names():
            if self.state() is self.State.EditingState:  # the editor is for another order now
                self.reset()
            self.select(current, selected)
        self._held = None
        self._widths = self._measure_columns()
        self._choose_columns()

    def _announce(self, index: QModelIndex) -> None:
        # Removing rows moves the cursor, which must not pass for the user's choice.
        if index.isValid() and self._held is None:
            self.order_chosen.emit(self._orders.rows[index.row()].order.name)

    def _measure_columns(self) -> dict[OrderColumn, int]:
        """Return the width of each column that has anything in it."""
        orders = [row.order for row in self._orders.known.values()]
        hidden = set() if any(order.destination for order in orders) else {OrderColumn.DESTINATION}
        hidden |= set() if any(order.due for order in orders) else {OrderColumn.DUE}
        rows = self._orders.known.values()
        hidden |= set() if any(row.batch for row in rows) else {OrderColumn.TOTE}
        hidden |= set() if any(row.picker for row in rows) else {OrderColumn.PICKER}
        widths = {
            heading: self._width_of(heading) for heading in OrderColumn if heading not in hidden
        }
        widest = _LONGEST_NAME * self.fontMetrics().averageCharWidth()
        return widths | {each: min(widths[each], widest) for each in _NAMES if each in widths}

    def _choose_columns(self) -> None:
        """Show as many columns as fit."""
        widths = dict(self._widths)
        spare = {heading: widths.pop(heading) for heading in _DISPENSABLE if heading in widths}
        for heading, width in reversed(spare.items()):
            if sum(widths.values()) + width > self.viewport().width():
                break  # a narrower one in its place would make the columns change about
            widths[heading] = width
        for heading in OrderColumn:
            if self.isColumnHidden(heading) != (heading not in widths):
                self.setColumnHidden(heading, heading not in widths)
            if heading in widths and heading is not OrderColumn.NAME:
                self.setColumnWidth(heading, widths[heading])

    def _width_of(self, heading: OrderColumn) -> int:
        column, rows = self._orders.columns[heading], self._orders.rows
        # A sample might miss the longest text, so these take one row of each kind.
        ready, is_late = self._orders.schedule.ready, self._orders.is_late
        kinds: dict[OrderColumn, Callable[[OrderRow], object]] = {
            OrderColumn.STATE: lambda row: row.state_name,
            OrderColumn.PICKER: lambda row: row.picker,
            OrderColumn.TOTE: lambda row: row.batch and row.batch.tote,
            OrderColumn.DUE: lambda row: row.order.due and row.order.due.date(),
            OrderColumn.READY: lambda row: (
                is_late(row),
                ready.get(row.order.name, datetime.min).date(),
            ),
        }
        if heading in kinds:
            rows = list({kinds[heading](row): row for row in rows}.values())
        arrow = _ARROW_WIDTH * (self.horizontalHeader().sortIndicatorSection() == heading)
        return max(column_width(self, column, rows), column_width(self, column, ()) + arrow)
