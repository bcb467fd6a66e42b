"""What is said about the working day, on screen, on paper and in the shell."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time
from functools import partial

from uzone_desktop.day.faults import DayCause
from uzone_desktop.faults import describe
from uzone_desktop.importing import resolve_line
from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import mark, tr, trc, trn
from uzone_desktop.model import (
    Fault,
    ModelCause,
    Order,
    OrderLine,
    Project,
    Refusal,
    UnresolvedLine,
)
from uzone_desktop.model.line import Goods
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.sheet import Sheet, SheetKind
from uzone_desktop.model.status import Status, unpicked_sheets
from uzone_desktop.text.names import first_names

_STATUS_NAMES = {
    Status.NEEDS_ATTENTION: mark("Needs attention"),
    Status.UNCONFIRMED: mark("Check printer"),
    Status.EMPTY: mark("No lines"),
    Status.TO_PRINT: mark("To print"),
    Status.CHANGE_DUE: mark("Change to print"),
    Status.SHEET_OUTDATED: mark("Sheet outdated"),
    Status.PRINTED: mark("Printed"),
    Status.SHORT: mark("Picked short"),
    Status.PICKED: mark("Picked"),
    Status.CANCELLED: mark("Cancelled"),
}
_MOST_LINES_NAMED = 6
_NEAR_DAYS = 3  # within which a weekday is plain, past or coming


def status_name(status: Status) -> str:
    return tr(_STATUS_NAMES[status])


def format_date(day: date) -> str:
    return trc("a date", "{day} {month} {year}", **_date_parts(day))


def format_clock_time(when: datetime) -> str:
    return f"{when:%H:%M}"


def format_date_time(due: datetime) -> str:
    """Such as "2 Mar 2026, 14:45", or the day alone where the ERP gave no time."""
    day = format_date(due.date())
    return day if due.time() == time.min else f"{day}, {format_clock_time(due)}"


def format_short_time(when: datetime, today: date) -> str:
    """For a narrow column: the time, with its weekday unless it is today. Or a far day's date."""
    days_off = abs((when.date() - today).days)
    if when.time() == time.min or days_off > _NEAR_DAYS:
        return format_day_and_month(when)
    weekday = trc("the seven weekdays, short", "Mon Tue Wed Thu Fri Sat Sun").split()[
        when.weekday()
    ]
    return f"{weekday} {format_clock_time(when)}" if days_off else format_clock_time(when)


def dates_to_iso(search: str) -> str:
    """A day typed as it is shown, such as "2 Mar", becomes the part of 2026-03-02 that it means."""
    for number, month in enumerate(_months(), 1):
        shown = rf"\b(\d\d?)\.? +{re.escape(month.rstrip('.'))}\b\.?(?: +(\d{{4}}))?"
        search = re.sub(shown, partial(_plain_day, number), search, flags=re.IGNORECASE)
    return search


def format_day_and_month(day: date) -> str:
    return trc("a date without its year", "{day} {month}", **_date_parts(day))


def goods_name(goods: Goods) -> str:
    return tr("{item}, lot {lot}", item=goods.item, lot=goods.lot) if goods.lot else goods.item


def summarise_lines(lines: Iterable[OrderLine]) -> str:
    """The first few, each with its quantity."""
    return first_names([_line_in_brief(line) for line in lines], _MOST_LINES_NAMED)


def summarise_change(pick: Sequence[OrderLine], put_back: Sequence[OrderLine]) -> str:
    parts = [(mark("Pick {lines}."), pick), (mark("Put back {lines}."), put_back)]
    return " ".join(tr(words, lines=summarise_lines(lines)) for words, lines in parts if lines)


def sheet_name(sheet: Sheet) -> str:
    return tr("{order}, revision {revision}", order=sheet.order, revision=sheet.revision)


def summarise_sheet(sheet: Sheet) -> str:
    if sheet.kind in (SheetKind.CHANGE, SheetKind.FOLLOW_UP):
        return summarise_change(sheet.pick, sheet.put_back)
    return trn("{count} line", "{count} lines", len(sheet.pick))


def summarise_statuses(counts: Counter[Status], late: int) -> str:
    """Such as "25 orders · 19 printed · 2 would be late"."""
    printed = counts[Status.PRINTED] + counts[Status.SHEET_OUTDATED]
    picked, short = counts[Status.PICKED], counts[Status.SHORT]
    faulty = counts[Status.NEEDS_ATTENTION] + counts[Status.UNCONFIRMED]
    outdated = counts[Status.SHEET_OUTDATED]
    parts = [
        (True, trn("{count} order", "{count} orders", counts.total())),
        (printed, tr("{count} printed", count=printed)),
        (picked, tr("{count} picked", count=picked)),
        (short, tr("{count} picked short", count=short)),
        (outdated, trn("{count} sheet outdated", "{count} sheets outdated", outdated)),
        (faulty, trn("{count} needs attention", "{count} need attention", faulty)),
        (late, trn("{count} would be late", "{count} would be late", late)),
    ]
    return " · ".join(words for shown, words in parts if shown)


def describe_status(project: Project, order: Order, status: Status) -> str:
    """Empty for an order that only waits to be printed, or whose problem is shown elsewhere."""
    balance, outcome, today = order.balance, order.outcome, date.today()
    printed = format_short_time(order.printed, today) if order.printed else ""
    match status:
        case Status.UNCONFIRMED:
            return describe_problem(project, order)
        case Status.CHANGE_DUE:
            change = summarise_change(balance.pick, balance.put_back)
            return tr("A further sheet is due. {change}", change=change)
        case Status.SHEET_OUTDATED:
            return tr("A location, a note, the destination or the cart has changed since printing.")
        case Status.PRINTED if closed := _out_of_use(project, order):
            return tr("Its sheet leads to {location}, which is out of use now.", location=closed)
        case Status.PRINTED:
            return tr(
                "Revision {revision} printed: {when}", revision=len(order.sheets), when=printed
            )
        case Status.SHORT:
            return tr("Missing: {lines}", lines=summarise_lines(balance.short))
        case Status.PICKED if outcome.picked:
            return tr("Picked: {when}", when=format_short_time(outcome.picked, today))
        case Status.PICKED:
            return tr("The pick list shows it as picked.")
        case Status.CANCELLED:
            return tr("Cancelled here.") if outcome.cancelled else tr("Nothing of it is wanted.")
    return ""


def describe_closed_order(order: Order) -> Iterator[str]:
    """A closed order, a paragraph at a time."""
    yield "\n".join([order.name, *map(_line_in_brief, order.lines)])
    for sheet in order.sheets:
        words = tr(
            "Revision {revision} printed: {when}",
            revision=sheet.revision,
            when=format_date_time(sheet.printed),
        )
        yield f"{words}\n{tr('Void') if sheet.voided else summarise_sheet(sheet)}"
    lost = (each.line for each in order.outcome.shortfalls if each.remedy is Remedy.WRITTEN_OFF)
    if written_off := summarise_lines(lost):
        yield tr("Written off: {lines}", lines=written_off)
    if order.outcome.picked:
        yield tr("Picked: {when}", when=format_date_time(order.outcome.picked))


def describe_closing(closed: int, left: int) -> str:
    return " ".join(
        [
            trn(
                "{count} order went to the history.", "{count} orders went to the history.", closed
            ),
            trn("{count} carries over.", "{count} carry over.", left),
        ]
    )


def describe_problem(project: Project, order: Order) -> str:
    """Why the order cannot be printed, with the row and its cause; empty if it can."""
    if any(sheet.unconfirmed for sheet in order.standing_sheets):
        return describe(Fault(DayCause.PRINT_UNCONFIRMED, {"order": order.name}))
    if order.unresolved and not order.outcome.cancelled:
        first, *others = order.unresolved
        more = trn(
            "{count} more row needs correcting.", "{count} more rows need correcting.", len(others)
        )
        return " ".join([describe_row_problem(project, first), *([more] if others else [])])
    fault = project.fault(order) if order.balance.pick else None
    return " ".join(filter(None, [describe(fault), _way_out(project, fault)])) if fault else ""


def describe_row_problem(project: Project, line: UnresolvedLine) -> str:
    try:
        resolve_line(line, project)
        cause = tr("It can be read now. Check it and accept it.")
    except Refusal as refusal:
        cause = describe(refusal.fault)
    return tr("Row {row} of the pick list: {cause}", row=line.row, cause=cause)


def _out_of_use(project: Project, order: Order) -> str:
    closed = set(map(project.zone.label, project.zone.out_of_use))
    named = {sheet.location(line) for sheet in unpicked_sheets(order) for line in sheet.pick}
    return first_names(sorted(named & closed), _MOST_LINES_NAMED)


def _way_out(project: Project, fault: Fault) -> str:
    if fault.cause is not ModelCause.STILLAGE_OUT_OF_USE:
        return ""
    zone, item = project.zone, project.items_by_code.get(str(fault.details["item"]))
    if others := [at for at in (item.stillages if item else ()) if at not in zone.out_of_use]:
        return tr(
            "It is also in {location}: type that into its line.", location=zone.label(others[0])
        )
    return tr("The order waits until that is switched back in the Zone workspace.")


def _line_in_brief(line: OrderLine) -> str:
    return f"{quantity(line.quantity, line.unit)} × {goods_name(line.goods)}"


def _plain_day(month: int, shown: re.Match[str]) -> str:
    return f"{shown[2] or ''}-{month:02}-{shown[1].zfill(2)}"


def _months() -> list[str]:
    return trc(
        "the twelve months, short", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
    ).split()


def _date_parts(day: date) -> dict[str, object]:
    return {"day": day.day, "month": _months()[day.month - 1], "year": day.year}
