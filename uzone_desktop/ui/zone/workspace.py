"""Lays out the Zone workspace and connects its panels."""

from functools import partial

from PySide6.QtCore import QItemSelectionModel, QModelIndex, QPoint, QPointF, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QStackedWidget, QTabWidget, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.model import editing
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.settings.cart_and_depot_form import CartAndDepotForm
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    column,
    local_action,
    panel,
    row,
    scroll_area,
    splitter,
)
from uzone_desktop.ui.zone.cards import NotPlacedCard, StillageCard
from uzone_desktop.ui.zone.commands import ZoneCommands
from uzone_desktop.ui.zone.depot_drag import DepotDrag
from uzone_desktop.ui.zone.dragging import Drag, DragController
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.editor_map import DragHandle
from uzone_desktop.ui.zone.item_drag import DropTargets, ItemDrag
from uzone_desktop.ui.zone.item_list import ItemsView
from uzone_desktop.ui.zone.items_panel import ItemsPanel
from uzone_desktop.ui.zone.layout_drags import ColumnDrag, EdgeDrag, HandleDrag, PaletteDrag
from uzone_desktop.ui.zone.layout_panel import LayoutPanel, PaletteButton
from uzone_desktop.ui.zone.map_panel import MapPanel
from uzone_desktop.ui.zone.order_card import OrderCard
from uzone_desktop.ui.zone.selection import EditorMode, ItemsToMove

_LAYOUT_TAB = 1


class ZoneWorkspace(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.editor = editor = ZoneEditor(document, self)
        self.commands = ZoneCommands(editor)
        self.map_panel = MapPanel(editor)
        self.map = self.map_panel.map
        self.stillage = StillageCard(editor)
        self.order = OrderCard(editor)
        self.not_placed = NotPlacedCard(editor)
        self.items = ItemsPanel(editor)
        self.columns = LayoutPanel(editor)
        self.settings = CartAndDepotForm(document)
        self.tabs = QTabWidget()
        self._card = QStackedWidget()
        self._lay_out()
        self.dragger = DragController(self)
        self._join()
        self._refresh()

    def _lay_out(self) -> None:
        self._card.addWidget(self.stillage)
        self._card.addWidget(self.order)
        cards = row(self._card, self.not_placed)
        cards.setSpacing(10)
        cards.setStretch(0, 2)
        cards.setStretch(1, 1)
        sizes: dict[QWidget, int] = {self.map_panel: 470, panel(cards): 155}
        floor = splitter("zone-floor", sizes, self.map_panel, Qt.Orientation.Vertical)
        self.tabs.addTab(self.items, tr("Items"))
        self.tabs.addTab(scroll_area(self.columns), tr("Layout"))
        settings = panel(column(self.settings, STRETCH, margin=6))
        self.tabs.addTab(scroll_area(settings), tr("Cart, picker and depot"))
        panels = splitter("zone", {floor: 830, self.tabs: 510}, floor)
        for each in (floor, panels):
            each.setStretchFactor(1, 1)  # on a small screen the map must not be all that shrinks
        self.setLayout(column(panels))

    def _join(self) -> None:
        table = self.items.table
        order = (self.order, self.commands.order_button)
        self._places = DropTargets(self.dragger, self.map, order, self.not_placed, table)
        self.dragger.watch(self.map, self._drag_from_map)
        for view in (table, self.stillage.list, self.not_placed.list):
            self.dragger.watch(view, partial(self._drag_from_list, view))
        for button in self.columns.buttons:
            self.dragger.watch(button, partial(self._drag_from_palette, button))
        local_action(self, tr("Search"), self._start_searching, QKeySequence.StandardKey.Find)
        self.editor.changed.connect(self._refresh)
        self.editor.mode_changed.connect(self._show_tab_for_mode)
        self.editor.item_added.connect(self._start_typing)
        self.tabs.currentChanged.connect(self._enter_mode_for_tab)
        table.selectionModel().currentRowChanged.connect(self._locate_current_item)

    def _refresh(self) -> None:
        building = self.editor.building_order
        self._card.setCurrentWidget(self.order if building else self.stillage)
        self.not_placed.setVisible(not building or bool(self.not_placed.list.items.rows))

    def _tab_suits_mode(self) -> bool:
        """Return whether the tab and the mode agree.

        Columns are arranged only on the Layout tab.
        """
        return (self.tabs.currentIndex() == _LAYOUT_TAB) == (
            self.editor.mode is EditorMode.ARRANGING
        )

    def _enter_mode_for_tab(self, tab: int) -> None:
        if not self._tab_suits_mode():
            self.editor.enter(EditorMode.ARRANGING if tab == _LAYOUT_TAB else EditorMode.STOCKING)

    def _show_tab_for_mode(self) -> None:
        if not self._tab_suits_mode():
            self.tabs.setCurrentIndex(
                _LAYOUT_TAB if self.editor.mode is EditorMode.ARRANGING else 0
            )

    def _drag_from_map(self, pressed_at: QPoint) -> Drag | None:
        editor, position = self.editor, QPointF(pressed_at)
        match grip := self.map.handle_at(position):
            case DragHandle.ARMS | DragHandle.END_WALL:
                return HandleDrag(editor, self.map, grip, position)
            case DragHandle.DEPOT | DragHandle.MARK:
                return DepotDrag(editor, self.map, self.map.mark_at(position))
        if edge := self.map.edge_at(position):
            return EdgeDrag(editor, self.map, edge, position)
        if spot := self.map.column_under(position):
            return ColumnDrag(editor, self.map, spot)
        stillage = self.map.viewport.stillage_at(position)
        codes = editing.item_codes_in(editor.project, stillage) if stillage else []
        return (
            ItemDrag(editor, self._places, ItemsToMove(codes, stillage), self.map)
            if codes
            else None
        )

    def _drag_from_list(self, view: ItemsView, pressed_at: QPoint) -> Drag | None:
        if not (pressed := view.indexAt(pressed_at)).isValid():
            return None
        # With Ctrl held, the press has just unselected a selected row.
        flags = QItemSelectionModel.SelectionFlag
        view.selectionModel().select(pressed, flags.Select | flags.Rows)
        return ItemDrag(self.editor, self._places, view.items_to_move(), view)

    def _drag_from_palette(self, button: PaletteButton, pressed_at: QPoint) -> Drag:
        button.setDown(False)  # it never sees the release
        return PaletteDrag(self.editor, self.map, button.text(), button.column)

    def _locate_current_item(self, index: QModelIndex) -> None:
        if index.isValid() and self.items.table.hasFocus():
            self.editor.selection.choose_item(self.items.table.items.rows[index.row()])

    def _start_typing(self, code: str) -> None:
        self.tabs.setCurrentWidget(self.items)
        self.items.start_typing(code)

    def _start_searching(self) -> None:
        self.tabs.setCurrentWidget(self.items)
        self.items.search.setFocus(Qt.FocusReason.ShortcutFocusReason)
