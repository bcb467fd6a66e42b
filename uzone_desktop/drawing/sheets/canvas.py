"""Defines the text styles of sheets, and draws text, lines and boxes. All units are points."""

from enum import Enum
from functools import cache, lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from uzone_desktop.drawing.colours import PAPER
from uzone_desktop.drawing.fonts import CAPITAL_MIDDLE, sized_font

THIN_RULE = 0.4
THICK_RULE = 0.9
LIGHT_GREY = "#ececec"


class TextStyle(NamedTuple):
    size: int
    bold: bool = False
    colour: str = PAPER.text

    @property
    def line_height(self) -> float:
        # Not the font's own, so that pages break alike on every computer.
        return 1.25 * self.size

    def baseline(self, middle: float) -> float:
        """Return the baseline that centres capitals and digits at the height `middle`."""
        return middle + CAPITAL_MIDDLE * self.size

    def font(self) -> QFont:
        return sized_font(self.size, bold=self.bold)


TITLE = TextStyle(22, bold=True)
LARGE = TextStyle(16, bold=True)
HEADING = TextStyle(12, bold=True)
STRONG = TextStyle(10, bold=True)
BODY = TextStyle(10)
NOTE = TextStyle(9)
CAPTION = TextStyle(8, colour=PAPER.muted)
COLUMN_HEADING = TextStyle(8, bold=True)


class Align(float, Enum):
    """Horizontal alignment. The value is the share of the spare width that goes to the left."""

    LEFT = 0.0
    CENTRE = 0.5
    RIGHT = 1.0


class TextLine(NamedTuple):
    """One line of text with its style and measured width."""

    text: str
    style: TextStyle
    width: float
    align: Align = Align.LEFT

    @property
    def height(self) -> float:
        return self.style.line_height

    def paint(self, canvas: "Canvas", box: QRectF) -> None:
        canvas.write(self, box)


class Canvas:
    """Draws on one page, and avoids setting the painter's font and pen more often than needed."""

    def __init__(self, painter: QPainter, left_margin: float, scale: float) -> None:
        self._painter = painter
        self._left_margin, self._scale = left_margin, scale
        self._fonts: dict[TextStyle, QFont] = {}
        # What the painter is set to, since setting it costs as much as a word does.
        self._style: TextStyle | None = None
        self._pen_colour: str | None = None

    @property
    def painter(self) -> QPainter:
        """Return the painter for other drawing. Ask for it again after each use of the canvas."""
        self._style = self._pen_colour = None
        return self._painter

    def snapped(self, x: float, spacing: float) -> float:
        """Round `x` to a grid that starts at the paper's edge. `spacing` is in points on paper."""
        on_paper = self._left_margin + x * self._scale
        return (round(on_paper / spacing) * spacing - self._left_margin) / self._scale

    def write(self, line: TextLine, box: QRectF) -> None:
        """Draw a line of text in a box, with its capitals and digits centred vertically."""
        left = box.left() + (box.width() - line.width) * line.align
        self.write_at(line, left, line.style.baseline(box.center().y()))

    def write_at(self, line: TextLine, left: float, baseline: float) -> None:
        style = line.style
        if style != self._style:
            if style not in self._fonts:
                self._fonts[style] = style.font()
            self._painter.setFont(self._fonts[style])
            self._style = style
        if style.colour != self._pen_colour:
            self._painter.setPen(_colour(style.colour))
            self._pen_colour = style.colour
        # The lines are broken by now, and a search of the PDF will be for a plain space.
        self._painter.drawText(QPointF(left, baseline), line.text.replace("\xa0", " "))

    def rule(self, box: QRectF, y: float, weight: float = THIN_RULE) -> None:
        """Draw a horizontal line across the box at the height `y`."""
        self._painter.fillRect(
            QRectF(box.left(), y - weight / 2, box.width(), weight), _rule_colour(weight)
        )

    def outline(self, box: QRectF, weight: float = THIN_RULE, radius: float = 0) -> None:
        self._pen_colour = None
        self._painter.setPen(_outline_pen(weight))
        self._painter.setBrush(Qt.BrushStyle.NoBrush)
        self._painter.drawRoundedRect(box, radius, radius)

    def fill(self, box: QRectF, colour: str, radius: float = 0) -> None:
        if not radius:
            self._painter.fillRect(box, _colour(colour))
            return
        self._pen_colour = None
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(_colour(colour))
        self._painter.drawRoundedRect(box, radius, radius)


@cache
def _colour(name: str) -> QColor:
    return QColor(name)


def _rule_colour(weight: float) -> QColor:
    return _colour(PAPER.outline if weight <= THIN_RULE else PAPER.text)


@lru_cache(maxsize=32)
def _outline_pen(weight: float) -> QPen:
    return QPen(_rule_colour(weight), weight, j=Qt.PenJoinStyle.MiterJoin)
