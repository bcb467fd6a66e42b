"""The dialog for all stillages' location codes: by pattern, pasted, or typed one by one."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from PySide6.QtCore import QSize
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.faults import describe
from uzone_desktop.importing.pasting import parse_pasted_codes
from uzone_desktop.importing.table import clean_text
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Refusal, Zone
from uzone_desktop.model.location_codes import CodePattern
from uzone_desktop.text.zones import stillage_position
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    form,
    local_action,
    panel,
    row,
)
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog
from uzone_desktop.ui.widgets.map_view import MapView
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.widgets.tables import RowsView, TableColumn
from uzone_desktop.ui.zone.editable_rows import EditableRowsModel
from uzone_desktop.ui.zone.editor_map import stillages_sharing_a_code
from uzone_desktop.ui.zone.items_model import natural_key

CODE_COLUMN = 2
_EXAMPLE = "A-01-1"
_LONGEST_PATTERN = 40  # characters


class _CodesModel(EditableRowsModel[int]):
    sharing_a_code: frozenset[int] = frozenset()

    def colour(self, row: int, column: int) -> str | None:
        return colours().danger if row in self.sharing_a_code else None


class CodesDialog(ConfirmDialog):
    def __init__(
        self,
        parent: QWidget | None,
        zone: Zone,
        moves_items: Callable[[Mapping[int, str]], bool] = lambda _: False,
    ) -> None:
        """Create the dialog. `moves_items` tells whether some codes would move away from items."""
        super().__init__(parent, tr("Location codes"), tr("Use these codes"))
        self._zone, self._moves_items = zone, moves_items
        self.codes = dict.fromkeys(zone.stillages, "") | dict(zone.codes)  # a blank is no code
        self.first = QLineEdit(maxLength=_LONGEST_PATTERN)
        self.first.setPlaceholderText(tr("such as {code}; the rest follow", code=_EXAMPLE))
        self.by_side = QCheckBox(tr("Start at 1 on each side (A, B, C)"))
        self.from_floor = QCheckBox(tr("Count levels from the floor up"))
        self.from_floor.setChecked(True)
        self.follow = QCheckBox(tr("Items go with their codes to the new stillages"))
        self.follow.setToolTip(
            tr("Move the items if they were placed by their codes, as an import places them.")
        )
        self.follow.setChecked(True)
        self.preview = MapView()
        self.preview.text_scale = 0.88
        self.notice = Notice()
        self.model = _CodesModel(
            [
                TableColumn(tr("Stillage"), str, numeric=True),
                TableColumn(tr("Position"), lambda stillage: stillage_position(zone, stillage)),
                TableColumn(tr("Code"), lambda stillage: self.codes[stillage]),
            ],
            CODE_COLUMN,
        )
        self.view = RowsView(self.model, stretch=1)
        self.view.horizontalHeader().setMinimumSectionSize(
            self.fontMetrics().averageCharWidth() * 13
        )
        self.view.setShowGrid(True)
        self.view.setAccessibleName(tr("Location codes"))
        self.paste_button = button(tr("Paste"), self._paste)
        self.paste_button.setToolTip(tr("A column of codes, from the selected row down"))
        self.sort_button = button(tr("Sort"), self._sort)
        self.sort_button.setToolTip(tr("Put the codes in order round the zone: A2 before A10"))
        clear = button(tr("Clear"), lambda: self._change(dict.fromkeys(zone.stillages, "")))
        pattern = form((tr("First code"), self.first), self.by_side, self.from_floor)
        body = row(
            column(pattern, panel(column(self.preview, margin=3), "card")),
            column(self.view, row(self.paste_button, self.sort_button, clear, STRETCH)),
        )
        body.setSpacing(12)
        body.setStretch(0, 3)
        body.setStretch(1, 2)
        self.lay_out(body, self.notice, self.follow)
        self.resize(QSize(1080, 560).boundedTo(self.screen().availableSize() * 0.94))
        local_action(self.view, tr("Paste"), self._paste, QKeySequence.StandardKey.Paste)
        self._change({})
        self._go_to(1)
        self.first.setFocus()
        self.first.textEdited.connect(self._fill)
        self.by_side.toggled.connect(self._fill)
        self.from_floor.toggled.connect(self._fill)
        self.model.typed.connect(self._type)
        self.preview.stillage_clicked.connect(self._go_to)

    def _fill(self) -> None:
        if not self.first.text().strip():
            return
        pattern = CodePattern(
            self.first.text(), self.by_side.isChecked(), self.from_floor.isChecked()
        )
        try:
            self._change(pattern.codes(self._zone))
        except Refusal as refusal:
            self.notice.say(describe(refusal.fault))

    def _type(self, index: int, code: str) -> None:
        self._change({self.model.rows[index]: clean_text(code)})

    def _paste(self) -> None:
        first = max(self.view.currentIndex().row(), 0) + 1
        try:
            self._change(parse_pasted_codes(QGuiApplication.clipboard().text(), self._zone, first))
        except Refusal as refusal:
            self.notice.say(describe(refusal.fault), "danger")

    def _sort(self) -> None:
        coded = {stillage: code for stillage, code in self.codes.items() if code}
        self._change(dict(zip(coded, sorted(coded.values(), key=natural_key), strict=True)))

    def _go_to(self, stillage: int) -> None:
        self.view.setCurrentIndex(self.model.index(stillage - 1, CODE_COLUMN))
        self.view.setFocus()

    def _change(self, codes: Mapping[int, str]) -> None:
        self.codes |= codes
        twins = self.model.sharing_a_code = stillages_sharing_a_code(self.codes)
        self.model.show_rows(self._zone.stillages)
        self.preview.show_scene(
            MapScene(replace(self._zone, codes=dict(self.codes)), selected=twins)
        )
        moving = self._moves_items(self.codes)
        self.follow.setVisible(moving)
        if twins:
            warning = trn(
                "{count} stillage shares its code, so a pick list cannot name it.",
                "{count} stillages share codes, so a pick list cannot tell them apart.",
                len(twins),
            )
            self.notice.say(warning, "warning")
        elif moving:
            question = tr("Some codes now belong to other stillages. Do their items go with them?")
            self.notice.say(question, "warning")
        else:
            self.notice.say(tr("Type the first code, paste a column from Excel, or edit any row."))
