"""A bar that shows the cart's load against its capacity."""

from decimal import Decimal

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from uzone_desktop.language.numbers import kilograms
from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.theme import colours


class LoadGauge(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._load, self._capacity = Decimal(0), Decimal(1)
        self.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)

    def text(self) -> str:
        return _load_text(self._load, self._capacity)

    def show_load(self, load: Decimal, capacity: Decimal) -> None:
        if (load, capacity) != (self._load, self._capacity):
            self._load, self._capacity = load, capacity
            self.setAccessibleName(self.text())
            self.update()

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        widest = _load_text(Decimal("88.888"), Decimal(88))
        return QSize(metrics.horizontalAdvance(widest) + 20, round(metrics.height() * 1.6))

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = colours()
        frame = QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
        filled = QRectF(frame)
        filled.setWidth(frame.width() * float(self._load / self._capacity))
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(theme.outline))
            painter.setBrush(QColor(theme.background))
            painter.drawRoundedRect(frame, 5, 5)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.tint(theme.accent, 0.35))
            painter.drawRoundedRect(filled, 5, 5)
            painter.setPen(QColor(theme.text))
            painter.drawText(frame, Qt.AlignmentFlag.AlignCenter, self.text())


def _load_text(load: Decimal, capacity: Decimal) -> str:
    return tr("Cart: {load} of {capacity}", load=kilograms(load), capacity=kilograms(capacity))
