"""Short facts that run on in a line, such as a due time and a destination."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.canvas import Canvas, TextLine
from uzone_desktop.drawing.sheets.strips import Graphic
from uzone_desktop.drawing.sheets.typesetter import Typesetter

_BETWEEN_PHRASES = 14.0
_AFTER_LABEL = 4.0


class LabelledText(NamedTuple):
    words: TextLine
    label: TextLine | None = None

    @property
    def indent(self) -> float:
        return self.label.width + _AFTER_LABEL if self.label else 0.0


_Row = list[tuple[float, TextLine]]  # each text with its distance from the left


def flow_into_rows(
    setter: Typesetter, phrases: Iterable[LabelledText], width: float
) -> list[Graphic]:
    """One for each line. A phrase is broken only if it is longer than a whole line."""
    rows: list[_Row] = []
    left = width
    for phrase in (piece for each in phrases for piece in _pieces(setter, each, width)):
        length = phrase.indent + phrase.words.width
        if left + length > width or not rows:
            rows.append([])
            left = 0.0
        if phrase.label:
            rows[-1].append((left, phrase.label))
        rows[-1].append((left + phrase.indent, phrase.words))
        left += length + _BETWEEN_PHRASES
    return [
        Graphic(width, max(line.height for _, line in row), partial(_paint, row)) for row in rows
    ]


def _pieces(setter: Typesetter, phrase: LabelledText, width: float) -> Iterator[LabelledText]:
    if phrase.label and phrase.indent > width / 2:
        yield from map(LabelledText, setter.wrapped(phrase.label, width))
        phrase = LabelledText(phrase.words)
    first, *rest = setter.wrapped(phrase.words, width - phrase.indent)
    yield LabelledText(first, phrase.label)
    yield from map(LabelledText, rest)


def _paint(row: _Row, canvas: Canvas, box: QRectF) -> None:
    baseline = max(line.face.baseline(box.center().y()) for _, line in row)
    for left, line in row:
        canvas.write_at(line, box.left() + left, baseline)
