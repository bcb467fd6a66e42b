"""The shift on one page: the totals, what needs attention, and as much of each order as fits."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

from uzone_desktop.drawing.sheets import parts
from uzone_desktop.drawing.sheets.booklet import Booklet, Section
from uzone_desktop.drawing.sheets.canvas import CAPTION, NOTE, Align, TextStyle
from uzone_desktop.drawing.sheets.order_index import IndexRow, OrderIndex
from uzone_desktop.drawing.sheets.strips import PageStrip, least_height
from uzone_desktop.drawing.sheets.table import PrintedColumn, text_table
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.numbers import kilograms, metres, minutes, number
from uzone_desktop.language.translation import tr, trc, trn
from uzone_desktop.model import Order, Project
from uzone_desktop.model.duration import RouteMinutes, route_minutes
from uzone_desktop.model.status import Status, in_due_order, order_routes, order_status
from uzone_desktop.text.day import (
    describe_problem,
    format_date_time,
    format_short_time,
    status_name,
)

_MOST_REASONS = 12  # with more orders needing attention, only their names are given
_NO_FIGURE = "–"


class _Entry(NamedTuple):
    """An order, with the sums over all that is walked for it."""

    order: Order
    status: Status
    trips: int
    distance: float
    minutes: RouteMinutes

    @classmethod
    def of(cls, project: Project, order: Order) -> "_Entry":
        walked = order_routes(project, order)
        times = [route_minutes(*route) for route in walked]
        return cls(
            order,
            order_status(project, order),
            sum(len(route.plan.trips) for route in walked),
            sum(route.plan.total for route in walked),
            RouteMinutes(sum(each.walking for each in times), sum(each.handling for each in times)),
        )

    @property
    def to_print(self) -> bool:
        return self.status.due or self.status is Status.NEEDS_ATTENTION

    def figure(self, value: float, decimals: int = 1) -> str:
        return number(value, decimals) if self.trips else _NO_FIGURE


def shift_summary(project: Project) -> Booklet:
    return Booklet(_title(), [Section(_title, partial(_compose, project))])


def _title() -> str:
    return tr("Shift summary")


def _compose(project: Project, typesetter: Typesetter) -> list[PageStrip]:
    entries = [_Entry.of(project, order) for order in in_due_order(project.orders)]
    counts = Counter(entry.status for entry in entries)
    tally = " · ".join(
        tr("{state}: {count}", state=status_name(each), count=counts[each])
        for each in Status
        if counts[each]
    )
    strips = [
        parts.title_strip(typesetter, _title(), project.zone.name, tally),
        *_totals(typesetter, entries),
        *_attention(typesetter, project, entries),
    ]
    if not entries:
        return strips
    room = typesetter.height - least_height(strips)
    if len(entries) * NOTE.line_height < room:
        table = [*parts.heading(typesetter, tr("Orders")), *_order_table(typesetter, entries)]
        if least_height(table) <= room:
            return strips + table
    return strips + _order_index(typesetter, entries, room)


def _totals(typesetter: Typesetter, entries: Sequence[_Entry]) -> Iterator[PageStrip]:
    figures = [
        (tr("Orders"), str(len(entries))),
        (tr("Lines"), str(sum(entry.order.line_count for entry in entries))),
        (tr("Weight"), kilograms(round(sum(float(entry.order.weight) for entry in entries), 1))),
        (tr("Trips"), str(sum(entry.trips for entry in entries))),
        (tr("Distance"), metres(sum(entry.distance for entry in entries))),
        (tr("Walking"), minutes(sum(entry.minutes.walking for entry in entries))),
        (tr("Handling"), minutes(sum(entry.minutes.handling for entry in entries))),
    ]
    yield parts.key_figures(typesetter, figures)
    if not all(entry.trips or entry.status.finished for entry in entries):
        note = tr("Trips, distance and time count only the orders that are planned.")
        yield from parts.paragraph(typesetter, note, CAPTION)
    if unweighed := sum(bool(entry.order.unweighed_items) for entry in entries):
        note = trn(
            "{count} order has items of unknown weight, counted as 0 kg.",
            "{count} orders have items of unknown weight, counted as 0 kg.",
            unweighed,
        )
        yield from parts.paragraph(typesetter, note, CAPTION)


def _attention(
    typesetter: Typesetter, project: Project, entries: Sequence[_Entry]
) -> Iterator[PageStrip]:
    troubles = (Status.NEEDS_ATTENTION, Status.UNCONFIRMED)
    orders = [entry.order for entry in entries if entry.status in troubles]
    if not orders:
        return
    title = trn("{count} order needs attention", "{count} orders need attention", len(orders))
    yield from parts.heading(typesetter, title)
    if len(orders) <= _MOST_REASONS:
        rows = [[order.name, describe_problem(project, order)] for order in orders]
        columns = [
            PrintedColumn(tr("Order"), whole=True),
            PrintedColumn(tr("Problem"), stretch=True),
        ]
        reasons = text_table(typesetter, columns, rows)
        if least_height(reasons) <= typesetter.height / 2:
            yield from reasons
            return
    yield from parts.paragraph(typesetter, ", ".join(order.name for order in orders), TextStyle(8))


def _order_table(typesetter: Typesetter, entries: Sequence[_Entry]) -> list[PageStrip]:
    dated = any(entry.order.due for entry in entries)
    figures = [
        tr("Lines"),
        tr("Weight"),
        tr("Trips"),
        tr("Distance"),
        tr("Walking"),
        tr("Handling"),
    ]
    columns = [
        PrintedColumn(tr("Order"), whole=True),
        *([PrintedColumn(tr("Due"))] if dated else []),
        PrintedColumn(tr("State")),
        *(PrintedColumn(title, Align.RIGHT, whole=True) for title in figures),
    ]
    rows = [
        [
            entry.order.name,
            *([format_date_time(entry.order.due) if entry.order.due else ""] if dated else []),
            status_name(entry.status),
            str(entry.order.line_count),
            kilograms(round(entry.order.weight, 1)),
            entry.figure(entry.trips, 0),
            metres(entry.distance) if entry.trips else _NO_FIGURE,
            *(minutes(part) if entry.trips else _NO_FIGURE for part in entry.minutes),
        ]
        for entry in entries
    ]
    return text_table(typesetter, columns, rows)


def _order_index(typesetter: Typesetter, entries: Sequence[_Entry], room: float) -> list[PageStrip]:
    """If even that is too much: those due first, or without due times, the longest."""
    dated, today = any(entry.order.due for entry in entries), date.today()
    partly_printed = 0 < sum(entry.to_print for entry in entries) < len(entries)

    def row(entry: _Entry) -> IndexRow:
        due = format_short_time(entry.order.due, today) if entry.order.due else _NO_FIGURE
        figures = due if dated else entry.figure(entry.trips, 0), entry.figure(entry.minutes.total)
        return IndexRow(entry.order.name, figures, partly_printed and entry.to_print)

    titles = tr("Due") if dated else tr("Trips"), trc("minutes, in a narrow column", "min")
    index = OrderIndex(typesetter, IndexRow(tr("Order"), titles), list(map(row, entries)))
    title = parts.heading(typesetter, tr("Orders"))
    key = (
        parts.paragraph(typesetter, tr("Bold: not printed yet"), CAPTION) if partly_printed else []
    )
    shown = index.rows_fitting(room - least_height(title + key))
    if not shown:
        return []
    if shown < len(entries):
        counts = {"shown": shown, "orders": len(entries)}
        if dated:
            words = tr("The {shown} of {orders} orders that are due first", **counts)
        else:
            words = tr("The {shown} longest of {orders} orders", **counts)
            entries = sorted(entries, key=lambda entry: -entry.minutes.total)
        title = parts.heading(typesetter, words)
    return [*title, *key, *index.strips([row(entry) for entry in entries[:shown]])]
