"""The type faces and the few marks that sheets are made of. Units are points."""

from enum import Enum
from functools import cache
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
        """On which capitals and figures are centred about that height."""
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
    """The share of the spare room that goes to the left."""

    LEFT = 0.0
    CENTRE = 0.5
    RIGHT = 1.0


class TextLine(NamedTuple):
    """Text that has been measured."""

    text: str
    face: TextStyle
    width: float
    align: Align = Align.LEFT

    @property
    def height(self) -> float:
        return self.face.line_height

    def paint(self, canvas: "Canvas", box: QRectF) -> None:
        canvas.write(self, box)


class Canvas:
    def __init__(self, painter: QPainter, left_margin: float, scale: float) -> None:
        self._painter = painter
        self._left_margin, self._scale = left_margin, scale
        self._fonts: dict[TextStyle, QFont] = {}
        # What the painter is set to, since setting it costs as much as a word does.
        self._face: TextStyle | None = None
        self._ink: str | None = None

    @property
    def painter(self) -> QPainter:
        """For other marks. Ask for it afresh after writing."""
        self._face = self._ink = None
        return self._painter

    def snapped(self, x: float, spacing: float) -> float:
        """The nearest line of a grid that starts at the paper's edge, spaced in true points."""
        on_paper = self._left_margin + x * self._scale
        return (round(on_paper / spacing) * spacing - self._left_margin) / self._scale

    def write(self, line: TextLine, box: QRectF) -> None:
        """Capitals and figures come out centred between the top and the bottom of the box."""
        left = box.left() + (box.width() - line.width) * line.align
        self.write_at(line, left, line.face.baseline(box.center().y()))

    def write_at(self, line: TextLine, left: float, baseline: float) -> None:
        face = line.face
        if face != self._face:
            if face not in self._fonts:
                self._fonts[face] = face.font()
            self._painter.setFont(self._fonts[face])
            self._face = face
        if face.colour != self._ink:
            self._painter.setPen(_colour(face.colour))
            self._ink = face.colour
        # The lines are broken by now, and a search of the PDF will be for a plain space.
        self._painter.drawText(QPointF(left, baseline), line.text.replace("\xa0", " "))

    def rule(self, box: QRectF, y: float, weight: float = THIN_RULE) -> None:
        """A line as wide as the box."""
        self._painter.fillRect(
            QRectF(box.left(), y - weight / 2, box.width(), weight), _rule_colour(weight)
        )

    def outline(self, box: QRectF, weight: float = THIN_RULE, radius: float = 0) -> None:
        self._ink = None
        self._painter.setPen(QPen(_rule_colour(weight), weight, j=Qt.PenJoinStyle.MiterJoin))
        self._painter.setBrush(Qt.BrushStyle.NoBrush)
        self._painter.drawRoundedRect(box, radius, radius)

    def fill(self, box: QRectF, colour: str, radius: float = 0) -> None:
        if not radius:
            self._painter.fillRect(box, _colour(colour))
            return
        self._ink = None
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(_colour(colour))
        self._painter.drawRoundedRect(box, radius, radius)


_colour = cache(QColor)


def _rule_colour(weight: float) -> QColor:
    return _colour(PAPER.outline if weight <= THIN_RULE else PAPER.text)
