"""The To check list: every open question, each with the buttons that answer it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.widgets.controls import STRETCH, column, label


class ToCheckPanel(QWidget):
    count_changed = Signal(int)
    order_chosen = Signal(str)
    correction_requested = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.count = 0
        self.setLayout(column(label(tr("To check"), "heading"), STRETCH))
