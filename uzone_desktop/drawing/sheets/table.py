"""Lays out tables whose columns fit their contents and whose rows stay on one page."""

from collections.abc import Sequence
from itertools import accumulate, zip_longest
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.canvas import (
    COLUMN_HEADING,
    NOTE,
    THICK_RULE,
    THIN_RULE,
    Align,
    Canvas,
    TextLine,
)
from uzone_desktop.drawing.sheets.labelled_text import LabelledText, flow_into_rows
from uzone_desktop.drawing.sheets.strips import Graphic, PageStrip
from uzone_desktop.drawing.sheets.typesetter import Typesetter

PrintedCell = Sequence[TextLine | Graphic]  # one above the other

COLUMN_GAP = 9.0
_MOST_EXTRA_GAP = 14.0  # what a gutter may grow by before a stretching column takes the rest
_INSET = 4.0
_PADDING = 8.0  # above and below a row, together
_LEAST_PADDING = 2.0
_NARROWEST = 32.0  # for a column that wraps so that codes need not


class PrintedColumn(NamedTuple):
    title: str
    align: Align = Align.LEFT
    stretch: bool = False  # takes the spare width; if none does, all share it
    whole: bool = False  # holds codes or figures, so the others wrap first


FilledColumn = tuple[PrintedColumn, Sequence[PrintedCell]]


class TableLayout:
    """Chooses a table's column widths from all its rows, and makes a strip of each row."""

    def __init__(
        self,
        typesetter: Typesetter,
        columns: Sequence[PrintedColumn],
        rows: Sequence[Sequence[PrintedCell]],
        remarks_under: int = 0,
    ) -> None:
        self._typesetter = typesetter
        titles = [
            [typesetter.line(column.title, COLUMN_HEADING, column.align)] for column in columns
        ]
        gutter = min(COLUMN_GAP, typesetter.width / 4 / len(columns))
        room = typesetter.width - 2 * _INSET - gutter * (len(columns) - 1)
        contents = [[part for row in rows for part in row[at]] for at in range(len(columns))]
        wanted = [
            max(part.width for part in (*title, *parts))
            for title, parts in zip(titles, contents, strict=True)
        ]
        self._wraps = sum(wanted) > room
        self._widths = (
            _capped_widths(wanted, _least_widths(columns, contents, wanted, room), room)
            if self._wraps
            else _stretched_widths(columns, wanted, room)
        )
        self._lefts = list(accumulate((width + gutter for width in self._widths), initial=_INSET))
        self._remarks_left = max(
            left for left in self._lefts[: remarks_under + 1] if left < 0.45 * typesetter.width
        )
        self.header = self._strip(self._wrapped(titles), [], THICK_RULE)._replace(
            keep_with_next=True
        )

    def row(
        self,
        cells: Sequence[PrintedCell],
        *subheaders: PageStrip,
        remarks: Sequence[LabelledText] = (),
    ) -> list[PageStrip]:
        """Return a row as one strip, or as several if it is over half a page tall.

        Args:
            cells: One for each column.
            subheaders: Repeated below the table's header if this row starts a page.
            remarks: Text that runs across the columns under the row.
        """
        cells, typesetter = self._wrapped(cells), self._typesetter
        under: PrintedCell = flow_into_rows(
            typesetter, remarks, typesetter.width - self._remarks_left - _INSET
        )
        headers, tallest = (self.header, *subheaders), typesetter.height * 0.55
        whole = self._strip(cells, under, THIN_RULE)._replace(headers=headers)
        if whole.height <= tallest:
            return [whole]
        pieces = zip_longest(*(_split_cell(cell, tallest) for cell in cells), fillvalue=())
        parts: list[tuple[Sequence[PrintedCell], PrintedCell]] = [(piece, []) for piece in pieces]
        parts += [([], piece) for piece in _split_cell(under, tallest) if piece]
        return [
            self._strip(*part, THIN_RULE if part is parts[-1] else 0)._replace(headers=headers)
            for part in parts
        ]

    def _wrapped(self, cells: Sequence[PrintedCell]) -> Sequence[PrintedCell]:
        if not self._wraps:
            return cells
        return [
            [
                piece
                for part in cell
                for piece in (
                    self._typesetter.wrapped(part, width) if isinstance(part, TextLine) else [part]
                )
            ]
            for cell, width in zip(cells, self._widths, strict=True)
        ]

    def _strip(self, cells: Sequence[PrintedCell], under: PrintedCell, rule: float) -> PageStrip:
        heights = [stack_height(cell) for cell in cells]
        above, below = max(heights, default=0), stack_height(under)

        def paint(canvas: Canvas, box: QRectF) -> None:
            x, top = box.left(), box.center().y() - (above + below) / 2
            places = zip(cells, self._lefts, self._widths, heights, strict=False)
            for cell, left, width, height in places:
                _paint_downwards(cell, canvas, x + left, width, top + (above - height) / 2)
            _paint_downwards(under, canvas, x + self._remarks_left, 0, top + above)
            if rule:
                canvas.rule(box, box.bottom() - rule / 2, rule)

        return PageStrip(above + below + _PADDING, paint, _PADDING - _LEAST_PADDING)


def room_for_another_column(typesetter: Typesetter, columns: Sequence[FilledColumn]) -> float:
    """Return how wide one more column may be before any column has to wrap."""
    widths = (
        max(
            [
                typesetter.line(column.title, COLUMN_HEADING).width,
                *(p.width for c in cells for p in c),
            ]
        )
        for column, cells in columns
    )
    return typesetter.width - 2 * _INSET - sum(widths) - COLUMN_GAP * len(columns)


def table(
    typesetter: Typesetter, columns: Sequence[PrintedColumn], rows: Sequence[Sequence[PrintedCell]]
) -> list[PageStrip]:
    """Return the header and the rows of a table."""
    grid = TableLayout(typesetter, columns, rows)
    strips = [strip for row in rows for strip in grid.row(row)]
    return [grid.header._replace(keep_with_next=bool(strips)), *strips]


def text_table(
    typesetter: Typesetter, columns: Sequence[PrintedColumn], rows: Sequence[Sequence[str]]
) -> list[PageStrip]:
    """Return the header and the rows of a table whose cells are plain text."""
    cells = [
        [
            [typesetter.line(text, NOTE, column.align)]
            for text, column in zip(row, columns, strict=True)
        ]
        for row in rows
    ]
    return table(typesetter, columns, cells)


def stack_height(parts: PrintedCell) -> float:
    return parts[0].height if len(parts) == 1 else sum(part.height for part in parts)


def paint_stack(parts: PrintedCell, canvas: Canvas, box: QRectF) -> None:
    """Paint the parts one above the other, centred vertically in the box."""
    top = box.center().y() - stack_height(parts) / 2
    _paint_downwards(parts, canvas, box.left(), box.width(), top)


def _paint_downwards(
    parts: PrintedCell, canvas: Canvas, left: float, width: float, top: float
) -> None:
    for part in parts:
        height = part.height
        if isinstance(part, TextLine):
            start = left + (width - part.width) * part.align
            canvas.write_at(part, start, part.style.baseline(top + height / 2))
        else:
            part.paint(canvas, QRectF(left, top, width, height))
        top += height


def _split_cell(cell: PrintedCell, tallest: float) -> list[PrintedCell]:
    """Divide a cell into pieces that are each no taller than `tallest`."""
    pieces: list[list[TextLine | Graphic]] = [[]]
    for part in cell:
        if pieces[-1] and stack_height(pieces[-1]) + part.height > tallest:
            pieces.append([])
        pieces[-1].append(part)
    return list(pieces)


def _least_widths(
    columns: Sequence[PrintedColumn],
    contents: Sequence[PrintedCell],
    wanted: Sequence[float],
    room: float,
) -> list[float]:
    """Return each column's smallest width. Graphics never wrap, and codes only if they must."""
    drawn = [
        max((part.width for part in parts if isinstance(part, Graphic)), default=0)
        for parts in contents
    ]
    whole = [
        full if column.whole else least
        for column, full, least in zip(columns, wanted, drawn, strict=True)
    ]
    fits = sum(max(least, min(full, _NARROWEST)) for least, full in zip(whole, wanted, strict=True))
    return whole if fits <= room else drawn


def _stretched_widths(
    columns: Sequence[PrintedColumn], wanted: Sequence[float], room: float
) -> list[float]:
    """Share the spare width out among columns that all fit."""
    spare = room - sum(wanted)
    air = min(_MOST_EXTRA_GAP, spare / len(columns))
    shares = [column.stretch or not any(other.stretch for other in columns) for column in columns]
    rest = (spare - air * len(columns)) / sum(shares)
    return [width + air + rest * share for width, share in zip(wanted, shares, strict=True)]


def _capped_widths(wanted: Sequence[float], least: Sequence[float], room: float) -> list[float]:
    """Narrow the widest columns until all fit, but none below its least width.

    Columns that want 50, 200 and 300 points get 50, 175 and 175 when there is room for 400.
    """

    def under(cap: float) -> list[float]:
        return [max(low, min(high, cap)) for low, high in zip(least, wanted, strict=True)]

    fits, too_wide = 1.0, room
    while too_wide - fits > 0.01:
        cap = (fits + too_wide) / 2
        fits, too_wide = (cap, too_wide) if sum(under(cap)) <= room else (fits, cap)
    return under(fits)
