"""The current order's lines as a table, with a row for adding one."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal

from uzone_desktop.faults import describe
from uzone_desktop.importing.line_editing import LineCell, find_line_fault
from uzone_desktop.language.numbers import number, quantity
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Order, OrderLine, Project, UnresolvedLine
from uzone_desktop.model.line import Line
from uzone_desktop.text.day import describe_row_problem
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.item_cell import DESCRIPTION_ROLE
from uzone_desktop.ui.widgets.tables import ModelIndex, RowsModel, TableColumn

CELLS = list(LineCell)
_TITLES = {
    LineCell.ITEM: mark("Item"),
    LineCell.LOCATION: mark("Location"),
    LineCell.QUANTITY: mark("Qty"),
    LineCell.UNIT_WEIGHT: mark("kg each"),
    LineCell.LOT: mark("Lot"),
    LineCell.NOTE: mark("Note"),
}


class LinesModel(RowsModel[Line | None]):
    """Lines for elsewhere are listed too, but are not for changing here."""

    typed = Signal(object, object, str)  # the line, or None for a new one; the `LineCell`; the text

    def __init__(self) -> None:
        numeric = (LineCell.QUANTITY, LineCell.UNIT_WEIGHT)
        super().__init__(
            [
                TableColumn(tr(_TITLES[cell]), partial(self._text, cell), cell in numeric)
                for cell in LineCell
            ]
        )
        self._project = Project()
        self._elsewhere: set[str] = set()
        self._finished = False

    def show_order(self, project: Project, order: Order | None) -> None:
        self._project = project
        self._elsewhere = {line.id for line in order.elsewhere} if order else set()
        self._finished = bool(order and not order.balance.pick)
        self.show_rows([*order.all_lines, None] if order else [])

    def stillages(self, row: int) -> tuple[int, ...]:
        line = self.rows[row]
        return line.stillages if isinstance(line, OrderLine) else ()

    def is_own(self, line: Line | None) -> bool:
        return line is not None and line.id not in self._elsewhere

    def complaint(self, line: Line | None) -> str:
        """Return what keeps the line from being printed, if anything."""
        if line is None or not self.is_own(line):
            return ""
        if isinstance(line, UnresolvedLine):
            return describe_row_problem(self._project, line)
        fault = None if self._finished else find_line_fault(self._project, line)
        return describe(fault) if fault else ""

    def description(self, line: Line | None) -> str:
        return (line.description or self._project.description_of(line.item)) if line else ""

    def colour(self, row: Line | None, column: int) -> str | None:
        if row is None or not self.is_own(row):
            return colours().muted
        if self.complaint(row):
            return colours().danger
        return colours().warning if row.unit_weight is None else None

    def tooltip(self, row: Line | None, column: int) -> str:
        if row is None:
            return ""
        remark = self.complaint(row) if self.is_own(row) else tr("It is picked elsewhere.")
        details = (f"{heading}: {text}" for heading, text in row.details)
        return "\n".join(filter(None, (row.item, row.description, row.note, *details, remark)))

    def data(self, index: ModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        line, cell = self.rows[index.row()], CELLS[index.column()]
        if role == DESCRIPTION_ROLE:
            return self.description(line)
        if line is None and cell is LineCell.ITEM and role == Qt.ItemDataRole.DisplayRole:
            return tr("Add an item…")
        if isinstance(line, OrderLine) and role == Qt.ItemDataRole.DisplayRole:
            if cell is LineCell.QUANTITY:
                return quantity(line.quantity, line.unit)
            if cell is LineCell.LOCATION and line.alternatives:
                return f"{self._text(cell, line)} +{len(line.alternatives)}"
        return super().data(index, role)

    def flags(self, index: ModelIndex) -> Qt.ItemFlag:
        flags = super().flags(index)
        if not index.isValid():
            return flags
        line = self.rows[index.row()]
        editable = self.is_own(line) or (line is None and CELLS[index.column()] is LineCell.ITEM)
        return flags | Qt.ItemFlag.ItemIsEditable if editable else flags

    def setData(self, index: ModelIndex, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        text, line = str(value).strip(), self.rows[index.row()]
        if text != self.data(index, Qt.ItemDataRole.EditRole) or isinstance(line, UnresolvedLine):
            self.typed.emit(line, CELLS[index.column()], text)
        return True

    def _text(self, cell: LineCell, line: Line | None) -> str:
        if isinstance(line, OrderLine):
            match cell:
                case LineCell.LOCATION:
                    return self._project.zone.label(line.stillage) if line.stillage else ""
                case LineCell.QUANTITY:
                    return number(line.quantity)
                case LineCell.UNIT_WEIGHT:
                    return "" if line.unit_weight is None else number(line.unit_weight)
        return str(getattr(line, cell)) if line else ""
