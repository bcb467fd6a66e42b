"""A short list of items that can be dragged."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Item
from uzone_desktop.text.zones import location_list
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.tables import RowsModel, RowsView, TableColumn
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.menus import item_actions
from uzone_desktop.ui.zone.selection import ItemsToMove

_ELSEWHERE = 2  # a column of the list


class RowsViewWithHint(RowsView):
    """A table view that shows a hint while it has no rows."""

    hint = ""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.model().rowCount() == 0:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(8, 0, -8, 0), flags, self.hint)


class ItemsView(RowsViewWithHint):
    """A view of items, with a context menu that does the same as dragging them."""

    def __init__(self, editor: ZoneEditor, model: RowsModel[Item], name: str) -> None:
        super().__init__(model, stretch=1)
        self.items = model
        self.origin: int | None = None  # the stillage whose contents it lists
        self.setAccessibleName(name)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        item_actions(self, editor, self.items_to_move)

    def selected_items(self) -> list[Item]:
        # By ranges: asking Qt for 5,000 selected rows calls the model for every cell.
        selection = self.selectionModel().selection()
        ranges = map(selection.at, range(selection.count()))
        rows = {row for part in ranges for row in range(part.top(), part.bottom() + 1)}
        return [self.items.rows[row] for row in sorted(rows)]

    def selected_codes(self) -> list[str]:
        return [item.code for item in self.selected_items()]

    def items_to_move(self) -> ItemsToMove:
        return ItemsToMove(self.selected_codes(), self.origin)


class ItemList(ItemsView):
    def __init__(self, editor: ZoneEditor, name: str, hint: str) -> None:
        columns = [
            TableColumn[Item](tr("Code"), lambda item: item.code),
            TableColumn[Item](tr("Description"), lambda item: item.description),
            TableColumn[Item](tr("Location"), self._elsewhere),
        ]
        super().__init__(editor, RowsModel(columns), name)
        self._editor = editor
        self.hint = hint
        self.horizontalHeader().hide()
        self.setMinimumSize(90, 40)

    def show_items(self, items: Sequence[Item], origin: int | None = None) -> None:
        if (items, origin) != (self.items.rows, self.origin):
            self.clearSelection()  # the same rows now hold other items
            self.origin = origin
            self.items.show_rows(items)
            self.setColumnHidden(_ELSEWHERE, not any(item.other_stillages for item in items))

    def _elsewhere(self, item: Item) -> str:
        others = [stillage for stillage in item.stillages if stillage != self.origin]
        names = location_list(self._editor.project.zone, others)
        return tr("also in {locations}", locations=names) if others else ""
