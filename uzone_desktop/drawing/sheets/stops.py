"""Lays out the route sheet's table of trips, with their stops in walking order."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import groupby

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
from uzone_desktop.language.numbers import (
    load_kilograms,
    metres,
    quantity,
)
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import OrderLine
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.line import Goods
from uzone_desktop.model.line_fields import join_remarks, remark_phrases
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.model.routes import OrderRoute, RoutePick
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.text.dates import format_date_time
from uzone_desktop.text.places import level_name
from uzone_desktop.text.plans import quantity_at_stop

_DASH_SAMPLE = 46


def stop_table(
    typesetter: Typesetter, sheet: Sheet, route: OrderRoute, valid_totes: Collection[int]
) -> list[PageStrip]:
    """Return the table of a sheet's stops. In a batch it has only the picks for `valid_totes`."""
    by_trip = _rows_by_trip(typesetter, sheet, route, valid_totes)
    rows = [row for trip in by_trip.values() for row in trip]
    table = LineTable(typesetter, rows, shared_details(sheet))
    strips, first = [table.header], 0
    for index, own in by_trip.items():
        opening, resumed = _trip_headings(typesetter, route, index, len(own))
        block = [opening._replace(headers=(table.header,))]
        for row in range(first, first + len(own)):
            block += table.row(row, resumed)
        first += len(own)
        # Nobody should turn the page with a loaded cart to save a little paper.
        strips += kept_together(block) if least_height(block) < typesetter.height / 5 else block
    return strips


def _rows_by_trip(
    typesetter: Typesetter, sheet: Sheet, route: OrderRoute, valid_totes: Collection[int]
) -> dict[int, list[LineRow]]:
    """Return a row for each stop and kind of goods, numbered as on the map."""
    groups: dict[tuple[int, int, Goods], list[RoutePick]] = {}
    for share in route.picks():
        if share.tote in valid_totes:
            key = share.step.trip or 0, share.step.number or 0, share.line.goods
            groups.setdefault(key, []).append(share)
    rows: dict[int, list[LineRow]] = {}
    for trip, keys in groupby(groups, key=lambda key: key[0]):
        load, is_unsure = Decimal(0), False
        for key in keys:
            shares = groups[key]
            load += sum(share.step.pick.weight for share in shares if share.step.pick)
            is_unsure = is_unsure or any(share.line.unit_weight is None for share in shares)
            written = load_kilograms(load, sheet.settings.capacity)
            # From an item of unknown weight on, the cart holds at least this much.
            written = f"≥\N{NO-BREAK SPACE}{written}" if is_unsure else written
            row = _row(sheet, shares)._replace(load=written, stop=_disc(typesetter, key[1], trip))
            rows.setdefault(trip, []).append(row)
    return rows


def _row(sheet: Sheet, shares: Sequence[RoutePick]) -> LineRow:
    picks = [share.step.pick for share in shares if share.step.pick]
    line, stillage = shares[0].line, picks[0].stillage
    notices = [
        tr(
            "{booked} is empty, so pick it from {location}.",
            booked=booked,
            location=sheet.zone.label(stillage),
        )
        for booked in dict.fromkeys(sheet.booked_location(share.line) for share in shares)
        if booked
    ]
    stocked = dict(sheet.stock_locations).get(line.item)
    if stocked == "":
        notices.append(tr("Another item may be here now. Check the item's code."))
    elif stocked and sheet.zone.label(stillage) not in stocked.split(", "):
        notices.append(tr("If it is not here, look in {location}.", location=stocked))
    row = LineRow(
        line,
        sheet.zone.label(stillage),
        quantity_at_stop(picks[0], line),
        level_name(sheet.zone, stillage),
        notices=notices,
    )
    if sheet.batch is None:
        return row
    by_tote: dict[int, Quantity] = {}
    for share, pick in sorted(zip(shares, picks, strict=True), key=lambda pair: pair[0].tote):
        by_tote[share.tote] = by_tote.get(share.tote, 0) + pick.quantity
        notices += (f"{tote_letter(share.tote)}: {each}" for each in _own_remarks(share.line))
    return row._replace(
        line=replace(line, quantity=picks[0].quantity, due=None, **join_remarks([])),
        quantity=quantity(sum(by_tote.values()), line.unit),
        totes=[(tote, quantity(amount)) for tote, amount in by_tote.items()],
        notices=list(dict.fromkeys(notices)),
    )


def _own_remarks(line: OrderLine) -> list[str]:
    due = [tr("Due {when}", when=format_date_time(line.due))] if line.due else []
    return remark_phrases(line) + due


def _disc(typesetter: Typesetter, stop: int, trip: int) -> Graphic:
    style = TextStyle(8 if stop < 100 else 6, True, PAPER.background)
    disc = badge(
        typesetter.line(str(stop), style, Align.CENTRE),
        PAPER.trips[trip % len(PAPER.trips)],
        13.5,
        6.75,
    )
    return disc._replace(height=BODY.line_height)  # it may reach into the row's padding


def _trip_headings(
    typesetter: Typesetter, route: OrderRoute, index: int, count: int
) -> list[PageStrip]:
    """Return the heading that starts a trip, and the one that continues it on another page."""
    plan = route.plan
    trip = plan.trips[index]
    stops = trn("{count} stop", "{count} stops", count)
    facts = " · ".join(
        [stops, metres(trip.length), load_kilograms(trip.load, route.settings.capacity)]
    )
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
