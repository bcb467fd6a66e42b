"""Describes orders, their sheets and their states, for the screen, paper and the command line."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime

from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.sheets import next_sheet_kind
from uzone_desktop.faults import describe
from uzone_desktop.importing import resolve_line
from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import (
    Fault,
    ModelCause,
    Order,
    OrderLine,
    Project,
    Refusal,
    UnresolvedLine,
)
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.line import Goods
from uzone_desktop.model.line_fields import goods_phrases
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.sheet import Sheet, SheetKind
from uzone_desktop.model.sheet_changes import SheetChange, SheetChangeKind, sheet_changes
from uzone_desktop.model.status import (
    Status,
    is_cancelled,
    is_put_back,
    order_status,
    put_back_sheet,
)
from uzone_desktop.text.dates import format_date_time, format_short_time
from uzone_desktop.text.names import first_names

_STATUS_NAMES = {
    Status.NEEDS_ATTENTION: mark("Held"),
    Status.TO_CHECK: mark("To check"),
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
_SHEETS_TO_PRINT = {
    SheetKind.FOLLOW_UP: mark("Follow-up to print"),
    SheetKind.REST: mark("Rest to print"),
}
_SHEET_CHANGES = {
    SheetChangeKind.LOCATION: mark("{item} has moved from {before} to {after}."),
    SheetChangeKind.REMARKS: mark("{item} has a new note."),
    SheetChangeKind.DESTINATION: mark("The destination is now {after}, not {before}."),
    SheetChangeKind.CART: mark("A trip is too heavy for the cart, which now takes {after} kg."),
    SheetChangeKind.NO_ROUTE: mark("The route on its sheet is not known."),
    SheetChangeKind.DUE_EARLIER: mark("It is now due {after}. Its sheet says {before}."),
}
_MOST_LINES_NAMED = 6


def status_name(status: Status) -> str:
    return tr(_STATUS_NAMES[status])


def order_state_name(project: Project, order: Order, status: Status | None = None) -> str:
    """Return the order's state in words that are more exact than `status_name`."""
    status = status or order_status(project, order)
    if status is Status.CANCELLED and put_back_sheet(order):
        return tr("To put back")
    if status is Status.PICKED and order.outcome.has_written_off:
        return tr("Picked in part")
    if status is not Status.CHANGE_DUE:
        return status_name(status)
    if is_cancelled(order):
        return tr("Put-back to print")
    kind = next_sheet_kind(order, order.balance.pick, order.balance.put_back)
    return tr(_SHEETS_TO_PRINT.get(kind, _STATUS_NAMES[status]))


def goods_name(goods: Goods, description: str = "") -> str:
    """Return a text such as "4712120 Brake disc, Lot 77"."""
    return ", ".join([f"{goods.item} {description}".strip(), *goods_phrases(goods)])


def describe_line(line: OrderLine) -> str:
    """Return a text such as "2 × 4712120 Brake disc"."""
    return f"{quantity(line.quantity, line.unit)} × {goods_name(line.goods, line.description)}"


def summarise_lines(lines: Iterable[OrderLine]) -> str:
    """Return the first few lines, each with its quantity."""
    return first_names([describe_line(line) for line in lines], _MOST_LINES_NAMED)


def summarise_change(pick: Sequence[OrderLine], put_back: Sequence[OrderLine]) -> str:
    parts = [(mark("Pick {lines}."), pick), (mark("Put back {lines}."), put_back)]
    return " ".join(tr(words, lines=summarise_lines(lines)) for words, lines in parts if lines)


def describe_sheet_changes(changes: Iterable[SheetChange]) -> str:
    """Say what has changed on an order's sheets, such as "ARM has moved from A-07 to A-12."."""
    return " ".join(list(dict.fromkeys(map(_describe_sheet_change, changes)))[:_MOST_LINES_NAMED])


def _describe_sheet_change(change: SheetChange) -> str:
    line = change.line
    item = goods_name(line.goods, line.description) if line else ""
    wording = _SHEET_CHANGES[change.kind]
    if change.kind is SheetChangeKind.LOCATION and not change.after:
        wording = mark("{item} cannot be picked from {before} any more.")
    if change.kind is SheetChangeKind.DUE_EARLIER:
        before, after = (format_date_time(datetime.fromisoformat(t)) for t in change[2:4])
        return tr(wording, before=before, after=after)
    return tr(wording, item=item, before=change.before, after=change.after or "–")


def sheet_name(sheet: Sheet) -> str:
    return tr("{order}, revision {revision}", order=sheet.order, revision=sheet.revision)


def paper_name(sheet: Sheet) -> str:
    """Return the code on the paper that a sheet was printed on, which may be a batch's."""
    return sheet.batch.code if sheet.batch else sheet.code


def describe_sheets_out(order: Order) -> str:
    """Return the order's name, with the codes on its papers that are out if those differ."""
    codes = [paper_name(sheet) for sheet in order.sheets_out]
    if all(code.startswith(order.name) for code in codes):
        return ", ".join(codes)
    return f"{order.name} ({', '.join(codes)})"


def describe_paper(sheet: Sheet) -> str:
    """Say where to find a sheet, such as "B-K1, tote B, with Ada"."""
    tote = tr("tote {letter}", letter=tote_letter(sheet.tote)) if sheet.batch else ""
    holder = tr("with {picker}", picker=sheet.picker) if sheet.picker else ""
    return ", ".join(filter(None, [paper_name(sheet), tote, holder]))


def describe_voiding(sheet: Sheet) -> str:
    """Say what to do with the paper of a sheet that becomes void."""
    wording = mark("Cross out {order} on {paper}.") if sheet.batch else mark("Throw away {paper}.")
    return tr(wording, order=sheet.order, paper=describe_paper(sheet))


def summarise_sheet(sheet: Sheet) -> str:
    if sheet.kind.is_addition:
        return summarise_change(sheet.pick, sheet.put_back)
    return trn("{count} line", "{count} lines", len(sheet.pick))


def summarise_statuses(counts: Counter[Status], out: int, late: int, to_put_back: int) -> str:
    """Return a text such as "25 orders · 19 out · 2 late"."""
    picked, short = counts[Status.PICKED], counts[Status.SHORT]
    held = counts[Status.NEEDS_ATTENTION]
    parts = [
        (True, trn("{count} order", "{count} orders", counts.total())),
        (out, tr("{count} out", count=out)),
        (picked, tr("{count} picked", count=picked)),
        (short, tr("{count} picked short", count=short)),
        (to_put_back, tr("{count} to put back", count=to_put_back)),
        (held, tr("{count} held", count=held)),
        (late, tr("{count} late", count=late)),
    ]
    return " · ".join(words for shown, words in parts if shown)


def describe_status(project: Project, order: Order, status: Status) -> str:
    """Say more about an order's state, or return "" if nothing has become of it yet."""
    balance, outcome, today = order.balance, order.outcome, date.today()
    printed = format_short_time(order.printed, today) if order.printed else ""
    match status:
        case Status.UNCONFIRMED | Status.TO_CHECK:
            return describe_problem(project, order)
        case Status.CHANGE_DUE:
            change = summarise_change(balance.pick, balance.put_back)
            due = tr("Another sheet must be printed. {change}", change=change)
            return f"{_describe_cancellation(order)} {due}" if is_cancelled(order) else due
        case Status.SHEET_OUTDATED:
            return describe_sheet_changes(sheet_changes(project, order))
        case Status.NEEDS_ATTENTION:
            return describe_printed_part(order)
        case Status.PRINTED:
            picker = order.sheets_out[-1].picker
            wording = mark("With {picker}. Printed: {when}") if picker else mark("Printed: {when}")
            return tr(wording, picker=picker, when=printed)
        case Status.SHORT:
            return tr("Missing: {lines}", lines=summarise_lines(balance.short))
        case Status.PICKED if outcome.picked:
            picked = tr("Picked: {when}", when=format_short_time(outcome.picked, today))
            return " · ".join([picked, *describe_remedies(order)])
        case Status.PICKED:
            return tr("The pick list shows it as picked.")
        case Status.CANCELLED:
            return f"{_describe_cancellation(order)} {_describe_put_back(order)}".strip()
    return ""


def _describe_cancellation(order: Order) -> str:
    return (
        tr("Cancelled by hand.") if order.outcome.cancelled else tr("The ERP no longer wants it.")
    )


def _describe_put_back(order: Order) -> str:
    """Say whether a cancelled order's goods are back, or return "" if it had none."""
    if sheet := put_back_sheet(order):
        return tr("The goods on sheet {code} are not marked as put back.", code=sheet.code)
    return tr("Its goods are put back.") if is_put_back(order) else ""


def describe_printed_part(order: Order) -> str:
    """Say what has become of the printed part of a held order, or return "" if it has none."""
    if order.sheets_out:
        return tr(
            "Some lines are printed and out: {paper}.", paper=describe_paper(order.sheets_out[-1])
        )
    return tr("Some lines are picked already.") if order.begun else ""


def describe_closed_order(order: Order) -> Iterator[str]:
    """Yield the paragraphs that describe a closed order."""
    yield "\n".join([order.name, *map(describe_line, order.lines)])
    for sheet in order.sheets:
        words = tr(
            "Revision {revision} printed: {when}",
            revision=sheet.revision,
            when=format_date_time(sheet.printed),
        )
        if sheet.batch:
            words += f" · {describe_paper(replace(sheet, picker=''))}"
        yield f"{words}\n{tr('Void') if sheet.voided else summarise_sheet(sheet)}"
    yield from describe_remedies(order)
    if order.outcome.picked:
        yield tr("Picked: {when}", when=format_date_time(order.outcome.picked))
    if is_cancelled(order):
        yield f"{_describe_cancellation(order)} {_describe_put_back(order)}".strip()


def describe_remedies(order: Order) -> Iterator[str]:
    """Yield a sentence for each thing that was decided about the order's missing pieces."""
    wordings = {
        Remedy.FOLLOW_UP: mark("Was missing. Follow-up: {lines}"),
        Remedy.WRITTEN_OFF: mark("Was missing, and is left out: {lines}"),
    }
    for remedy, wording in wordings.items():
        if lines := [each.line for each in order.outcome.shortfalls if each.remedy is remedy]:
            yield tr(wording, lines=summarise_lines(lines))


def describe_closing(closed: int, left: int) -> str:
    return " ".join(
        [
            trn(
                "{count} order went to the history.", "{count} orders went to the history.", closed
            ),
            trn("{count} stays open.", "{count} stay open.", left),
        ]
    )


def describe_problem(project: Project, order: Order) -> str:
    """Say why the order cannot be printed, or return "" if it can."""
    if any(sheet.unconfirmed for sheet in order.standing_sheets):
        return describe(Fault(DayCause.PRINT_UNCONFIRMED, {"order": order.name}))
    if order.unresolved and not order.outcome.cancelled:
        first, *others = order.unresolved
        more = trn(
            "{count} more row needs correcting.", "{count} more rows need correcting.", len(others)
        )
        return " ".join([describe_row_problem(project, first), *([more] if others else [])])
    if order.awaits_answer and order.balance.due:
        return describe(Fault(DayCause.AWAITS_ANSWER, {"order": order.name}))
    fault = project.fault(order) if order.balance.pick else None
    if fault is None:
        return ""
    return f"{describe(_with_description(project, order, fault))} {_remedy(project, fault)}".strip()


def _with_description(project: Project, order: Order, fault: Fault) -> Fault:
    """Return the fault with its item's description after the code, if it names an item."""
    if (
        line := next((x for x in order.lines if x.item == fault.details.get("item")), None)
    ) is None:
        return fault
    name = goods_name(Goods(line.item), line.description or project.description_of(line.item))
    return Fault(fault.cause, {**fault.details, "item": name})


def describe_row_problem(project: Project, line: UnresolvedLine) -> str:
    try:
        resolve_line(line, project)
        cause = tr("It can be read now. Check it and accept it.")
    except Refusal as refusal:
        cause = describe(refusal.fault)
    return tr("Row {row} of the pick list: {cause}", row=line.row, cause=cause)


def _remedy(project: Project, fault: Fault) -> str:
    if fault.cause is ModelCause.ITEM_NOT_PLACED:
        return tr(
            "Put it in a stillage under Zone, or type a location into its line. "
            "If there is none left, wait for new stock or delete the line."
        )
    if fault.cause is not ModelCause.STILLAGE_OUT_OF_USE:
        return ""
    zone, item = project.zone, project.items_by_code.get(str(fault.details["item"]))
    if others := [at for at in (item.stillages if item else ()) if at not in zone.out_of_use]:
        return tr(
            "It is also in {location}. If its lot is there, type that location into its line.",
            location=zone.label(others[0]),
        )
    return tr("It waits until the stillage is filled again.")
