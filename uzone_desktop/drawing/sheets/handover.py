"""Lays out the handover page: what the next shift needs to know."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from functools import partial

from uzone_desktop.day.schedule import Schedule, pickers_here, project_walks
from uzone_desktop.day.to_check import list_checks
from uzone_desktop.drawing.sheets import parts
from uzone_desktop.drawing.sheets.booklet import Booklet, Section
from uzone_desktop.drawing.sheets.strips import PageStrip
from uzone_desktop.drawing.sheets.table import PrintedColumn, text_table
from uzone_desktop.drawing.sheets.typesetter import Typesetter
from uzone_desktop.language.translation import tr, trc
from uzone_desktop.model import Order, Project
from uzone_desktop.model.line import Goods
from uzone_desktop.model.questions import Question
from uzone_desktop.model.status import has_sheet_out, in_due_order, is_cancelled, order_status
from uzone_desktop.text.dates import format_short_time
from uzone_desktop.text.day import (
    describe_printed_part,
    describe_problem,
    describe_remedies,
    describe_sheets_out,
    goods_name,
    order_state_name,
    summarise_lines,
)
from uzone_desktop.text.names import first_names
from uzone_desktop.text.to_check import describe_check, question_text

_MOST_ITEMS_NAMED = 4


def handover_page(project: Project, now: datetime | None = None) -> Booklet:
    return Booklet(_title(), [Section(_title, partial(_compose, project, now or datetime.now()))])


def _title() -> str:
    return tr("Handover")


def _compose(project: Project, now: datetime, typesetter: Typesetter) -> list[PageStrip]:
    schedule = Schedule(project, project_walks(project), now)
    orders = in_due_order(project.orders)
    out = [order for order in orders if has_sheet_out(order)]
    late = [order for order in orders if schedule.is_late(order)]
    to_print = sum(order_status(project, order).due for order in orders)
    checks = list_checks(project)
    kinds = Counter(check.question for check in checks)
    short = [[order.name, words] for order in orders if (words := _describe_missing(order))]
    figures = [
        (tr("Still out"), len(out)),
        (tr("To print"), to_print),
        (tr("Late"), len(late)),
        (tr("Picked short"), len(short)),
        (tr("Held"), kinds[Question.HELD]),
        (tr("To check"), len(checks)),
    ]
    strips = [
        parts.title_strip(
            typesetter, _title(), project.zone.name, _outlook(project, schedule, now)
        ),
        parts.key_figures(typesetter, [(name, str(count)) for name, count in figures]),
    ]
    order_columns = [tr("Order"), tr("Destination"), tr("Due"), tr("Ready"), tr("State")]
    strips += _list(
        typesetter, tr("Late"), order_columns, [_order_row(project, schedule, o, now) for o in late]
    )
    held = [_held_row(project, c.order, now) for c in checks if c.question is Question.HELD]
    others = [
        [check.order.name, f"{question_text(check.question)} {describe_check(project, check)}"]
        for check in checks
        if check.question not in (Question.SHORT, Question.HELD)
    ]
    details = [tr("Order"), tr("Details")]
    strips += _list(typesetter, tr("Picked short"), details, short)
    strips += _list(typesetter, tr("Held"), [*details, tr("Due")], held)
    put_back = [
        [sheet.code, summarise_lines(sheet.put_back), sheet.picker]
        for order in orders
        for sheet in order.sheets_out
        if sheet.put_back
    ]
    strips += _list(typesetter, tr("Put back"), [*details, tr("Picker")], put_back)
    strips += _list(typesetter, tr("Other things to check"), details, others)
    strips += _list(
        typesetter, tr("Empty stillages"), [tr("Location"), tr("Items")], _empty_stillages(project)
    )
    out_columns = [tr("Order"), tr("Destination"), tr("Due"), tr("Picker"), trc("when", "Printed")]
    return strips + _list(typesetter, tr("Still out"), out_columns, [_out_row(o, now) for o in out])


def _describe_missing(order: Order) -> str:
    """Say what was missing and what is done about it, unless the order is finished."""
    missing = order.balance.short
    if not (missing or order.balance.due or order.sheets_out) or is_cancelled(order):
        return ""
    undecided = [tr("Missing: {lines}", lines=summarise_lines(missing))] if missing else []
    return " · ".join([*undecided, *describe_remedies(order)])


def _outlook(project: Project, schedule: Schedule, now: datetime) -> str:
    """Say who is here, and when they should have finished all that is out or planned."""
    sentences = []
    if names := pickers_here(project):
        sentences.append(tr("Pickers here: {names}.", names=", ".join(names)))
    holders = {order.sheets_out[-1].picker for order in project.orders if has_sheet_out(order)}
    if gone := sorted(holders - {"", *names}):
        sentences.append(tr("Not here, but still holding sheets: {names}.", names=", ".join(gone)))
    if schedule.ready:
        end = format_short_time(max(schedule.free.values()), now.date())
        sentences.append(tr("All that is out or planned should be ready by {time}.", time=end))
    return " ".join(sentences)


def _order_row(project: Project, schedule: Schedule, order: Order, now: datetime) -> list[str]:
    ready = schedule.ready.get(order.name)
    times = (_short(order.due, now), _short(ready and max(ready, now), now))
    return [order.name, order.destination, *times, order_state_name(project, order)]


def _held_row(project: Project, order: Order, now: datetime) -> list[str]:
    facts = f"{describe_problem(project, order)} {describe_printed_part(order)}".strip()
    return [order.name, facts, _short(order.due, now)]


def _out_row(order: Order, now: datetime) -> list[str]:
    sheet = order.sheets_out[-1]
    return [
        describe_sheets_out(order),
        order.destination,
        _short(order.due, now),
        sheet.picker,
        _short(sheet.printed, now),
    ]


def _empty_stillages(project: Project) -> list[list[str]]:
    rows = []
    for stillage in sorted(project.zone.out_of_use):
        items = project.items_by_stillage.get(stillage, [])
        names = [goods_name(Goods(item.code), item.description) for item in items]
        rows.append([project.zone.label(stillage), first_names(names, _MOST_ITEMS_NAMED)])
    return rows


def _list(
    typesetter: Typesetter, title: str, headings: Sequence[str], rows: Sequence[Sequence[str]]
) -> list[PageStrip]:
    """Return a titled table without its blank columns, or nothing if it has no rows."""
    if not rows:
        return []
    used = [at for at in range(len(headings)) if any(row[at] for row in rows)]
    columns = [PrintedColumn(headings[at], stretch=at == 1, whole=at == 0) for at in used]
    table = text_table(typesetter, columns, [[row[at] for at in used] for row in rows])
    return [*parts.heading(typesetter, title), *table]


def _short(when: datetime | None, now: datetime) -> str:
    return format_short_time(when, now.date()) if when else ""
