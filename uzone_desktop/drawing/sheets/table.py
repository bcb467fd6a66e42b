"""Tables whose columns fit their contents and whose rows stay whole."""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.canvas import (
    COLUMN_HEAD,
    HAIRLINE,
    NOTE,
    RULE,
    Align,
    Canvas,
    Line,
)
from uzone_desktop.drawing.sheets.strips import Drawing, Strip
from uzone_desktop.drawing.sheets.typesetter import Typesetter

Cell = Sequence[Line | Drawing]  # one above the other

GUTTER = 9.0
_AIR = 14.0  # what a gutter may grow by before a stretching column takes the rest
_INSET = 4.0
_PADDING = 8.0  # above and below a row, together
_LEAST_PADDING = 2.5


class Column(NamedTuple):
    title: str
    align: Align = Align.LEFT
    stretch: bool = False  # takes the spare width; if none does, all share it


class TableSetter:
    def __init__(
        self, setter: Typesetter, columns: Sequence[Column], rows: Sequence[Sequence[Cell]]
    ) -> None:
        self._setter = setter
        titles = [[setter.line(column.title, COLUMN_HEAD, column.align)] for column in columns]
        gutter = min(GUTTER, setter.width / 4 / len(columns))
        room = setter.width - 2 * _INSET - gutter * (len(columns) - 1)
        contents = [[part for row in rows for part in row[at]] for at in range(len(columns))]
        self._widths = _column_widths(setter, columns, contents, room)
        self._lefts = list(accumulate((width + gutter for width in self._widths), initial=_INSET))
        self.header = self._strip(self._wrapped(titles), RULE)._replace(keep_with_next=True)

    def row(self, cells: Sequence[Cell], *subheaders: Strip) -> list[Strip]:
        """One strip, unless the row is so tall that it might not fit on any page."""
        wrapped = self._wrapped(cells)
        tallest = self._setter.height * 0.7
        pieces = [_cut(cell, tallest) for cell in wrapped]
        count = max(map(len, pieces))
        return [
            self._strip(
                [cell[at] if at < len(cell) else [] for cell in pieces],
                HAIRLINE if at == count - 1 else 0,
            )._replace(headers=(self.header, *subheaders))
            for at in range(count)
        ]

    def _wrapped(self, cells: Sequence[Cell]) -> list[Cell]:
        return [
            [
                piece
                for part in cell
                for piece in (
                    self._setter.wrapped(part, width) if isinstance(part, Line) else [part]
                )
            ]
            for cell, width in zip(cells, self._widths, strict=True)
        ]

    def _strip(self, cells: Sequence[Cell], rule: float) -> Strip:
        height = max(map(stack_height, cells)) + _PADDING
        paint = partial(_paint_row, cells, self._lefts, self._widths, rule)
        return Strip(height, paint, _PADDING - _LEAST_PADDING)


def table(
    setter: Typesetter, columns: Sequence[Column], rows: Sequence[Sequence[Cell]]
) -> list[Strip]:
    grid = TableSetter(setter, columns, rows)
    strips = [strip for row in rows for strip in grid.row(row)]
    return [grid.header._replace(keep_with_next=bool(strips)), *strips]


def text_table(
    setter: Typesetter, columns: Sequence[Column], rows: Sequence[Sequence[str]]
) -> list[Strip]:
    cells = [
        [[setter.line(text, NOTE, column.align)] for text, column in zip(row, columns, strict=True)]
        for row in rows
    ]
    return table(setter, columns, cells)


def stack_height(parts: Cell) -> float:
    return sum(part.height for part in parts)


def paint_stack(parts: Cell, canvas: Canvas, box: QRectF) -> None:
    """One above the other, centred between the top and the bottom of the box."""
    left, width, top = box.left(), box.width(), box.center().y() - stack_height(parts) / 2
    for part in parts:
        part.paint(canvas, QRectF(left, top, width, part.height))
        top += part.height


def _paint_row(
    cells: Sequence[Cell],
    lefts: Sequence[float],
    widths: Sequence[float],
    rule: float,
    canvas: Canvas,
    box: QRectF,
) -> None:
    for cell, left, width in zip(cells, lefts, widths, strict=False):
        paint_stack(cell, canvas, QRectF(box.left() + left, box.top(), width, box.height()))
    if rule:
        canvas.rule(box, box.bottom() - rule / 2, rule)


def _cut(cell: Cell, tallest: float) -> list[Cell]:
    pieces: list[list[Line | Drawing]] = [[]]
    for part in cell:
        if pieces[-1] and stack_height(pieces[-1]) + part.height > tallest:
            pieces.append([])
        pieces[-1].append(part)
    return list(pieces)


def _column_widths(
    setter: Typesetter, columns: Sequence[Column], contents: Sequence[Cell], room: float
) -> list[float]:
    """Every column gets what it wants if there is room. If not, the widest ones wrap."""
    wanted, least = [], []
    for column, parts in zip(columns, contents, strict=True):
        title = setter.line(column.title, COLUMN_HEAD).width
        wanted.append(max([title, *(part.width for part in parts)]))
        least.append(max((part.width for part in parts if isinstance(part, Drawing)), default=0))
    spare = room - sum(wanted)
    if spare < 0:
        return _capped(wanted, least, room)
    air = min(_AIR, spare / len(columns))
    shares = [column.stretch or not any(other.stretch for other in columns) for column in columns]
    rest = (spare - air * len(columns)) / sum(shares)
    return [width + air + rest * share for width, share in zip(wanted, shares, strict=True)]


def _capped(wanted: Sequence[float], least: Sequence[float], room: float) -> list[float]:
    """The widths under the highest common cap at which they fit, found by bisection."""

    def under(cap: float) -> list[float]:
        return [max(low, min(high, cap)) for low, high in zip(least, wanted, strict=True)]

    fits, too_wide = 1.0, room
    while too_wide - fits > 0.01:
        cap = (fits + too_wide) / 2
        fits, too_wide = (cap, too_wide) if sum(under(cap)) <= room else (fits, cap)
    return under(fits)
