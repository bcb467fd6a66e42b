"""Lays out short facts side by side, such as a due time and a destination."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.canvas import Canvas, TextLine
from uzone_desktop.drawing.sheets.strips import Graphic
from uzone_desktop.drawing.sheets.typesetter import Typesetter

_BETWEEN_TEXTS = 14.0
_AFTER_LABEL = 4.0


class LabelledText(NamedTuple):
    """A value with an optional small label before it, such as "Due" before "14:00"."""

    words: TextLine
    label: TextLine | None = None

    @property
    def indent(self) -> float:
        return self.label.width + _AFTER_LABEL if self.label else 0.0


_Row = list[tuple[float, TextLine]]  # each text with its distance from the left


def flow_into_rows(
    typesetter: Typesetter, texts: Iterable[LabelledText], width: float
) -> list[Graphic]:
    """Fill rows with the texts from left to right. Only a text wider than a row is broken."""
    rows: list[_Row] = []
    left = width
    for text in (piece for each in texts for piece in _pieces(typesetter, each, width)):
        length = text.indent + text.words.width
        if left + length > width or not rows:
            rows.append([])
            left = 0.0
        if text.label:
            rows[-1].append((left, text.label))
        rows[-1].append((left + text.indent, text.words))
        left += length + _BETWEEN_TEXTS
    return [
        Graphic(width, max(line.height for _, line in row), partial(_paint, row)) for row in rows
    ]


def _pieces(typesetter: Typesetter, text: LabelledText, width: float) -> Iterator[LabelledText]:
    """Break a text that is wider than `width` into pieces that fit."""
    if text.label and text.indent > width / 2:
        yield from map(LabelledText, typesetter.wrapped(text.label, width))
        text = LabelledText(text.words)
    first, *rest = typesetter.wrapped(text.words, width - text.indent)
    yield LabelledText(first, text.label)
    yield from map(LabelledText, rest)


def _paint(row: _Row, canvas: Canvas, box: QRectF) -> None:
    baseline = max(line.style.baseline(box.center().y()) for _, line in row)
    for left, line in row:
        canvas.write_at(line, box.left() + left, baseline)
