"""Draws the banner that marks a change sheet, a reprint or another special sheet on every page.

Each kind has its own word, background and pattern, so it can be told from afar in black and white.
"""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPolygonF

from uzone_desktop.drawing.colours import PAPER
from uzone_desktop.drawing.sheets.canvas import Align, Canvas, TextStyle
from uzone_desktop.drawing.sheets.strips import PageStrip
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model.sheet import Sheet, SheetKind

_HEIGHT = 46
_GAP = 5
_FRAME = 3
_WORD_SIZES = range(32, 8, -2)  # the first gives capitals of 8 mm
_MOTIF_SIDE = 24
_MOTIF_PITCH = 30

_Outline = tuple[complex, ...]  # corners, in a square from -1 to 1


def _quarter_turns(*corners: complex) -> _Outline:
    """Return the outline made of these corners and their rotations by 90, 180 and 270 degrees."""
    return tuple(corner * 1j**turn for turn in range(4) for corner in corners)


_TRIANGLE = (-1j, 1 + 1j, -1 + 1j)
_CROSS = _quarter_turns(-0.4j, 0.6 - 1j, 1 - 0.6j)
_PLUS = _quarter_turns(-0.3 - 1j, 0.3 - 1j, 0.3 - 0.3j)
_STRIPE = (0.4 - 1.5j, 1.7 - 1.5j, -0.4 + 1.5j, -1.7 + 1.5j)


class _BannerStyle(NamedTuple):
    word: str
    on_black: bool
    motif: _Outline  # repeated on both sides of the word


_CANCELLED = _BannerStyle(mark("Order cancelled"), True, _CROSS)
_VOID = _BannerStyle(mark("Void"), False, _CROSS)
_REPRINT = _BannerStyle(mark("Reprint"), False, _quarter_turns(-0.55j))
_BY_KIND = {
    SheetKind.CHANGE: _BannerStyle(mark("Change sheet"), True, _TRIANGLE),
    SheetKind.FOLLOW_UP: _BannerStyle(mark("Follow-up"), False, _PLUS),
    SheetKind.REST: _BannerStyle(mark("Rest of the order"), False, _PLUS),
    SheetKind.REPLACEMENT: _BannerStyle(mark("Replacement"), False, _STRIPE),
}


def banners(sheet: Sheet, reprint: bool, typesetter: Typesetter) -> list[PageStrip]:
    """Return the banners that the sheet needs. An order's first, original sheet needs none."""
    chosen = [
        _VOID if sheet.voided else _REPRINT if reprint else None,
        _CANCELLED if sheet.cancels else None if sheet.batch else _BY_KIND.get(sheet.kind),
    ]
    return [_strip(typesetter, banner) for banner in chosen if banner]


def _strip(typesetter: Typesetter, banner: _BannerStyle) -> PageStrip:
    ink = PAPER.background if banner.on_black else PAPER.text
    for size in _WORD_SIZES:
        word = typesetter.line(tr(banner.word).upper(), TextStyle(size, True, ink), Align.CENTRE)
        motifs = int(((typesetter.width - word.width) / 2 - 18) / _MOTIF_PITCH)
        if motifs >= 1:
            break

    def paint(canvas: Canvas, box: QRectF) -> None:
        band = box.adjusted(0, 0, 0, -_GAP)
        canvas.fill(band, PAPER.text)
        if not banner.on_black:
            canvas.fill(band.adjusted(_FRAME, _FRAME, -_FRAME, -_FRAME), PAPER.background)
        canvas.write(word, band)
        painter = canvas.painter
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(ink))
        shape = QPolygonF([QPointF(at.real, at.imag) * _MOTIF_SIDE / 2 for at in banner.motif])
        for inset in (8 + (at + 0.5) * _MOTIF_PITCH for at in range(motifs)):
            for x in (band.left() + inset, band.right() - inset):
                painter.drawPolygon(shape.translated(x, band.center().y()))

    return PageStrip(_HEIGHT + _GAP, paint)
