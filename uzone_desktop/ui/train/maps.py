"""The zone map, with stillages marked boldly enough for a game."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal, NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen, QResizeEvent
from PySide6.QtWidgets import QToolButton

from uzone_desktop.drawing.colours import text_colour_on
from uzone_desktop.drawing.fonts import sized_font
from uzone_desktop.drawing.map import Viewport
from uzone_desktop.model import Zone
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.map_view import MapView

_SMALLEST_TEXT = 8  # pixels
_SIZE_AT_NORMAL_TEXT = (700, 400)  # pixels


class StillageHighlight(NamedTuple):
    tone: Literal["accent", "good", "warning", "danger"]
    text: str


WRONG_HIGHLIGHT = StillageHighlight("danger", "×")


def without_labels(zone: Zone) -> Zone:
    """Return the zone with blank location codes, so that the map gives nothing away."""
    return replace(zone, codes=dict.fromkeys(zone.stillages, " "))


class HighlightMap(MapView):
    def __init__(self) -> None:
        super().__init__()
        self.highlights: Mapping[int, StillageHighlight] = {}

    def show_highlights(self, highlights: Mapping[int, StillageHighlight]) -> None:
        self.highlights = highlights
        self.update()

    def make_passive(self) -> None:
        """Turn the map into a picture, without zoom buttons or keyboard focus."""
        self.leave_keyboard_to_page()
        for zoom_button in self.findChildren(QToolButton):
            zoom_button.hide()

    def leave_keyboard_to_page(self) -> None:
        for widget in (self, *self.findChildren(QToolButton)):
            widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def resizeEvent(self, event: QResizeEvent) -> None:
        width, height = _SIZE_AT_NORMAL_TEXT
        self.text_scale = max(min(self.width() / width, self.height() / height, 1.7), 0.8)

    def paint_overlay(self, painter: QPainter, viewport: Viewport) -> None:
        for stillage, highlight in self.highlights.items():
            box, colour = (
                viewport.stillage_box(stillage),
                QColor(getattr(colours(), highlight.tone)),
            )
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colour)
            painter.drawRoundedRect(box, 3, 3)
            painter.setPen(text_colour_on(colour))
            largest = (2.4 if highlight is WRONG_HIGHLIGHT else 1.15) * viewport.text_size
            _write_to_fit(painter, box, highlight.text, largest)
        painter.setPen(QPen(QColor(colours().text), 3))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for stillage in self.scene.selected:
            painter.drawRoundedRect(viewport.stillage_box(stillage).adjusted(-2, -2, 2, 2), 4, 4)


def _write_to_fit(painter: QPainter, box: QRectF, text: str, largest: float) -> None:
    """Write the text as large as fits the box, and turn it if the box is tall and narrow."""
    width = QFontMetricsF(sized_font(100, bold=True)).horizontalAdvance(text) / 100 or 1
    painter.save()
    painter.translate(box.center())
    if box.height() > box.width() and width * largest * 0.8 > box.width():
        painter.rotate(90)
        box = box.transposed()
    box = box.translated(-box.center())
    size = min(largest, 0.88 * box.width() / width, 0.8 * box.height())
    painter.setFont(sized_font(max(int(size), _SMALLEST_TEXT), bold=True))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
    painter.restore()
