"""The keys and menu entries that do the same as dragging a column."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from uzone_desktop.language.translation import tr
from uzone_desktop.model.layout import ColumnPlace, column_at, column_places
from uzone_desktop.ui.widgets.controls import local_action
from uzone_desktop.ui.zone import layout_edits
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.editor_map import EditorMap
from uzone_desktop.ui.zone.layout_edits import WIDTH_STEP, LayoutEdit
from uzone_desktop.ui.zone.selection import EditorMode


class ColumnActions(QObject):
    """The map's actions for columns. They are enabled only while columns are being arranged."""

    def __init__(self, editor: ZoneEditor, view: EditorMap) -> None:
        super().__init__(view)
        self._editor, self._map = editor, view
        self._steps = [
            self._action(tr("Next column"), partial(self._step, 1), "Right; Down"),
            self._action(tr("Previous column"), partial(self._step, -1), "Left; Up"),
        ]
        edits: list[tuple[str, Callable[[ColumnPlace], LayoutEdit], str]] = [
            (tr("Swap with the next column"), partial(self._shift, 1), "Ctrl+Right; Ctrl+Down"),
            (tr("Swap with the one before"), partial(self._shift, -1), "Ctrl+Left; Ctrl+Up"),
            (tr("Wider"), partial(self._widen, 1), "Shift+Right; Shift+Down"),
            (tr("Narrower"), partial(self._widen, -1), "Shift+Left; Shift+Up"),
            (tr("One level more"), partial(self._stack, 1), "PgUp"),
            (tr("One level fewer"), partial(self._stack, -1), "PgDown"),
            (tr("Remove the column"), layout_edits.remove_column, "Del"),
        ]
        self.edits = [
            self._action(text, partial(self._make, edit), keys) for text, edit, keys in edits
        ]
        self._enable()
        editor.mode_changed.connect(self._enable)

    def _action(self, text: str, effect: Callable[[], None], keys: str) -> QAction:
        action = local_action(self._map, text, effect)
        action.setShortcuts(QKeySequence.listFromString(keys))
        return action

    def _enable(self) -> None:
        for action in (*self._steps, *self.edits):
            action.setEnabled(self._editor.mode is EditorMode.ARRANGING)

    def _step(self, way: int) -> None:
        """Select the next column clockwise if `way` is 1, or the previous one if it is -1."""
        selection, ring = self._editor.selection, column_places(self._editor.project.zone)
        index = ring.index(selection.column) + way if selection.column else 0
        selection.choose_column(ring[index % len(ring)])
        if selection.stillage:
            self._map.reveal(selection.stillage)

    def _make(self, edit: Callable[[ColumnPlace], LayoutEdit]) -> None:
        if spot := self._editor.selection.column:
            self._editor.rearrange(edit(spot))

    def _shift(self, way: int, spot: ColumnPlace) -> LayoutEdit:
        last = len(self._editor.project.zone.columns(spot.side)) - 1
        return layout_edits.move_column(
            spot, ColumnPlace(spot.side, min(max(spot.column + way, 0), last))
        )

    def _widen(self, way: int, spot: ColumnPlace) -> LayoutEdit:
        width = column_at(self._editor.project.zone, spot).width
        return layout_edits.set_column_width(spot, width + way * WIDTH_STEP)

    def _stack(self, way: int, spot: ColumnPlace) -> LayoutEdit:
        levels = column_at(self._editor.project.zone, spot).levels
        return layout_edits.set_column_levels(spot, levels + way)
