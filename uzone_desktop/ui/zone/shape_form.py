"""The five numbers that give a zone its shape."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from uzone_desktop.model import Zone
from uzone_desktop.model import zone as limits
from uzone_desktop.text.language import tr
from uzone_desktop.ui.widgets.controls import form
from uzone_desktop.ui.widgets.number_box import NumberBox


class ShapeForm(QWidget):
    changed = Signal(Zone)  # by the user

    def __init__(self) -> None:
        super().__init__()
        self.arm_columns = NumberBox(limits.ARM_COLUMN_LIMITS)
        self.end_columns = NumberBox(limits.END_COLUMN_LIMITS)
        self.levels = NumberBox(limits.LEVEL_LIMITS)
        self.stillage_width = NumberBox(limits.STILLAGE_WIDTH_LIMITS, 3, tr("m"), 0.05)
        self.gap = NumberBox(limits.GAP_LIMITS, 3, tr("m"), 0.01)
        rows = [
            (tr("Columns on each arm"), self.arm_columns),
            (tr("Columns on the end wall"), self.end_columns),
            (tr("Levels in a column"), self.levels),
            (tr("Width of a stillage"), self.stillage_width),
            (tr("Gap between stillages"), self.gap),
        ]
        self.setLayout(form(*rows))
        for _, box in rows:
            box.setMinimumWidth(box.fontMetrics().averageCharWidth() * 14)
            box.valueChanged.connect(lambda: self.changed.emit(self.shape))

    @property
    def shape(self) -> Zone:
        return Zone(
            int(self.arm_columns.value()),
            int(self.end_columns.value()),
            int(self.levels.value()),
            self.stillage_width.value(),
            self.gap.value(),
        )

    def show_shape(self, zone: Zone) -> None:
        self.arm_columns.show_value(zone.arm_columns)
        self.end_columns.show_value(zone.end_columns)
        self.levels.show_value(zone.levels)
        self.stillage_width.show_value(zone.stillage_width)
        self.gap.show_value(zone.gap)
