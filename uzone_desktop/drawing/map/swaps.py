"""Marks the stillages that change places, each pair with its number."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from uzone_desktop.drawing.colours import Colours
from uzone_desktop.drawing.fonts import sized_font, text_width
from uzone_desktop.drawing.map.scene import MapScene
from uzone_desktop.drawing.map.viewport import Viewport

_BADGE_HEIGHT, _BADGE_PADDING = 1.7, 0.6  # in text sizes


def paint_swaps(painter: QPainter, scene: MapScene, viewport: Viewport, colours: Colours) -> None:
    numbers: dict[int, list[str]] = {}
    for number, pair in enumerate(scene.swaps, 1):
        for stillage in pair:
            numbers.setdefault(stillage, []).append(str(number))
    size = round(viewport.text_size)
    height = _BADGE_HEIGHT * size
    for stillage, each in numbers.items():
        text = ", ".join(each)
        badge = QRectF(0, 0, max(text_width(text, size) + _BADGE_PADDING * size, height), height)
        badge.moveCenter(viewport.stillage_box(stillage).center())
        painter.setFont(sized_font(size, bold=True))
        painter.setPen(QPen(QColor(colours.background), size / 9))
        painter.setBrush(QColor(colours.text))
        painter.drawRoundedRect(badge, height / 2, height / 2)
        painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, text)
