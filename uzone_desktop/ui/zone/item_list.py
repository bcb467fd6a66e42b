"""A short list of items that can be dragged."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from uzone_desktop.model import Item
from uzone_desktop.text.language import tr
from uzone_desktop.ui.theme import colours
from uzone_desktop.ui.widgets.tables import Column, RowsModel, RowsView
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.menus import item_actions


class HintedView(RowsView):
    """While it has no rows, it says what it is for."""

    hint = ""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.model().rowCount() == 0:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(8, 0, -8, 0), flags, self.hint)


class ItemsView(HintedView):
    """Rows of items, with the menu that stands in for dragging them."""

    def __init__(self, editor: ZoneEditor, model: RowsModel[Item], name: str) -> None:
        super().__init__(model, stretch=1)
        self.items = model
        # To a hidden table all rows count as in view, and it would measure every one.
        self.setAccessibleName(name)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        item_actions(self, editor, self.selected_codes)

    def selected_items(self) -> list[Item]:
        # By ranges: asking Qt for 5,000 selected rows calls the model for every cell.
        selection = self.selectionModel().selection()
        ranges = map(selection.at, range(selection.count()))
        rows = {row for part in ranges for row in range(part.top(), part.bottom() + 1)}
        return [self.items.rows[row] for row in sorted(rows)]

    def selected_codes(self) -> list[str]:
        return [item.code for item in self.selected_items()]


class ItemList(ItemsView):
    def __init__(self, editor: ZoneEditor, name: str, hint: str) -> None:
        columns = [
            Column[Item](tr("Code"), lambda item: item.code),
            Column[Item](tr("Description"), lambda item: item.description),
        ]
        super().__init__(editor, RowsModel(columns), name)
        self.hint = hint
        self.horizontalHeader().hide()
        self.setMinimumSize(90, 40)

    def show_items(self, items: Sequence[Item]) -> None:
        if items != self.items.rows:
            self.clearSelection()  # the same rows now hold other items
            self.items.show_rows(items)
