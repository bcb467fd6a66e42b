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
    Line,
)
from uzone_desktop.drawing.sheets.parts import symbol
from uzone_desktop.drawing.sheets.strips import Drawing, Strip
from uzone_desktop.drawing.sheets.table import Cell, Column, TableSetter
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.model import Order, Pick, Plan, Project, Trip
from uzone_desktop.text.language import tr, trc, trn
from uzone_desktop.text.numbers import kilograms, metres
from uzone_desktop.text.places import level_name

_WIDE_PAGE = 450  # on a narrower one, the description goes under the item
_TICK_BOX = 11
_DASH_SAMPLE = 46


def stop_table(setter: Typesetter, project: Project, order: Order, plan: Plan) -> list[Strip]:
    if not plan.trips:
        return []
    stops = _StopCells(setter, project, order)
    numbers = count(1)  # through the whole order, as on the map
    trips = [list(stops.rows(index, trip, numbers)) for index, trip in enumerate(plan.trips)]
    grid = TableSetter(setter, stops.columns(), [row for rows in trips for row in rows])
    strips = [grid.header]
    for index, (trip, rows) in enumerate(zip(plan.trips, trips, strict=True)):
        names = {"trip": index + 1, "trips": len(trips)}
        opening = _trip_heading(setter, index, trip, tr("Trip {trip} of {trips}", **names))
        resumed = _trip_heading(setter, index, trip, tr("Trip {trip}, continued", **names))
        strips.append(opening._replace(headers=(grid.header,)))
        strips += [strip for row in rows for strip in grid.row(row, resumed)]
    return strips


class _StopCells:
    def __init__(self, setter: Typesetter, project: Project, order: Order) -> None:
        self._setter, self._zone = setter, project.zone
        known = project.items_by_code
        self._descriptions = {
            line.item: description
            for line in order.lines
            if (
                description := line.description
                or (line.item in known and known[line.item].description)
            )
        }
        self._description_column = bool(self._descriptions) and setter.width >= _WIDE_PAGE
        self._unweighed = set(order.unweighed_items)

    def columns(self) -> list[Column]:
        return [
            Column(trc("on a trip", "Stop")),
            Column(tr("Location")),
            Column(tr("Level")),
            Column(tr("Item"), stretch=not self._description_column),
            *([Column(tr("Description"), stretch=True)] if self._description_column else []),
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
                [line(_load(load, uncertain), NOTE, Align.RIGHT)],
                [Drawing(_TICK_BOX + 3, _TICK_BOX, _paint_tick_box)],
            ]

    def _stop_number(self, number: int, trip: int) -> Drawing:
        face = Face(8 if number < 100 else 6, True, PAPER.background)
        digits = self._setter.line(str(number), face, Align.CENTRE)
        disc = symbol(digits, PAPER.trip(trip).name(), 13.5, 6.75)
        return disc._replace(height=BODY.line_height)  # it may reach into the row's padding

    def _item(self, stop: Pick) -> list[Cell]:
        setter = self._setter
        item: list[Line | Drawing] = [setter.line(stop.item, BODY)]
        words = self._descriptions.get(stop.item)
        description = [setter.line(words, NOTE)] if words else []
        if not self._description_column:
            item += description
        if setter.options.item_barcodes and (
            code := barcode(setter, stop.item, 0.34 * setter.width, 18)
        ):
            item.append(code._replace(height=code.height + 3))
        return [item, description] if self._description_column else [item]


def _load(load: Decimal, uncertain: bool) -> str:
    """From an item of unknown weight on, the cart holds at least this much."""
    return f"≥\N{NO-BREAK SPACE}{kilograms(load)}" if uncertain else kilograms(load)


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
