"""The form for the heaviest piece allowed on each level."""

from dataclasses import replace
from decimal import Decimal
from functools import partial

from PySide6.QtWidgets import QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.model.zone import LEVEL_LIMITS, PIECE_LIMIT_RANGE
from uzone_desktop.ui.widgets.controls import column, form, label
from uzone_desktop.ui.widgets.number_box import NumberBox
from uzone_desktop.ui.zone.editor import ZoneEditor


class PieceLimitsForm(QWidget):
    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__()
        self._editor = editor
        self.boxes: list[NumberBox] = []  # from the floor up
        self._fields = form()
        for level in range(LEVEL_LIMITS[1]):
            box = NumberBox((0, PIECE_LIMIT_RANGE[1]), 1, tr("kg"))
            box.setSpecialValueText(tr("No limit"))
            box.valueChanged.connect(partial(self._set_limit, level))
            name = tr("Level {number}", number=level + 1) if level else tr("Level 1 (floor)")
            self._fields.insertRow(0, name, box)
            self.boxes.append(box)
        hint = label(tr("Advice never moves a heavier item to that level."), "muted", wrap=True)
        self.setLayout(column(label(tr("Heaviest piece allowed"), "heading"), self._fields, hint))
        self._refresh()
        editor.document.setup_changed.connect(self._refresh)

    def _refresh(self) -> None:
        zone = self._editor.project.zone
        for level, box in enumerate(self.boxes):
            box.show_value(float(zone.level_limit(level) or 0))
            self._fields.setRowVisible(box, level < zone.levels)

    def _set_limit(self, level: int, kilograms: float) -> None:
        zone = self._editor.project.zone
        limits = [zone.level_limit(each) for each in range(zone.levels)]
        limits[level] = Decimal(str(kilograms)) if kilograms else None
        limited = replace(zone, piece_limits=tuple(limits) if any(limits) else ())
        self._editor.apply(tr("change weight limit"), lambda old: replace(old, zone=limited))
