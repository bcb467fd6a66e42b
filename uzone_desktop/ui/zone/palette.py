"""The kinds of column that can be dragged into the zone."""

from statistics import mode

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QSizePolicy, QToolButton

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Column, Side
from uzone_desktop.model.layout import Spot
from uzone_desktop.text.zones import column_measures
from uzone_desktop.ui.common.icons import icon
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.layout_edits import insertion


class PaletteButton(QToolButton):
    """A click stands in for the drag: it adds the column after the selected one."""

    def __init__(self, editor: ZoneEditor, name: str, picture: str, column: Column | None) -> None:
        super().__init__()
        self._editor, self._column = editor, column
        self.setText(name)
        self.setIcon(icon(picture))
        self.setIconSize(QSize(32, 32))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)  # so that Esc reaches a drag
        measures = column_measures(column) if column else tr("Like most in this zone")
        advice = tr("Drag it onto the map, or click to add it after the selected column.")
        self.setToolTip(f"{measures}\n{advice}")
        self.clicked.connect(self._add)

    @property
    def column(self) -> Column:
        zone = self._editor.project.zone
        stacks = (column for side in Side for column in zone.columns(side) if column.levels)
        return self._column or mode(stacks)

    def _add(self) -> None:
        editor = self._editor
        last_on_left = Spot(Side.LEFT, len(editor.project.zone.columns(Side.LEFT)) - 1)
        side, index = editor.selection.column or last_on_left
        editor.rearrange(insertion(Spot(side, index + 1), self.column))


def palette(editor: ZoneEditor) -> list[PaletteButton]:
    return [
        PaletteButton(editor, tr("Stillage stack"), "column-stack", None),
        PaletteButton(editor, tr("Pallet"), "column-pallet", Column(0.8, 1)),
        PaletteButton(editor, tr("Shelf"), "column-shelf", Column(1.0, 4)),
        PaletteButton(editor, tr("Open floor"), "column-open", Column(1.0, 0)),
    ]
