"""The Layout tab: the zone's name, the palette, the selected column and the overall size."""

from statistics import mode

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QToolButton, QWidget

from uzone_desktop.importing.table import clean_text
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Column, Side
from uzone_desktop.model.layout import ColumnPlace, column_at
from uzone_desktop.model.zone import ARM_COLUMN_LIMITS, COLUMN_LEVEL_LIMITS, STILLAGE_WIDTH_LIMITS
from uzone_desktop.text.places import side_name
from uzone_desktop.text.zones import column_measures
from uzone_desktop.ui.common.icons import icon
from uzone_desktop.ui.settings.shape_form import ZoneShapeForm
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    column,
    combo_box,
    form,
    icon_button,
    label,
    row,
)
from uzone_desktop.ui.widgets.number_box import NumberBox
from uzone_desktop.ui.zone import layout_edits
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.layout_edits import WIDTH_STEP, LayoutEdit, insert_column
from uzone_desktop.ui.zone.piece_limits import PieceLimitsForm


class PaletteButton(QToolButton):
    """Offers one kind of column to drag. A click adds it after the selected column."""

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
        last_on_left = ColumnPlace(Side.LEFT, len(editor.project.zone.columns(Side.LEFT)) - 1)
        side, index = editor.selection.column or last_on_left
        editor.rearrange(insert_column(ColumnPlace(side, index + 1), self.column))


def palette_buttons(editor: ZoneEditor) -> list[PaletteButton]:
    return [
        PaletteButton(editor, tr("Stillage stack"), "column-stack", None),
        PaletteButton(editor, tr("Pallet"), "column-pallet", Column(0.8, 1)),
        PaletteButton(editor, tr("Shelf"), "column-shelf", Column(1.0, 4)),
        PaletteButton(editor, tr("Door or gap"), "column-open", Column(1.0, 0)),
    ]


_LONGEST_NAME = 60  # characters


class LayoutPanel(QWidget):
    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__()
        self._editor = editor
        self.name = QLineEdit(maxLength=_LONGEST_NAME)
        self.buttons = palette_buttons(editor)
        self.column = ColumnForm(editor)
        self.shape = ZoneShapeForm()
        self.piece_limits = PieceLimitsForm(editor)
        layout = column(
            form((tr("Name of the zone"), self.name)),
            column(label(tr("Drag a column onto the map"), "heading"), row(*self.buttons)),
            self.column,
            column(label(tr("The whole zone"), "heading"), self.shape),
            self.piece_limits,
            STRETCH,
            margin=6,
        )
        layout.setSpacing(14)
        self.setLayout(layout)
        self._refresh()
        editor.document.setup_changed.connect(self._refresh)
        self.name.editingFinished.connect(self._store_name)
        self.shape.changed.connect(editor.reshape)

    def _refresh(self) -> None:
        zone = self._editor.project.zone
        self.shape.show_shape(zone)
        if not self.name.isModified() and self.name.text() != zone.name:
            self.name.setText(zone.name)

    def _store_name(self) -> None:
        if self.name.isModified():
            self.name.setModified(False)
            self._editor.rename_zone(clean_text(self.name.text()))


class ColumnForm(QWidget):
    """Edits the selected column by keyboard, as dragging it or its edge does by mouse."""

    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__()
        self._editor = editor
        self._spot = ColumnPlace(Side.LEFT, 0)
        self.title = label(role="heading")
        self.side = combo_box([side_name(side) for side in Side])
        self.place = NumberBox(ARM_COLUMN_LIMITS)
        self.place.setToolTip(tr("Counted from the entrance, and on the end wall from the left"))
        self.breadth = NumberBox(STILLAGE_WIDTH_LIMITS, 3, tr("m"), WIDTH_STEP)
        self.levels = NumberBox(COLUMN_LEVEL_LIMITS)
        self.remove_button = icon_button(
            "remove",
            tr("Remove the column"),
            lambda: self._make(layout_edits.remove_column(self._spot)),
        )
        fields = form(
            (tr("Side"), self.side),
            (tr("Position"), self.place),
            (tr("Width"), self.breadth),
            (tr("Levels"), self.levels),
        )
        self.setLayout(column(row(self.title, STRETCH, self.remove_button), fields))
        self._refresh()
        editor.changed.connect(self._refresh)
        self.side.activated.connect(self._relocate)
        self.place.valueChanged.connect(self._relocate)
        self.breadth.valueChanged.connect(
            lambda width: self._make(layout_edits.set_column_width(self._spot, width))
        )
        self.levels.valueChanged.connect(
            lambda levels: self._make(layout_edits.set_column_levels(self._spot, int(levels)))
        )

    def _refresh(self) -> None:
        zone, spot = self._editor.project.zone, self._editor.selection.column
        self.setEnabled(spot is not None)
        self.title.setText(tr("Selected column") if spot else tr("Click a column to change it"))
        self._spot = spot = spot or ColumnPlace(Side.LEFT, 0)
        self.side.setCurrentIndex(list(Side).index(spot.side))
        self.place.show_value(spot.column + 1, maximum=len(zone.columns(spot.side)))
        self.breadth.show_value(column_at(zone, spot).width)
        self.levels.show_value(column_at(zone, spot).levels)

    def _relocate(self) -> None:
        side = list(Side)[self.side.currentIndex()]
        index = min(int(self.place.value()) - 1, len(self._editor.project.zone.columns(side)))
        self._make(layout_edits.move_column(self._spot, ColumnPlace(side, index)))

    def _make(self, edit: LayoutEdit) -> None:
        self._editor.rearrange(edit)
        self._refresh()  # a refused figure is put back
