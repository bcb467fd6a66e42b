"""The zone's size, for a quick try without leaving the Plan workspace."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from uzone_desktop.model.resizing import reshaped
from uzone_desktop.model.zone import ARM_COLUMN_LIMITS, END_COLUMN_LIMITS
from uzone_desktop.text.language import tr
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.widgets.controls import form
from uzone_desktop.ui.widgets.number_box import NumberBox


class ZoneSizeForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.arm_columns = NumberBox(ARM_COLUMN_LIMITS)
        self.end_columns = NumberBox(END_COLUMN_LIMITS)
        self.setLayout(
            form(
                (tr("Columns on each arm"), self.arm_columns),
                (tr("Columns on the end wall"), self.end_columns),
            )
        )
        self._refresh()
        document.changed.connect(self._refresh)
        self.arm_columns.valueChanged.connect(self._resize_zone)
        self.end_columns.valueChanged.connect(self._resize_zone)

    def _refresh(self) -> None:
        zone = self._document.project.zone
        self.arm_columns.show_value(zone.arm_columns)
        self.end_columns.show_value(zone.end_columns)

    def _resize_zone(self) -> None:
        project = self._document.project
        shape = replace(
            project.zone,
            arm_columns=int(self.arm_columns.value()),
            end_columns=int(self.end_columns.value()),
            codes={},
            out_of_use=frozenset(),
        )
        self._document.edit(tr("resize zone"), reshaped(project, shape))
