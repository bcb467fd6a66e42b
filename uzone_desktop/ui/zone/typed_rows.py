"""A table of which one column can be typed into."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal

from uzone_desktop.ui.widgets.tables import Column, Index, Row, RowsModel


class TypedRows(RowsModel[Row]):
    typed = Signal(int, str)  # the row and its text; whoever listens shows the new rows

    def __init__(self, columns: Sequence[Column[Row]], editable: int) -> None:
        super().__init__(columns)
        self._editable = editable

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() == self._editable else flags

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.typed.emit(index.row(), str(value))
        return True
