"""The table of an order's lines. An order is typed as item, Enter, quantity, Enter."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QCompleter,
    QLineEdit,
    QStyleOptionViewItem,
    QWidget,
)

from uzone_desktop.importing.line_editing import LineCell
from uzone_desktop.language.translation import tr
from uzone_desktop.model import OrderLine
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.plan.lines_model import CELLS, LinesModel
from uzone_desktop.ui.scanning import accept_item_scans
from uzone_desktop.ui.widgets.item_cell import ItemCellDelegate, item_cell_height
from uzone_desktop.ui.widgets.tables import ModelIndex, RowsView, column_width

_ITEM, _QUANTITY = CELLS.index(LineCell.ITEM), CELLS.index(LineCell.QUANTITY)
_DESCRIPTION_CHARACTERS = 14  # the least width for wrapping a description
_Hint = QAbstractItemDelegate.EndEditHint
_CONFIRMING = {
    Qt.Key.Key_Return: _Hint.SubmitModelCache,
    Qt.Key.Key_Enter: _Hint.SubmitModelCache,
    Qt.Key.Key_Tab: _Hint.EditNextItem,
}


class LinesView(RowsView):
    def __init__(self, model: LinesModel, document: Document) -> None:
        super().__init__(model, stretch=_ITEM)
        self._lines = model
        self._before: list[object] | None = None  # the rows, while an item is being added
        self.setAccessibleName(tr("Lines"))
        self.setItemDelegateForColumn(_ITEM, _ItemDelegate(document, self))
        self.horizontalHeader().sectionResized.connect(self._follow_item_width)

    @property
    def is_editing(self) -> bool:
        return self.state() is self.State.EditingState

    def show_columns(self, shown: Mapping[LineCell, bool]) -> None:
        for cell, visible in shown.items():
            self.setColumnHidden(CELLS.index(cell), not visible)
        self._keep_items_legible()
        self._wrap_descriptions(self.columnWidth(_ITEM))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._keep_items_legible()

    def _keep_items_legible(self) -> None:
        """Give the item column the spare width, and scroll sideways where there is too little."""
        header, metrics, lines = self.horizontalHeader(), self.fontMetrics(), self._lines
        widths = {
            at: max(column_width(self, lines.columns[at], lines.rows), header.sectionSizeHint(at))
            for at in range(len(CELLS))
            if not self.isColumnHidden(at)
        }
        if any(map(lines.description, lines.rows)):
            widths[_ITEM] = max(widths[_ITEM], _DESCRIPTION_CHARACTERS * metrics.averageCharWidth())
        fits = sum(widths.values()) <= self.viewport().width()
        mode = header.ResizeMode.Stretch if fits else header.ResizeMode.Fixed
        if header.sectionResizeMode(_ITEM) is not mode:
            header.setSectionResizeMode(_ITEM, mode)
        if not fits:
            self.setColumnWidth(_ITEM, widths[_ITEM])

    def _follow_item_width(self, column: int, _: int, width: int) -> None:
        if column == _ITEM:  # while it is being stretched, `columnWidth` is still the old one
            self._wrap_descriptions(width)

    def _wrap_descriptions(self, width: int) -> None:
        metrics = self.fontMetrics()
        for row, line in enumerate(self._lines.rows):
            self.setRowHeight(row, item_cell_height(metrics, self._lines.description(line), width))

    def start_adding(self) -> None:
        self.setFocus()
        self._edit_cell(len(self._lines.rows) - 1, _ITEM)

    def commitData(self, editor: QWidget) -> None:
        if self._lines.rows[self.currentIndex().row()] is None:
            self._before = list(self._lines.rows)
        super().commitData(editor)

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        added, current = self._added_row(), self.currentIndex()
        confirmed = hint in _CONFIRMING.values()
        super().closeEditor(editor, hint if added is None else _Hint.NoHint)
        if added is not None and confirmed:
            self._edit_cell(added, _QUANTITY)
        elif hint is _Hint.SubmitModelCache and current.row() == len(self._lines.rows) - 2:
            self.setCurrentIndex(self._lines.index(current.row() + 1, _ITEM))

    def _added_row(self) -> int | None:
        """Return the row of the item that was just added: a new line, or its existing one."""
        before, self._before = self._before, None
        pairs = enumerate(zip(before or [], self._lines.rows, strict=False))
        return next(
            (row for row, (old, new) in pairs if old != new and isinstance(new, OrderLine)), None
        )

    def _edit_cell(self, row: int, column: int) -> None:
        self.setCurrentIndex(self._lines.index(row, column))
        self.edit(self.currentIndex())


class _ItemEditor(QLineEdit):
    """An item field with suggestions, in which Enter and Tab confirm even while they show.

    Otherwise those keys would bypass the delegate and only hide the suggestions.
    """

    confirmed = Signal(object)  # with what should follow

    def __init__(self, codes: list[str], parent: QWidget) -> None:
        super().__init__(parent)
        self._completer = QCompleter(codes, self)
        self._completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self._completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.setCompleter(self._completer)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() is QEvent.Type.KeyPress:
            popup, key = self._completer.popup(), Qt.Key(event.key())
            if key in _CONFIRMING and popup and popup.isVisible():
                popup.hide()
                event.accept()
                self.confirmed.emit(_CONFIRMING[key])
                return True
        return super().event(event)


class _ItemDelegate(ItemCellDelegate):
    """Shows the description below the code, and suggests the zone's items while a code is typed."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document = document

    def createEditor(
        self, parent: QWidget, option: QStyleOptionViewItem, index: ModelIndex
    ) -> QWidget:
        editor = _ItemEditor(list(self._document.project.items_by_code), parent)
        accept_item_scans(editor)

        def finish(hint: _Hint) -> None:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, hint)

        editor.confirmed.connect(finish)
        return editor
