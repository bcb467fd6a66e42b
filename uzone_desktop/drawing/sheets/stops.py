"""Lays out the route sheet's table of trips, with their stops in walking order."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from PySide6.QtCore import QLineF, QRectF

from uzone_desktop.drawing.colours import PAPER
from uzone_desktop.drawing.map.routes import trip_pen
from uzone_desktop.drawing.sheets.canvas import (
    BODY,
    LIGHT_GREY,
    NOTE,
    STRONG,
    Align,
    Canvas,
    TextLine,
    TextStyle,
)
from uzone_desktop.drawing.sheets.header import shared_details
from uzone_desktop.drawing.sheets.line_table import LineRow, LineTable
from uzone_desktop.drawing.sheets.parts import badge
from uzone_desktop.drawing.sheets.strips import Graphic, PageStrip, kept_together, least_height
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.numbers import decimals_needed, kilograms, metres, number
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Plan
from uzone_desktop.model.picks import lines_at_stops
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.text.places import level_name
from uzone_desktop.text.plans import quantity_at_stop

_DASH_SAMPLE = 46


def stop_table(typesetter: Typesetter, sheet: Sheet, plan: Plan) -> list[PageStrip]:
    table = LineTable(typesetter, list(_entries(typesetter, sheet, plan)), shared_details(sheet))
    strips, first = [table.header], 0
    for index, trip in enumerate(plan.trips):
        opening, resumed = _trip_headings(typesetter, plan, index)
        block = [opening._replace(headers=(table.header,))]
        for row in range(first, first + len(trip.stops)):
            block += table.row(row, resumed)
        first += len(trip.stops)
        # Nobody should turn the page with a loaded cart to save a little paper.
        strips += kept_together(block) if least_height(block) < typesetter.height / 5 else block
    return strips


def _entries(typesetter: Typesetter, sheet: Sheet, plan: Plan) -> Iterator[LineRow]:
    """Numbered through the whole order, as on the map."""
    lines = enumerate(lines_at_stops(sheet.pick, sheet.settings.capacity, plan), 1)
    decimals = decimals_needed(stop.weight for trip in plan.trips for stop in trip.stops)
    for index, trip in enumerate(plan.trips):
        load, uncertain = Decimal(0), False
        for stop, (stop_number, line) in zip(trip.stops, lines, strict=False):
            load, uncertain = load + stop.weight, uncertain or line.unit_weight is None
            yield LineRow(
                line,
                sheet.zone.label(stop.stillage),
                quantity_at_stop(stop, line),
                level_name(sheet.zone, stop.stillage),
                _load(load, decimals, uncertain),
                _disc(typesetter, stop_number, index),
            )


def _disc(typesetter: Typesetter, stop: int, trip: int) -> Graphic:
    style = TextStyle(8 if stop < 100 else 6, True, PAPER.background)
    disc = badge(
        typesetter.line(str(stop), style, Align.CENTRE),
        PAPER.trips[trip % len(PAPER.trips)],
        13.5,
        6.75,
    )
    return disc._replace(height=BODY.line_height)  # it may reach into the row's padding


def _load(load: Decimal, decimals: int, uncertain: bool) -> str:
    """From an item of unknown weight on, the cart holds at least this much."""
    written = tr("{number}\N{NO-BREAK SPACE}kg", number=number(load, decimals))
    return f"≥\N{NO-BREAK SPACE}{written}" if uncertain else written


def _trip_headings(typesetter: Typesetter, plan: Plan, index: int) -> list[PageStrip]:
    """Return the heading that starts a trip, and the one that continues it on another page."""
    trip = plan.trips[index]
    stops = trn("{count} stop", "{count} stops", len(trip.stops))
    facts = " · ".join([stops, metres(trip.length), kilograms(trip.load)])
    summary = typesetter.line(facts, NOTE, Align.RIGHT)
    titles = [
        tr("Trip {trip} of {trips}", trip=index + 1, trips=len(plan.trips)),
        tr("Trip {trip}, continued", trip=index + 1),
    ]

    def paint(name: TextLine, canvas: Canvas, box: QRectF) -> None:
        canvas.fill(box, LIGHT_GREY)
        inside = box.adjusted(4, 0, -4, 0)
        canvas.write(name, inside)
        canvas.write(summary, inside)
        left, middle = inside.left() + name.width + 10, box.center().y()
        painter = canvas.painter
        painter.setPen(trip_pen(PAPER, index, 1.5))
        painter.drawLine(QLineF(left, middle, left + _DASH_SAMPLE, middle))

    names = (typesetter.line(title, STRONG) for title in titles)
    return [PageStrip(18, partial(paint, name), shrink=5.5, keep_with_next=True) for name in names]
