"""Many orders in little room: narrow columns side by side, read downwards and then across."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.canvas import (
    THICK_RULE,
    THIN_RULE,
    Align,
    Canvas,
    TextLine,
    TextStyle,
)
from uzone_desktop.drawing.sheets.strips import PageStrip
from uzone_desktop.drawing.sheets.typesetter import Typesetter

_STYLE = TextStyle(8)
_HEADER = TextStyle(7, bold=True)
_ROW = 10.0
_GUTTER = 12
_BEFORE_FIGURE = 4
_NAME_LIMITS = (40, 110)


class IndexRow(NamedTuple):
    name: str
    figures: tuple[str, str]
    bold: bool = False


class OrderIndex:
    def __init__(self, typesetter: Typesetter, header: IndexRow, rows: Sequence[IndexRow]) -> None:
        self._typesetter, self._header = typesetter, header
        bold = _STYLE._replace(bold=True)
        self._figure_widths = [
            max(
                typesetter.line(header.figures[at], _HEADER).width,
                *(typesetter.line(row.figures[at], bold).width for row in rows),
            )
            + _BEFORE_FIGURE
            for at in (0, 1)
        ]
        low, high = _NAME_LIMITS
        name_width = min(max(low, *(typesetter.line(row.name, bold).width for row in rows)), high)
        narrowest = name_width + sum(self._figure_widths) + _GUTTER
        self._across = int((typesetter.width + _GUTTER) / narrowest)
        self._width = (typesetter.width + _GUTTER) / self._across - _GUTTER

    def rows_fitting(self, height: float) -> int:
        return self._across * max(int(height / _ROW) - 1, 0)

    def strips(self, rows: Sequence[IndexRow]) -> Iterator[PageStrip]:
        down = math.ceil(len(rows) / self._across)
        headers = [self._cell(self._header, _HEADER)] * math.ceil(len(rows) / down)
        yield PageStrip(_ROW + 4, partial(self._paint, headers, THICK_RULE), shrink=4)
        cells = [self._cell(row, _STYLE._replace(bold=row.bold)) for row in rows]
        for at in range(down):
            yield PageStrip(_ROW + 4, partial(self._paint, cells[at::down], THIN_RULE), shrink=4)

    def _cell(self, row: IndexRow, style: TextStyle) -> list[TextLine]:
        return [
            self._typesetter.elided(row.name, style, self._width - sum(self._figure_widths)),
            *(self._typesetter.line(figure, style, Align.RIGHT) for figure in row.figures),
        ]

    def _paint(
        self, cells: Sequence[list[TextLine]], rule: float, canvas: Canvas, box: QRectF
    ) -> None:
        for at, (name, first, second) in enumerate(cells):
            cell = QRectF(at * (self._width + _GUTTER), box.top(), self._width, box.height())
            canvas.write(name, cell)
            canvas.write(first, cell.adjusted(0, 0, -self._figure_widths[1], 0))
            canvas.write(second, cell)
            canvas.rule(cell, cell.bottom(), rule)
