"""The dialog that asks which pieces were missing when an order or a batch was picked."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from uzone_desktop.day.marks import lines_to_report
from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order, OrderLine, Project
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.line import Goods
from uzone_desktop.model.quantities import Quantity, exact_quantity
from uzone_desktop.model.routes import printed_routes
from uzone_desktop.text.day import goods_name
from uzone_desktop.text.names import first_names
from uzone_desktop.ui.widgets.controls import STRETCH, column, label, panel, scroll_area
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog
from uzone_desktop.ui.widgets.number_box import NumberBox

_MOST_ROWS_IN_VIEW = 12


class _Row(NamedTuple):
    order: Order
    position: int  # among the order's `lines_to_report`
    line: OrderLine
    missing: Quantity  # as recorded so far


class PickedShortDialog(ConfirmDialog):
    """Shows the lines in walking order, each with what is recorded as missing so far."""

    def __init__(self, project: Project, orders: Sequence[Order], parent: QWidget | None) -> None:
        super().__init__(parent, tr("Picked short"), tr("Record"))
        self._project, self._rows = project, _rows_in_walking_order(orders)
        self.boxes = [_quantity_box(row) for row in self._rows]
        self.empty_ticks = [self._empty_tick(row) for row in self._rows]
        table = scroll_area(panel(column(self._build_grid(orders), STRETCH)))
        rows = min(len(self._rows), _MOST_ROWS_IN_VIEW) + 1
        table.setMinimumSize(880, rows * (self.confirm_button.sizeHint().height() + 4))
        question = tr(
            "What was missing from {order}?", order=first_names([o.name for o in orders], 4)
        )
        advice = tr("No item is picked from an empty stillage until it is filled again.")
        self.lay_out(label(question, "heading", wrap=True), table, label(advice, "muted"))
        self._suggested: set[int] = set()  # the rows whose number came from a tick
        for at, (box, tick) in enumerate(zip(self.boxes, self.empty_ticks, strict=True)):
            box.valueChanged.connect(self._follow_entries)
            tick.clicked.connect(partial(self._follow_tick, at))
        self._follow_entries()
        for box in self.boxes[:1]:
            box.setFocus()

    @property
    def empty_stillages(self) -> set[int]:
        """The stillages that are ticked as empty."""
        ticks = zip(self._rows, self.empty_ticks, strict=True)
        return set(filter(None, (self._stillage(row) for row, tick in ticks if tick.isChecked())))

    def missing(self, order: Order) -> dict[int, Quantity]:
        """Return the order's missing quantities, as `mark_picked_short` takes them."""
        return {
            row.position: min(exact_quantity(Decimal(str(box.value()))), row.line.quantity)
            for row, box in zip(self._rows, self.boxes, strict=True)
            if row.order.name == order.name and box.value()
        }

    def _build_grid(self, orders: Sequence[Order]) -> QGridLayout:
        grid = QGridLayout()
        grid.setHorizontalSpacing(16)
        grid.setContentsMargins(0, 0, 8, 0)
        grid.setColumnStretch(2, 1)
        totes = [_tote_name(row.order, named=len(orders) > 1) for row in self._rows]
        stops = {order.name: _stop_numbers(order) for order in orders}
        tote_title = tr("Tote") if any(totes) else ""
        titles = [tr("Stop"), tr("Location"), tr("Item"), tote_title, tr("Qty"), tr("Missing")]
        for at, title in enumerate(titles):
            grid.addWidget(label(title, "muted"), 0, at)
        entries = zip(self._rows, totes, self.boxes, self.empty_ticks, strict=True)
        for number, ((order, _, line, _), tote, box, tick) in enumerate(entries, 1):
            stop = ", ".join(map(str, stops[order.name].get(line.goods, ())))
            for at, text in enumerate((stop, line.location, box.accessibleName(), tote)):
                grid.addWidget(label(text, wrap=at == 2), number, at)
            amount = label(quantity(line.quantity, line.unit))
            grid.addWidget(amount, number, 4, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(box, number, 5)
            grid.addWidget(tick, number, 6)
        return grid

    def _stillage(self, row: _Row) -> int | None:
        """Return the stillage that the row was picked from, unless it is gone or out of use."""
        stillage = self._project.stillages_by_label.get(row.line.location)
        return None if stillage in self._project.zone.out_of_use else stillage

    def _empty_tick(self, row: _Row) -> QCheckBox:
        stillage = self._stillage(row)
        items = len(self._project.items_by_stillage.get(stillage or 0, ()))
        shared = tr("Stillage is empty (all {count} items)", count=items)
        tick = QCheckBox(shared if items > 1 else tr("Stillage is empty"))
        tick.setEnabled(stillage is not None)
        return tick

    def _follow_tick(self, clicked: int) -> None:
        """Tick every row of the stillage, and suggest that it gave nothing from this row on.

        A number that the user has entered stays.
        """
        is_empty, location = (
            self.empty_ticks[clicked].isChecked(),
            self._rows[clicked].line.location,
        )
        for at, (row, box) in enumerate(zip(self._rows, self.boxes, strict=True)):
            if row.line.location != location:
                continue
            self.empty_ticks[at].setChecked(is_empty)
            if is_empty and at >= clicked and not box.value():
                box.setValue(box.maximum())
                self._suggested.add(at)
            elif not is_empty and at in self._suggested and box.value() == box.maximum():
                box.setValue(0)
                self._suggested.remove(at)
        if is_empty:
            self.boxes[clicked].setFocus()
            self.boxes[clicked].selectAll()
        self._follow_entries()

    def _follow_entries(self) -> None:
        pairs = zip(self._rows, self.boxes, strict=True)
        is_changed = any(box.value() != float(row.missing) for row, box in pairs)
        self.confirm_button.setEnabled(is_changed or bool(self.empty_stillages))


def _quantity_box(row: _Row) -> NumberBox:
    line = row.line
    is_measured = line.unit or isinstance(line.quantity, Decimal)
    box = NumberBox((0, float(line.quantity)), 3 if is_measured else 0, line.unit)
    box.setAccessibleName(goods_name(line.goods, line.description))
    box.setKeyboardTracking(True)
    box.setValue(float(row.missing))
    return box


def _rows_in_walking_order(orders: Sequence[Order]) -> list[_Row]:
    plans = (sheet.plan for order in orders for sheet in order.standing_sheets if sheet.plan)
    items = dict.fromkeys(stop.item for plan in plans for trip in plan.trips for stop in trip.stops)
    walked = {item: at for at, item in enumerate(items)}
    rows = [
        _Row(order, at, *each) for order in orders for at, each in enumerate(lines_to_report(order))
    ]
    return sorted(rows, key=lambda row: walked.get(row.line.item, 0))


def _stop_numbers(order: Order) -> dict[Goods, list[int]]:
    """Return the stops at which the order's last route picks each of its goods."""
    numbers: dict[Goods, list[int]] = {}
    for route in printed_routes(order)[-1:]:
        for step, tote, line in route.picks():
            if tote == route.tote and step.number:
                numbers.setdefault(line.goods, []).append(step.number)
    return numbers


def _tote_name(order: Order, *, named: bool) -> str:
    """Return the order's tote letter if it was in a batch, and its name if there are several."""
    letters = [tote_letter(sheet.tote) for sheet in order.standing_sheets if sheet.batch]
    return " ".join([*letters[-1:], *([order.name] if named else [])])
