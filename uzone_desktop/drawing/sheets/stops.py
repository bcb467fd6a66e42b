"""The route sheet's table: each trip's stops in walking order."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import accumulate, count

from PySide6.QtCore import QLineF, QRectF

from uzone_desktop.drawing.colours import PAPER
from uzone_desktop.drawing.map.routes import trip_pen
from uzone_desktop.drawing.sheets.barcodes import barcode
from uzone_desktop.drawing.sheets.canvas import (
    BODY,
    NOTE,
    RULE,
    SHADE,
    STRONG,
    Align,
    Canvas,
    Face,
)
from uzone_desktop.drawing.sheets.parts import symbol
from uzone_desktop.drawing.sheets.strips import Drawing, Strip, kept_together, least_height
from uzone_desktop.drawing.sheets.table import Cell, Column, TableSetter
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.model import Pick, Plan, Trip
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.text.language import tr, trc, trn
from uzone_desktop.text.numbers import decimals_needed, kilograms, metres, number
from uzone_desktop.text.places import level_name

_WIDE_PAGE = 450  # on a narrower one, description and barcode go under the item
_TICK_BOX = 11
_DASH_SAMPLE = 46


def stop_table(setter: Typesetter, sheet: Sheet, plan: Plan) -> list[Strip]:
    if not plan.trips:
        return []
    stops = _StopCells(setter, sheet, plan)
    numbers = count(1)  # through the whole order, as on the map
    trips = [list(stops.rows(index, trip, numbers)) for index, trip in enumerate(plan.trips)]
    grid = TableSetter(setter, stops.columns(), [row for rows in trips for row in rows])
    strips = [grid.header]
    for index, (trip, rows) in enumerate(zip(plan.trips, trips, strict=True)):
        names = {"trip": index + 1, "trips": len(trips)}
        opening = _trip_heading(setter, index, trip, tr("Trip {trip} of {trips}", **names))
        resumed = _trip_heading(setter, index, trip, tr("Trip {trip}, continued", **names))
        block = [
            opening._replace(headers=(grid.header,)),
            *(strip for row in rows for strip in grid.row(row, resumed)),
        ]
        # Nobody should turn the page with a loaded cart to save a little paper.
        strips += kept_together(block) if least_height(block) < setter.height / 5 else block
    return strips


class _StopCells:
    def __init__(self, setter: Typesetter, sheet: Sheet, plan: Plan) -> None:
        self._setter, self._zone = setter, sheet.zone
        self._descriptions = {
            each.item: each.description for each in sheet.pick if each.description
        }
        self._unweighed = {line.item for line in sheet.pick if line.unit_weight is None}
        self._decimals = decimals_needed(stop.weight for trip in plan.trips for stop in trip.stops)
        wide = setter.width >= _WIDE_PAGE
        self._barcode_column = wide and setter.options.item_barcodes
        self._description_column = wide and bool(self._descriptions) and not self._barcode_column

    def columns(self) -> list[Column]:
        return [
            Column(trc("on a trip", "Stop")),
            Column(tr("Location")),
            Column(tr("Level")),
            Column(tr("Item"), stretch=not self._description_column),
            *([Column(tr("Description"), stretch=True)] if self._description_column else []),
            *([Column("")] if self._barcode_column else []),
            Column(tr("Quantity"), Align.RIGHT),
            Column(trc("on the cart", "Load"), Align.RIGHT),
            Column(""),
        ]

    def rows(self, index: int, trip: Trip, numbers: Iterator[int]) -> Iterator[list[Cell]]:
        line, zone = self._setter.line, self._zone
        loads = accumulate(stop.weight for stop in trip.stops)
        uncertain = False
        for stop, load in zip(trip.stops, loads, strict=True):
            uncertain = uncertain or stop.item in self._unweighed
            yield [
                [self._stop_number(next(numbers), index)],
                [line(zone.label(stop.stillage), STRONG)],
                [line(level_name(zone, stop.stillage), NOTE)],
                *self._item(stop),
                [line(str(stop.quantity), STRONG, Align.RIGHT)],
                [line(self._load(load, uncertain), NOTE, Align.RIGHT)],
                [Drawing(_TICK_BOX + 3, _TICK_BOX, _paint_tick_box)],
            ]

    def _stop_number(self, stop: int, trip: int) -> Drawing:
        face = Face(8 if stop < 100 else 6, True, PAPER.background)
        digits = self._setter.line(str(stop), face, Align.CENTRE)
        disc = symbol(digits, PAPER.trip(trip).name(), 13.5, 6.75)
        return disc._replace(height=BODY.line_height)  # it may reach into the row's padding

    def _item(self, stop: Pick) -> list[Cell]:
        setter = self._setter
        item = [setter.line(stop.item, BODY)]
        words = self._descriptions.get(stop.item)
        description = [setter.line(words, NOTE)] if words else []
        code = self._item_barcode(stop.item) if setter.options.item_barcodes else []
        if self._description_column:
            return [item, description]
        if self._barcode_column:
            return [item + description, code]
        return [[*item, *description, *code]]

    def _item_barcode(self, item: str) -> Cell:
        code = barcode(self._setter, item, 0.34 * self._setter.width, 18)
        # Clear of its neighbours, so that the scanner's beam catches only one.
        return [code._replace(height=code.height + 6)] if code else []

    def _load(self, load: Decimal, uncertain: bool) -> str:
        """From an item of unknown weight on, the cart holds at least this much."""
        written = tr("{number}\N{NO-BREAK SPACE}kg", number=number(load, self._decimals))
        return f"≥\N{NO-BREAK SPACE}{written}" if uncertain else written


def _paint_tick_box(canvas: Canvas, box: QRectF) -> None:
    canvas.outline(QRectF(box.right() - _TICK_BOX, box.top(), _TICK_BOX, _TICK_BOX), RULE, 1.5)


def _trip_heading(setter: Typesetter, index: int, trip: Trip, title: str) -> Strip:
    name = setter.line(title, STRONG)
    stops = trn("{count} stop", "{count} stops", len(trip.stops))
    facts = " · ".join([stops, metres(trip.length), kilograms(trip.load)])
    summary = setter.line(facts, NOTE, Align.RIGHT)

    def paint(canvas: Canvas, box: QRectF) -> None:
        canvas.fill(box, SHADE)
        inside = box.adjusted(4, 0, -4, 0)
        canvas.write(name, inside)
        canvas.write(summary, inside)
        left, middle = inside.left() + name.width + 10, box.center().y()
        canvas.painter.setPen(trip_pen(PAPER, index, 1.5))
        canvas.painter.drawLine(QLineF(left, middle, left + _DASH_SAMPLE, middle))

    return Strip(18, paint, give=4.5, keep_with_next=True)
