"""The icons in resources/icons, drawn in the theme's text colour."""

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from uzone_desktop.paths import RESOURCES
from uzone_desktop.ui.common.theme import colours


def icon(name: str) -> QIcon:
    """Return the icon of this name. Its SVG `currentColor` follows the theme's text colour."""
    return QIcon(_ThemedIcon((RESOURCES / "icons" / f"{name}.svg").read_text(encoding="utf-8")))


class _ThemedIcon(QIconEngine):
    def __init__(self, svg: str) -> None:
        super().__init__()
        self._svg = svg

    def clone(self) -> QIconEngine:
        return _ThemedIcon(self._svg)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        ink = colours().outline if mode is QIcon.Mode.Disabled else colours().text
        QSvgRenderer(self._svg.replace("currentColor", ink).encode()).render(painter, QRectF(rect))

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return pixmap
