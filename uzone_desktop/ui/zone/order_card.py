"""The card that shows the order that is being built from the map."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from uzone_desktop.faults import describe
from uzone_desktop.importing import parse_quantity
from uzone_desktop.importing.table import clean_text
from uzone_desktop.language.numbers import kilograms, number, quantity
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Order, OrderLine, Project
from uzone_desktop.text.plans import plan_headline
from uzone_desktop.text.zones import location_list
from uzone_desktop.ui.widgets.controls import (
    column,
    combo_box,
    icon_button,
    label,
    local_action,
    plain_tooltip,
    row,
)
from uzone_desktop.ui.widgets.exporting import local_decimal_mark
from uzone_desktop.ui.widgets.tables import TableColumn
from uzone_desktop.ui.zone.editable_rows import EditableRowsModel
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.item_list import RowsViewWithHint

QUANTITY_COLUMN = 3


class OrderCard(QWidget):
    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__()
        self._editor = editor
        self._names: list[str] = []
        self._shown: object = None
        self.orders = combo_box([])
        self.orders.setMinimumWidth(130)
        self.orders.setAccessibleName(tr("The order to add to"))
        self.summary = label(role="muted")
        self.summary.setMinimumWidth(1)
        self.model = EditableRowsModel[OrderLine](
            [
                TableColumn(tr("Item"), lambda line: line.item),
                TableColumn(tr("Description"), lambda line: line.description),
                TableColumn(tr("Location"), self._location),
                TableColumn(
                    tr("Quantity"), lambda line: quantity(line.quantity, line.unit), numeric=True
                ),
                TableColumn(tr("kg"), _weight, numeric=True),
            ],
            QUANTITY_COLUMN,
        )
        self.view = RowsViewWithHint(self.model, stretch=1)
        self.view.hint = tr("Click stillages on the map, or drag items here.")
        self.view.setAccessibleName(tr("Order lines"))
        self.view.setMinimumHeight(82)
        remove = icon_button("remove", tr("Remove selected lines"), self._remove_lines)
        heading = row(self.orders, self.summary, remove)
        heading.setStretch(1, 1)
        self.setLayout(column(heading, self.view))
        local_action(self.view, tr("Change the quantity"), self._edit_quantity, "F2")
        local_action(self.view, tr("Remove"), self._remove_lines, QKeySequence.StandardKey.Delete)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._refresh()
        editor.changed.connect(self._refresh)
        self.orders.activated.connect(lambda index: editor.build(self._names[index]))
        self.model.typed.connect(self._set_quantity)

    def _refresh(self) -> None:
        if not self._editor.building_order:
            return
        order, names = self._editor.order, ["", *self._editor.project.orders_by_name]
        if names != self._names:
            self._names = names
            self.orders.clear()
            self.orders.addItems([tr("A new order"), *names[1:]])
        self.orders.setCurrentIndex(names.index(order.name if order else ""))
        before, lines = set(self.model.rows), order.lines if order else ()
        shown = (lines, self._editor.project.zone)
        if shown != self._shown:  # a plan arriving must not wipe a quantity that is being typed
            self._shown = shown
            self.model.show_rows(lines)
        if changed := [index for index, line in enumerate(lines) if line not in before]:
            self.view.setCurrentIndex(self.model.index(changed[-1], QUANTITY_COLUMN))
        self.summary.setText(self._summary(order) if order and lines else "")
        self.summary.setToolTip(plain_tooltip(self.summary.text()))

    def _summary(self, order: Order) -> str:
        project = self._editor.project
        if fault := project.fault(order):
            return describe(fault)
        parts = [trn("{count} line", "{count} lines", len(order.lines)), kilograms(order.weight)]
        if plan := project.current_plan(order):
            parts.append(plan_headline(plan, project.settings))
        return " · ".join(parts)

    def _location(self, line: OrderLine) -> str:
        return location_list(self._editor.project.zone, line.stillages)

    def _edit_quantity(self) -> None:
        self.view.edit(self.view.currentIndex().siblingAtColumn(QUANTITY_COLUMN))

    def _set_quantity(self, index: int, text: str) -> None:
        def edit(project: Project) -> Project:
            lines = list(self.model.rows)
            amount = parse_quantity(clean_text(text), local_decimal_mark(), lines[index].unit)
            lines[index] = replace(lines[index], quantity=amount)
            return self._with_lines(project, lines)

        self._editor.apply(tr("change quantity"), edit)

    def _remove_lines(self) -> None:
        doomed = set(self.view.selected_rows())
        kept = [line for index, line in enumerate(self.model.rows) if index not in doomed]
        self._editor.apply(
            tr("remove order lines"), lambda project: self._with_lines(project, kept)
        )

    def _with_lines(self, project: Project, lines: Iterable[OrderLine]) -> Project:
        order = self._editor.order
        return project.with_orders([replace(order, lines=tuple(lines))]) if order else project


def _weight(line: OrderLine) -> str:
    return "" if line.unit_weight is None else number(line.weight)
