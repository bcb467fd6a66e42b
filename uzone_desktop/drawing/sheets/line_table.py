"""Lays out a table of order lines, such as a route's stops or what must be put back."""

from collections.abc import Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets.barcodes import barcode
from uzone_desktop.drawing.sheets.canvas import (
    BODY,
    CAPTION,
    NOTE,
    STRONG,
    THICK_RULE,
    Align,
    Canvas,
    TextStyle,
)
from uzone_desktop.drawing.sheets.labelled_text import LabelledText
from uzone_desktop.drawing.sheets.strips import Graphic, PageStrip
from uzone_desktop.drawing.sheets.table import (
    COLUMN_GAP,
    FilledColumn,
    PrintedCell,
    PrintedColumn,
    TableLayout,
    room_for_another_column,
)
from uzone_desktop.drawing.sheets.totes import side_by_side, tote_share
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.translation import tr, trc
from uzone_desktop.model.line import Details, Line
from uzone_desktop.model.line_fields import GOODS_FIELDS, REMARK_FIELDS
from uzone_desktop.text.dates import format_date_time

_TICK_BOX = 11
_TOTES_A_LINE = 3
_LEAST_DESCRIPTION = 90  # a narrower column would hold too few to be worth its heading
_REMARK = TextStyle(8)
_NOTICE = TextStyle(8, bold=True)


class LineRow(NamedTuple):
    """An order line with the texts that its table row shows."""

    line: Line
    location: str
    quantity: str
    level: str = ""
    load: str = ""
    stop: Graphic | None = None
    totes: Sequence[tuple[int, str]] = ()  # in a batch: each tote with its part of the quantity
    notices: Sequence[str] = ()  # printed under the row in bold


class _Stacking(IntEnum):
    """Which column moves under its neighbour to save width. Each step includes the earlier ones."""

    NOTHING = auto()
    LEVEL = auto()
    LOT = auto()
    BARCODE = auto()


class LineTable:
    """A table of order lines that has only the columns which some row uses.

    Notes, details and a description that is too long for its column go under their row.
    """

    def __init__(
        self,
        typesetter: Typesetter,
        entries: Sequence[LineRow],
        in_header: Details,
        *,
        to_do: bool = True,
    ) -> None:
        """`in_header` are details that need no repeating. Lines `to_do` here can be ticked off."""
        self._typesetter, self._entries, self._in_header = typesetter, entries, in_header
        self._to_do = to_do
        for stacking in _Stacking:
            before, after = self._columns_around_description(stacking)
            self._room = room_for_another_column(typesetter, [*before, *after])
            if self._room >= -COLUMN_GAP:
                break
        beside = self._cells([self._description(entry.line)[0] for entry in entries], _REMARK)
        contents = [
            *before,
            *_without_empty_columns([(PrintedColumn(tr("Description"), stretch=True), beside)]),
            *after,
        ]
        if not any(beside):
            contents[len(before) - 1] = before[-1][0]._replace(stretch=True), before[-1][1]
        self._rows = list(zip(*(cells for _, cells in contents), strict=True))
        columns = [column for column, _ in contents]
        self._grid = TableLayout(typesetter, columns, self._rows, remarks_under=len(before) - 1)

    @property
    def header(self) -> PageStrip:
        return self._grid.header

    def row(self, index: int, *subheaders: PageStrip) -> list[PageStrip]:
        entry, text = self._entries[index], self._typesetter.line
        remarks = [
            *(LabelledText(text(each, _NOTICE)) for each in entry.notices),
            *self._remarks(entry.line),
        ]
        return self._grid.row(self._rows[index], *subheaders, remarks=remarks)

    def strips(self) -> list[PageStrip]:
        return [self.header, *(strip for at in range(len(self._rows)) for strip in self.row(at))]

    def _columns_around_description(
        self, stacking: _Stacking
    ) -> tuple[list[FilledColumn], list[FilledColumn]]:
        entries, cells = self._entries, self._cells
        stops: list[PrintedCell] = [[entry.stop] if entry.stop else [] for entry in entries]
        locations = cells([entry.location for entry in entries], STRONG)
        levels = cells([entry.level for entry in entries], NOTE)
        items, codes = cells([entry.line.item for entry in entries], BODY), self._barcodes()
        goods = {field: [field.text(entry.line) for entry in entries] for field in GOODS_FIELDS}
        if stacking >= _Stacking.LEVEL:
            locations, levels = _stacked(locations, levels), []
        for field in GOODS_FIELDS if stacking >= _Stacking.LOT else ():
            items = _stacked(items, cells([field.phrase(entry.line) for entry in entries], NOTE))
            goods[field] = []
        if stacking >= _Stacking.BARCODE:
            items, codes = _stacked(items, codes), []
        quantities = cells([entry.quantity for entry in entries], STRONG, Align.RIGHT)
        loads = cells([entry.load for entry in entries], NOTE, Align.RIGHT)
        before = [
            (PrintedColumn(trc("on a trip", "Stop")), stops),
            (PrintedColumn(tr("Location"), whole=True), locations),
            (PrintedColumn(tr("Level")), levels),
        ]
        after: list[FilledColumn] = [
            (PrintedColumn(""), codes),
            *(
                (PrintedColumn(f.label, whole=True), cells(texts, NOTE))
                for f, texts in goods.items()
            ),
            (PrintedColumn(tr("Quantity"), Align.RIGHT, whole=True), quantities),
            (PrintedColumn(""), [[_EQUALS] if entry.totes else [] for entry in entries]),
            (PrintedColumn(tr("Into tote"), whole=True), [self._totes(entry) for entry in entries]),
            (PrintedColumn(trc("on the cart", "Load"), Align.RIGHT, whole=True), loads),
            (PrintedColumn(""), [[_TICK]] * len(entries) if self._to_do else []),
        ]
        return [
            *_without_empty_columns(before),
            (PrintedColumn(tr("Item"), whole=True), items),
        ], _without_empty_columns(after)

    def _totes(self, entry: LineRow) -> PrintedCell:
        """Return each tote's letter on a black square with its quantity, a few to a line."""
        shares = [tote_share(self._typesetter, *share) for share in entry.totes]
        return [
            side_by_side(shares[at : at + _TOTES_A_LINE])
            for at in range(0, len(shares), _TOTES_A_LINE)
        ]

    def _description(self, line: Line) -> tuple[str, str]:
        """Return the description as (beside the item, under the row). One of the two is empty."""
        width = self._typesetter.line(line.description, _REMARK).width
        fits = max(width, _LEAST_DESCRIPTION) <= self._room
        return (line.description, "") if fits else ("", line.description)

    def _cells(
        self, texts: list[str], style: TextStyle, align: Align = Align.LEFT
    ) -> list[PrintedCell]:
        return [[self._typesetter.line(text, style, align)] if text else [] for text in texts]

    def _barcodes(self) -> list[PrintedCell]:
        typesetter, wanted = (
            self._typesetter,
            self._to_do and self._typesetter.options.item_barcodes,
        )
        codes = [
            barcode(typesetter, entry.line.item, 0.34 * typesetter.width, 18) if wanted else None
            for entry in self._entries
        ]
        # Clear of its neighbours, so that the scanner's beam catches only one.
        return [[code._replace(height=code.height + 6)] if code else [] for code in codes]

    def _remarks(self, line: Line) -> list[LabelledText]:
        text, description = self._typesetter.line, self._description(line)[1]
        return [
            *([LabelledText(text(description, _REMARK))] if description else []),
            *(
                LabelledText(text(field.text(line), _NOTICE), text(field.label, CAPTION))
                for field in REMARK_FIELDS
                if field.text(line)
            ),
            *(
                [LabelledText(text(format_date_time(line.due), _NOTICE), text(tr("Due"), CAPTION))]
                if line.due
                else []
            ),
            *(
                LabelledText(text(words, _REMARK), text(heading, CAPTION))
                for heading, words in line.details
                if words and (heading, words) not in self._in_header
            ),
        ]


def _stacked(upper: list[PrintedCell], lower: list[PrintedCell]) -> list[PrintedCell]:
    return [[*above, *below] for above, below in zip(upper, lower, strict=True)]


def _without_empty_columns(columns: Sequence[FilledColumn]) -> list[FilledColumn]:
    return [(column, cells) for column, cells in columns if any(cells)]


def _paint_tick_box(canvas: Canvas, box: QRectF) -> None:
    canvas.outline(QRectF(box.right() - _TICK_BOX, box.top(), _TICK_BOX, _TICK_BOX), THICK_RULE)


def _paint_equals_sign(canvas: Canvas, box: QRectF) -> None:
    """Show that the totes share the quantity on the left, and do not add to it."""
    for offset in (-1.5, 1.5):
        canvas.rule(QRectF(box.left(), box.top(), _EQUALS.width, 0), box.center().y() + offset, 1)


_EQUALS = Graphic(7, 7, _paint_equals_sign)
_TICK = Graphic(_TICK_BOX + 3, _TICK_BOX, _paint_tick_box)
