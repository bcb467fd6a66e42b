"""The shift on one page: the totals, what needs attention, and as much of each order as fits."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF

from uzone_desktop.drawing.sheets import parts
from uzone_desktop.drawing.sheets.booklet import Booklet, Section
from uzone_desktop.drawing.sheets.canvas import (
    CAPTION,
    HAIRLINE,
    NOTE,
    RULE,
    Align,
    Canvas,
    Face,
    Line,
)
from uzone_desktop.drawing.sheets.strips import Strip, least_height
from uzone_desktop.drawing.sheets.table import Column, text_table
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.model import Order, OrderState, Plan, Project
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr, trc, trn
from uzone_desktop.text.numbers import kilograms, metres, minutes, number
from uzone_desktop.text.plans import state_name

_MOST_REASONS = 8  # with more orders needing attention, only their names are given
_INDEX_FACE = Face(8)
_INDEX_ROW = 10.0
_INDEX_GUTTER = 16
_INDEX_FIGURES = (20, 22)  # the widths for trips and minutes
_INDEX_NAME_LIMITS = (40, 110)


class _Entry(NamedTuple):
    order: Order
    state: OrderState
    plan: Plan | None


def shift_summary(project: Project) -> Booklet:
    return Booklet(_title(), [Section(_title, partial(_compose, project))])


def _title() -> str:
    return tr("Shift summary")


def _compose(project: Project, setter: Typesetter) -> list[Strip]:
    entries = [
        _Entry(order, project.state(order), project.current_plan(order)) for order in project.orders
    ]
    states = Counter(entry.state for entry in entries)
    tally = " · ".join(
        tr("{state}: {count}", state=state_name(state), count=states[state])
        for state in reversed(OrderState)
        if states[state]
    )
    strips = [
        parts.masthead(setter, _title(), below=tally),
        *_totals(setter, project, entries),
        *_attention(setter, project, entries),
    ]
    if not entries:
        return strips
    room = setter.height - least_height(strips)
    if len(entries) * NOTE.line_height < room:
        table = [*parts.heading(setter, tr("Orders")), *_order_table(setter, project, entries)]
        if least_height(table) <= room:
            return strips + table
    return strips + _order_index(setter, project, entries, room)


def _totals(setter: Typesetter, project: Project, entries: Sequence[_Entry]) -> Iterator[Strip]:
    plans = [entry.plan for entry in entries if entry.plan]
    distance = sum(plan.total for plan in plans)
    figures = [
        (tr("Orders"), str(len(entries))),
        (tr("Lines"), str(sum(entry.order.line_count for entry in entries))),
        (tr("Weight"), kilograms(round(sum(float(entry.order.weight) for entry in entries), 1))),
        (tr("Trips"), str(sum(len(plan.trips) for plan in plans))),
        (tr("Distance"), metres(distance)),
        (tr("Walking time"), minutes(project.settings.minutes(distance))),
    ]
    yield parts.key_figures(setter, figures)
    if len(plans) < len(entries):
        note = tr("Trips, distance and time count only the orders that are planned.")
        yield from parts.paragraph(setter, note, CAPTION)
    if unweighed := sum(bool(entry.order.unweighed_items) for entry in entries):
        note = trn(
            "{count} order has items of unknown weight, counted as 0 kg.",
            "{count} orders have items of unknown weight, counted as 0 kg.",
            unweighed,
        )
        yield from parts.paragraph(setter, note, CAPTION)


def _attention(setter: Typesetter, project: Project, entries: Sequence[_Entry]) -> Iterator[Strip]:
    orders = [entry.order for entry in entries if entry.state is OrderState.NEEDS_ATTENTION]
    if not orders:
        return
    title = trn("{count} order needs attention", "{count} orders need attention", len(orders))
    yield from parts.heading(setter, title)
    if len(orders) <= _MOST_REASONS:
        rows = [
            [order.name, describe(fault)] for order in orders if (fault := project.fault(order))
        ]
        columns = [Column(tr("Order")), Column(tr("Problem"), stretch=True)]
        reasons = text_table(setter, columns, rows)
        if least_height(reasons) <= setter.height / 2:
            yield from reasons
            return
    yield from parts.paragraph(setter, ", ".join(order.name for order in orders), _INDEX_FACE)


def _trips_and_minutes(project: Project, plan: Plan | None) -> list[str]:
    if plan is None:
        return ["–", "–"]
    return [str(len(plan.trips)), number(project.settings.minutes(plan.total), 1)]


def _order_table(setter: Typesetter, project: Project, entries: Sequence[_Entry]) -> list[Strip]:
    figures = [tr("Lines"), tr("Kilograms"), tr("Metres"), tr("Trips"), tr("Minutes")]
    columns = [
        Column(tr("Order")),
        Column(tr("State")),
        *(Column(title, Align.RIGHT) for title in figures),
    ]
    rows = [
        [
            order.name,
            state_name(state),
            str(order.line_count),
            number(order.weight, 1),
            number(plan.total, 1) if plan else "–",
            *_trips_and_minutes(project, plan),
        ]
        for order, state, plan in entries
    ]
    return text_table(setter, columns, rows)


def _order_index(
    setter: Typesetter, project: Project, entries: Sequence[_Entry], room: float
) -> list[Strip]:
    """The orders in narrow columns side by side. If even that is too much, the longest ones."""
    across = _index_columns(setter, entries)
    title = parts.heading(setter, tr("Orders"))
    partly_printed = 0 < sum(entry.state is OrderState.PRINTED for entry in entries) < len(entries)
    key = parts.paragraph(setter, tr("Bold: not printed yet"), CAPTION) if partly_printed else []
    down = int((room - least_height(title + key)) / _INDEX_ROW) - 1
    if down < 1:
        return []
    if across * down < len(entries):
        by_length = sorted(entries, key=lambda entry: -entry.plan.total if entry.plan else 0)
        entries = by_length[: across * down]
        words = tr(
            "The {shown} longest of {orders} orders", shown=len(entries), orders=len(by_length)
        )
        title = parts.heading(setter, words)
    rows = [
        (
            [order.name, *_trips_and_minutes(project, plan)],
            partly_printed and state is not OrderState.PRINTED,
        )
        for order, state, plan in entries
    ]
    return [*title, *key, *_index_strips(setter, rows, across)]


def _index_columns(setter: Typesetter, entries: Sequence[_Entry]) -> int:
    low, high = _INDEX_NAME_LIMITS
    bold = _INDEX_FACE._replace(bold=True)
    longest_name = max(setter.line(entry.order.name, bold).width for entry in entries)
    narrowest = min(max(longest_name, low), high) + sum(_INDEX_FIGURES) + _INDEX_GUTTER
    return int((setter.width + _INDEX_GUTTER) / narrowest)


def _index_strips(
    setter: Typesetter, rows: Sequence[tuple[Sequence[str], bool]], across: int
) -> Iterator[Strip]:
    """Each row is its texts and whether they are bold. They read downwards, then across."""
    width = (setter.width + _INDEX_GUTTER) / across - _INDEX_GUTTER
    down = math.ceil(len(rows) / across)
    names = [tr("Order"), tr("Trips"), trc("minutes, in a narrow column", "min")]
    headers = [_index_cell(setter, names, Face(7, bold=True), width)] * math.ceil(len(rows) / down)
    yield Strip(_INDEX_ROW + 4, partial(_paint_index, headers, width, RULE), give=4)
    cells = [
        _index_cell(setter, texts, _INDEX_FACE._replace(bold=bold), width) for texts, bold in rows
    ]
    for at in range(down):
        yield Strip(_INDEX_ROW + 4, partial(_paint_index, cells[at::down], width, HAIRLINE), give=4)


def _index_cell(setter: Typesetter, texts: Sequence[str], face: Face, width: float) -> list[Line]:
    name, *figures = texts
    return [
        setter.elided(name, face, width - sum(_INDEX_FIGURES)),
        *(setter.line(figure, face, Align.RIGHT) for figure in figures),
    ]


def _paint_index(
    cells: Sequence[Sequence[Line]], width: float, rule: float, canvas: Canvas, box: QRectF
) -> None:
    for at, (name, trips, time) in enumerate(cells):
        cell = QRectF(at * (width + _INDEX_GUTTER), box.top(), width, box.height())
        canvas.write(name, cell)
        canvas.write(trips, cell.adjusted(0, 0, -_INDEX_FIGURES[1], 0))
        canvas.write(time, cell)
        canvas.rule(cell, cell.bottom(), rule)
