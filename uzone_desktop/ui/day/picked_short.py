"""The dialog that asks which pieces were missing when an order was picked."""

from decimal import Decimal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from uzone_desktop.day.marks import lines_in_kit
from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order
from uzone_desktop.model.quantities import Quantity, exact_quantity
from uzone_desktop.text.day import goods_name
from uzone_desktop.ui.widgets.controls import STRETCH, column, label, panel, scroll_area
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog
from uzone_desktop.ui.widgets.number_box import NumberBox

_MOST_ROWS_IN_VIEW = 12


class PickedShortDialog(ConfirmDialog):
    def __init__(self, order: Order, parent: QWidget | None) -> None:
        super().__init__(parent, tr("Picked short"), tr("Record"))
        self._lines = lines_in_kit(order)
        self.boxes: list[NumberBox] = []
        grid = QGridLayout()
        grid.setHorizontalSpacing(16)
        grid.setColumnStretch(1, 1)
        for at, title in enumerate([tr("Location"), tr("Item"), tr("Qty"), tr("Missing")]):
            grid.addWidget(label(title, "muted"), 0, at)
        stops = [
            stop.item
            for s in order.standing_sheets
            if s.plan
            for t in s.plan.trips
            for stop in t.stops
        ]
        walked = {item: at for at, item in reversed(list(enumerate(stops)))}
        self._lines_in_walking_order = sorted(
            enumerate(self._lines), key=lambda each: walked.get(each[1].item, 0)
        )
        for number, (_, line) in enumerate(self._lines_in_walking_order, 1):
            measured = line.unit or isinstance(line.quantity, Decimal)
            box = NumberBox((0, float(line.quantity)), 3 if measured else 0, line.unit)
            box.setAccessibleName(goods_name(line.goods))
            box.setKeyboardTracking(True)
            box.valueChanged.connect(self._enable_confirm)
            self.boxes.append(box)
            grid.addWidget(label(line.location), number, 0)
            grid.addWidget(label(goods_name(line.goods)), number, 1)
            amount = label(quantity(line.quantity, line.unit))
            grid.addWidget(amount, number, 2, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(box, number, 3)
        table = scroll_area(panel(column(grid, STRETCH)))
        rows = min(len(self._lines), _MOST_ROWS_IN_VIEW) + 1
        table.setMinimumSize(460, rows * (self.confirm_button.sizeHint().height() + 4))
        advice = tr("You can print a follow-up for it later, or write it off.")
        question = tr("What was missing from {order}?", order=order.name)
        self.lay_out(
            label(question, "heading", wrap=True), table, label(advice, "muted", wrap=True)
        )
        self._enable_confirm()
        for box in self.boxes[:1]:
            box.setFocus()

    @property
    def missing(self) -> dict[int, Quantity]:
        """Return the missing quantities, each under the index of its line."""
        return {
            index: min(exact_quantity(Decimal(str(box.value()))), line.quantity)
            for (index, line), box in zip(self._lines_in_walking_order, self.boxes, strict=True)
            if box.value()
        }

    def _enable_confirm(self) -> None:
        self.confirm_button.setEnabled(bool(self.missing))
