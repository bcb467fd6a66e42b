"""The zone's size, for a quick try without leaving the Plan workspace."""

from collections.abc import Collection
from functools import partial

from PySide6.QtWidgets import QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Side
from uzone_desktop.model.resizing import ARMS, END_WALL, reshape_zone, with_column_count
from uzone_desktop.model.zone import ARM_COLUMN_LIMITS, END_COLUMN_LIMITS
from uzone_desktop.text.zones import arm_columns_name
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.widgets.controls import form, label
from uzone_desktop.ui.widgets.number_box import NumberBox


class ZoneSizeForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.arm_columns = NumberBox(ARM_COLUMN_LIMITS)
        self.end_columns = NumberBox(END_COLUMN_LIMITS)
        self._arms_name = label()
        self._arms_name.setBuddy(self.arm_columns)
        layout = form()
        layout.addRow(self._arms_name, self.arm_columns)
        layout.addRow(tr("Columns on the end wall"), self.end_columns)
        self.setLayout(layout)
        self._refresh()
        document.setup_changed.connect(self._refresh)
        self.arm_columns.valueChanged.connect(partial(self._extend, ARMS))
        self.end_columns.valueChanged.connect(partial(self._extend, END_WALL))

    def _refresh(self) -> None:
        zone = self._document.project.zone
        self._arms_name.setText(arm_columns_name(zone))
        self.arm_columns.show_value(zone.arm_columns)
        self.end_columns.show_value(zone.end_columns)

    def _extend(self, sides: Collection[Side], count: float) -> None:
        project = self._document.project
        shape = with_column_count(project.zone, sides, int(count))
        self._document.edit(tr("resize zone"), reshape_zone(project, shape))
        self._refresh()  # shrinking stops short of the last stillage
