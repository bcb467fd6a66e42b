"""A table of which one column can be typed into."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal

from uzone_desktop.ui.widgets.tables import ModelIndex, Row, RowsModel, TableColumn


class EditableRowsModel(RowsModel[Row]):
    typed = Signal(int, str)  # the row and its text; whoever listens shows the new rows

    def __init__(self, columns: Sequence[TableColumn[Row]], editable: int) -> None:
        super().__init__(columns)
        self._editable = editable

    def flags(self, index: ModelIndex) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() == self._editable else flags

    def setData(self, index: ModelIndex, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.typed.emit(index.row(), str(value))
        return True
