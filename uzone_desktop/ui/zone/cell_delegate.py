"""The delegate that edits a cell of the item table."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import (
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.tables import ModelIndex

_CONFIRMING = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab, Qt.Key.Key_Backtab)


class CellDelegate(QStyledItemDelegate):
    """Frames the current cell, and keeps its editor open if the text is refused."""

    def __init__(self, view: QTableView) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: ModelIndex) -> None:
        super().paint(painter, option, index)
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QPen(QColor(colours().accent)))
            painter.drawRect(option.rect.adjusted(0, 0, -1, -1))

    def setEditorData(self, editor: QWidget, index: ModelIndex) -> None:
        # The table is refreshed whenever a plan arrives, which must not wipe what is being typed.
        if not (isinstance(editor, QLineEdit) and editor.isModified()):
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: ModelIndex) -> None:
        if isinstance(editor, QLineEdit) and editor.isModified():
            self._store(editor, index)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        confirmed = (
            isinstance(event, QKeyEvent)
            and event.type() is QEvent.Type.KeyPress
            and event.key() in _CONFIRMING
        )
        if (
            confirmed
            and isinstance(editor, QLineEdit)
            and editor.isModified()
            and not self._store(editor, self._view.currentIndex())
        ):
            return True
        return super().eventFilter(editor, event)

    def _store(self, editor: QLineEdit, index: ModelIndex) -> bool:
        text = editor.text()
        editor.setModified(False)
        stored = self._view.model().setData(index, text)
        if not stored:
            editor.setText(text)
            editor.setModified(True)
        return stored
