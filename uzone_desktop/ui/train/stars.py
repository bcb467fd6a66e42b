"""Stars for a round, drawn rather than typed, since not every font has them."""

import cmath
import math

from PySide6.QtCore import QEasingCurve, QPointF, QRectF, QSize, Qt, QVariantAnimation
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QLabel, QSizePolicy

from uzone_desktop.language.translation import tr
from uzone_desktop.training.profile import MOST_STARS
from uzone_desktop.ui.common.theme import colours

_GOLD = "#f2b01e"
_MILLISECONDS_A_STAR = 350
_CORNERS = [cmath.rect(0.48 if at % 2 else 1, math.pi * (at / 5 - 0.5)) for at in range(10)]


def stars_text(count: int) -> str:
    return tr("Stars: {count} of {most}", count=count, most=MOST_STARS)


def paint_stars(painter: QPainter, box: QRectF, earned: float) -> None:
    """Paint the stars from the left of the box. A fraction of `earned` is a growing star."""
    radius = box.height() / 2
    for index in range(MOST_STARS):
        centre = QPointF(box.left() + radius * (1 + 2.2 * index), box.center().y())
        painter.setPen(QPen(QColor(colours().outline), 1.2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawPolygon(_star(centre, radius * 0.86))
        if (grown := min(earned - index, 1)) > 0:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(_GOLD))
            pop = QEasingCurve(QEasingCurve.Type.OutBack).valueForProgress(grown)
            painter.drawPolygon(_star(centre, radius * pop))


def _star(centre: QPointF, radius: float) -> QPolygonF:
    return QPolygonF([centre + QPointF(each.real, each.imag) * radius for each in _CORNERS])


class StarRating(QLabel):
    """Shows the stars of a round, which appear one after another."""

    def __init__(self, earned: int) -> None:
        super().__init__()
        self.setProperty("role", "huge")
        self.setAccessibleName(stars_text(earned))
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self._growth = QVariantAnimation(self)
        self._growth.setStartValue(0.0)
        self._growth.setEndValue(float(earned))
        self._growth.setDuration(earned * _MILLISECONDS_A_STAR)
        self._growth.valueChanged.connect(lambda: self.update())
        self._growth.start()

    def sizeHint(self) -> QSize:
        height = round(self.fontMetrics().height() * 1.3)
        return QSize(round(height * 1.1 * MOST_STARS), height)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_stars(
                painter, QRectF(self.rect()).adjusted(2, 2, 0, -2), self._growth.currentValue()
            )
