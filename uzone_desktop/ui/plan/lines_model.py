"""The current order's lines as a table, with a last row for adding one."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal

from uzone_desktop.model import Order, OrderLine, Project, UnresolvedLine
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import mark, tr
from uzone_desktop.text.numbers import number
from uzone_desktop.ui.plan.line_editing import Cell, Line, fault_of, lines_of
from uzone_desktop.ui.theme import colours
from uzone_desktop.ui.widgets.tables import Column, Index, RowsModel

CELLS = list(Cell)
_TITLES = {
    Cell.ITEM: mark("Item"),
    Cell.LOCATION: mark("Location"),
    Cell.QUANTITY: mark("Qty"),
    Cell.UNIT_WEIGHT: mark("kg each"),
}


class LinesModel(RowsModel[Line | None]):
    typed = Signal(int, object, str)  # row, `Cell` and text

    def __init__(self) -> None:
        numeric = (Cell.QUANTITY, Cell.UNIT_WEIGHT)
        super().__init__(
            [Column(tr(_TITLES[cell]), partial(self._text, cell), cell in numeric) for cell in Cell]
        )
        self._project = Project()

    def show_order(self, project: Project, order: Order | None) -> None:
        self._project = project
        self.show_rows([*lines_of(order), None] if order else [])

    def stillage(self, row: int) -> int | None:
        line = self.rows[row]
        return line.stillage if isinstance(line, OrderLine) else None

    def complaint(self, line: Line | None) -> str:
        """What is wrong with the line, if anything."""
        fault = fault_of(self._project, line) if line else None
        if isinstance(line, UnresolvedLine):
            cause = describe(fault) if fault else tr("It can be read now. Check it and accept it.")
            return tr("Row {row} of the pick list: {cause}", row=line.row, cause=cause)
        return describe(fault) if fault else ""

    def colour(self, row: Line | None, column: int) -> str | None:
        if row is None:
            return colours().muted
        if isinstance(row, UnresolvedLine) or fault_of(self._project, row):
            return colours().danger
        return colours().warning if row.unit_weight is None else None

    def tooltip(self, row: Line | None, column: int) -> str:
        parts = (row.item, row.description, self.complaint(row)) if row else ()
        return "\n".join(filter(None, parts))

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        adding = self.rows[index.row()] is None and CELLS[index.column()] is Cell.ITEM
        if adding and role == Qt.ItemDataRole.DisplayRole:
            return tr("Add an item…")
        return super().data(index, role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        editable = index.isValid() and (
            self.rows[index.row()] or CELLS[index.column()] is Cell.ITEM
        )
        return super().flags(index) | (Qt.ItemFlag.ItemIsEditable if editable else Qt.ItemFlag(0))

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        text, line = str(value).strip(), self.rows[index.row()]
        if text != self.data(index, Qt.ItemDataRole.EditRole) or isinstance(line, UnresolvedLine):
            self.typed.emit(index.row(), CELLS[index.column()], text)
        return True

    def _text(self, cell: Cell, line: Line | None) -> str:
        if not isinstance(line, OrderLine):
            return str(getattr(line, cell)) if line else ""
        match cell:
            case Cell.ITEM:
                return line.item
            case Cell.LOCATION:
                return self._project.zone.label(line.stillage) if line.stillage else ""
            case Cell.QUANTITY:
                return number(line.quantity)
            case Cell.UNIT_WEIGHT:
                return "" if line.unit_weight is None else number(line.unit_weight)
