"""The type faces and the few marks that sheets are made of. Units are points."""

from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from uzone_desktop.drawing.colours import PAPER
from uzone_desktop.drawing.fonts import sized_font

HAIRLINE = 0.4
RULE = 0.9
SHADE = "#ececec"


class Face(NamedTuple):
    size: int
    bold: bool = False
    colour: str = PAPER.text

    @property
    def line_height(self) -> float:
        # Not the font's own, so that pages break alike on every computer.
        return 1.25 * self.size

    def font(self) -> QFont:
        return sized_font(self.size, bold=self.bold)


TITLE = Face(22, bold=True)
FIGURE = Face(16, bold=True)
HEADING = Face(12, bold=True)
STRONG = Face(10, bold=True)
BODY = Face(10)
NOTE = Face(9)
CAPTION = Face(8, colour=PAPER.muted)
COLUMN_HEAD = Face(8, bold=True)


class Align(Enum):
    """The share of the spare room that goes to the left."""

    LEFT = 0.0
    CENTRE = 0.5
    RIGHT = 1.0


class Line(NamedTuple):
    """Text that has been measured."""

    text: str
    face: Face
    width: float
    align: Align = Align.LEFT

    @property
    def height(self) -> float:
        return self.face.line_height

    def paint(self, canvas: "Canvas", box: QRectF) -> None:
        canvas.write(self, box)


class Canvas:
    def __init__(self, painter: QPainter, left_margin: float, scale: float) -> None:
        self.painter = painter
        self._left_margin, self._scale = left_margin, scale
        self._fonts: dict[Face, QFont] = {}

    def snapped(self, x: float, spacing: float) -> float:
        """The nearest line of a grid that starts at the paper's edge, spaced in true points."""
        on_paper = self._left_margin + x * self._scale
        return (round(on_paper / spacing) * spacing - self._left_margin) / self._scale

    def write(self, line: Line, box: QRectF) -> None:
        """Capitals and figures come out centred between the top and the bottom of the box."""
        face = line.face
        if face not in self._fonts:
            self._fonts[face] = face.font()
        self.painter.setFont(self._fonts[face])
        self.painter.setPen(QColor(face.colour))
        left = box.left() + (box.width() - line.width) * line.align.value
        self.painter.drawText(QPointF(left, box.center().y() + 0.355 * face.size), line.text)

    def rule(self, box: QRectF, y: float, weight: float = HAIRLINE) -> None:
        """A line as wide as the box."""
        self.painter.setPen(_pen(weight))
        self.painter.drawLine(QLineF(box.left(), y, box.right(), y))

    def outline(self, box: QRectF, weight: float = HAIRLINE, radius: float = 0) -> None:
        self.painter.setPen(_pen(weight))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRoundedRect(box, radius, radius)

    def fill(self, box: QRectF, colour: QColor | str, radius: float = 0) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(QColor(colour))
        self.painter.drawRoundedRect(box, radius, radius)


def _pen(weight: float) -> QPen:
    colour = QColor(PAPER.outline if weight <= HAIRLINE else PAPER.text)
    return QPen(colour, weight, c=Qt.PenCapStyle.FlatCap)
