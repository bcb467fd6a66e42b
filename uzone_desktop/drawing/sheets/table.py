"""Tables whose columns fit their contents and whose rows stay whole."""

from collections.abc import Sequence
from itertools import accumulate, zip_longest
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
from uzone_desktop.drawing.sheets.phrases import Phrase, flowed
from uzone_desktop.drawing.sheets.strips import Drawing, Strip
from uzone_desktop.drawing.sheets.typesetter import Typesetter

Cell = Sequence[Line | Drawing]  # one above the other

GUTTER = 9.0
_AIR = 14.0  # what a gutter may grow by before a stretching column takes the rest
_INSET = 4.0
_PADDING = 8.0  # above and below a row, together
_LEAST_PADDING = 2.0
_NARROWEST = 32.0  # for a column that wraps so that codes need not


class Column(NamedTuple):
    title: str
    align: Align = Align.LEFT
    stretch: bool = False  # takes the spare width; if none does, all share it
    whole: bool = False  # holds codes or figures, so the others wrap first


FilledColumn = tuple[Column, Sequence[Cell]]


class TableSetter:
    def __init__(
        self,
        setter: Typesetter,
        columns: Sequence[Column],
        rows: Sequence[Sequence[Cell]],
        remarks_under: int = 0,
    ) -> None:
        self._setter = setter
        titles = [[setter.line(column.title, COLUMN_HEAD, column.align)] for column in columns]
        gutter = min(GUTTER, setter.width / 4 / len(columns))
        room = setter.width - 2 * _INSET - gutter * (len(columns) - 1)
        contents = [[part for row in rows for part in row[at]] for at in range(len(columns))]
        wanted = [
            max(part.width for part in (*title, *parts))
            for title, parts in zip(titles, contents, strict=True)
        ]
        self._wraps = sum(wanted) > room
        self._widths = (
            _capped(wanted, _least_widths(columns, contents, wanted, room), room)
            if self._wraps
            else _widened(columns, wanted, room)
        )
        self._lefts = list(accumulate((width + gutter for width in self._widths), initial=_INSET))
        self._remarks_left = max(
            left for left in self._lefts[: remarks_under + 1] if left < 0.45 * setter.width
        )
        self.header = self._strip(self._wrapped(titles), [], RULE)._replace(keep_with_next=True)

    def row(
        self, cells: Sequence[Cell], *subheaders: Strip, remarks: Sequence[Phrase] = ()
    ) -> list[Strip]:
        """One strip, unless the row is so tall that it might not fit on any page."""
        cells, setter = self._wrapped(cells), self._setter
        under: Cell = flowed(setter, remarks, setter.width - self._remarks_left - _INSET)
        headers, tallest = (self.header, *subheaders), setter.height * 0.55
        whole = self._strip(cells, under, HAIRLINE)._replace(headers=headers)
        if whole.height <= tallest:
            return [whole]
        pieces = zip_longest(*(_cut(cell, tallest) for cell in cells), fillvalue=())
        parts: list[tuple[Sequence[Cell], Cell]] = [(piece, []) for piece in pieces]
        parts += [([], piece) for piece in _cut(under, tallest) if piece]
        return [
            self._strip(*part, HAIRLINE if part is parts[-1] else 0)._replace(headers=headers)
            for part in parts
        ]

    def _wrapped(self, cells: Sequence[Cell]) -> Sequence[Cell]:
        if not self._wraps:
            return cells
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

    def _strip(self, cells: Sequence[Cell], under: Cell, rule: float) -> Strip:
        above, below = max(map(stack_height, cells), default=0), stack_height(under)

        def paint(canvas: Canvas, box: QRectF) -> None:
            x, top = box.left(), box.center().y() - (above + below) / 2
            for cell, left, width in zip(cells, self._lefts, self._widths, strict=False):
                _paint_centred(cell, canvas, x + left, width, top + above / 2)
            _paint_centred(under, canvas, x + self._remarks_left, 0, top + above + below / 2)
            if rule:
                canvas.rule(box, box.bottom() - rule / 2, rule)

        return Strip(above + below + _PADDING, paint, _PADDING - _LEAST_PADDING)


def room_for_another(setter: Typesetter, columns: Sequence[FilledColumn]) -> float:
    """How wide one more column may be before any has to wrap."""
    widths = (
        max([setter.line(column.title, COLUMN_HEAD).width, *(p.width for c in cells for p in c)])
        for column, cells in columns
    )
    return setter.width - 2 * _INSET - sum(widths) - GUTTER * len(columns)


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
    return parts[0].height if len(parts) == 1 else sum(part.height for part in parts)


def paint_stack(parts: Cell, canvas: Canvas, box: QRectF) -> None:
    """One above the other, centred between the top and the bottom of the box."""
    _paint_centred(parts, canvas, box.left(), box.width(), box.center().y())


def _paint_centred(parts: Cell, canvas: Canvas, left: float, width: float, middle: float) -> None:
    top = middle - stack_height(parts) / 2
    for part in parts:
        height = part.height
        if isinstance(part, Line):
            start = left + (width - part.width) * part.align
            canvas.write_at(part, start, part.face.baseline(top + height / 2))
        else:
            part.paint(canvas, QRectF(left, top, width, height))
        top += height


def _cut(cell: Cell, tallest: float) -> list[Cell]:
    pieces: list[list[Line | Drawing]] = [[]]
    for part in cell:
        if pieces[-1] and stack_height(pieces[-1]) + part.height > tallest:
            pieces.append([])
        pieces[-1].append(part)
    return list(pieces)


def _least_widths(
    columns: Sequence[Column], contents: Sequence[Cell], wanted: Sequence[float], room: float
) -> list[float]:
    """A drawing cannot wrap, and a code should not while there is another way."""
    drawn = [
        max((part.width for part in parts if isinstance(part, Drawing)), default=0)
        for parts in contents
    ]
    whole = [
        full if column.whole else least
        for column, full, least in zip(columns, wanted, drawn, strict=True)
    ]
    fits = sum(max(least, min(full, _NARROWEST)) for least, full in zip(whole, wanted, strict=True))
    return whole if fits <= room else drawn


def _widened(columns: Sequence[Column], wanted: Sequence[float], room: float) -> list[float]:
    spare = room - sum(wanted)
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
