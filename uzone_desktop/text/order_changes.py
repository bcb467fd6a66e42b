"""What is said about an export that has come in again."""

from collections import Counter
from collections.abc import Iterable

from uzone_desktop.day.differences import Difference, DifferenceKind
from uzone_desktop.day.merge_result import ChangeKind, OrderChange
from uzone_desktop.day.recognising import due_days
from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Order
from uzone_desktop.model.status import is_cancelled
from uzone_desktop.text.day import format_date, format_date_time, goods_name

_TALLIES = {
    ChangeKind.NEW: mark("{count} new"),
    ChangeKind.CHANGED: mark("{count} changed"),
    ChangeKind.CANCELLED: mark("{count} cancelled"),
    ChangeKind.MISSING: mark("{count} not in the file"),
    ChangeKind.UNCLEAR: mark("{count} unclear"),
    ChangeKind.UNCHANGED: mark("{count} unchanged"),
    ChangeKind.ELSEWHERE: mark("{count} for other areas"),
    ChangeKind.FINISHED: mark("{count} already picked"),
}


def summarise_import(effects: Iterable[OrderChange]) -> str:
    """Such as "3 new · 1 changed · 21 unchanged"."""
    counts = Counter(effect.change for effect in effects)
    return " · ".join(
        tr(words, count=counts[key]) for key, words in _TALLIES.items() if counts[key]
    )


def describe_order_change(effect: OrderChange) -> str:
    """What there is to say of an order beyond its name and the kind of change."""
    known, exported = effect.known, effect.exported
    if effect.change is ChangeKind.UNCLEAR and known and exported:
        return _question(known, exported)
    if effect.stale:
        return tr("A later export of it has been taken in already.")
    if effect.change is ChangeKind.CANCELLED:
        return (
            tr("It is on paper: a sheet will say what to put back.")
            if known and known.begun
            else ""
        )
    if effect.change in (ChangeKind.NEW, ChangeKind.MISSING) and (order := exported or known):
        lines = trn("{count} line", "{count} lines", order.line_count)
        due = tr("due {when}", when=format_date_time(order.due)) if order.due else ""
        return " · ".join(filter(None, [lines, due, order.destination]))
    words = [_difference(each) for each in effect.differences]
    if words and known and known.outcome.cancelled:
        words.append(tr("it stays cancelled here"))
    return " · ".join(words)


def _question(known: Order, exported: Order) -> str:
    old, new = (max(due_days(order), default=None) for order in (known, exported))
    if known.outcome.closed:
        return tr(
            "Closed on {day}, with no due date to go by.", day=format_date(known.outcome.closed)
        )
    if old is None:
        wording, old = mark("Printed on {old}, and now due on {new}."), known.printed
    elif is_cancelled(known):
        wording = mark("Cancelled for {old}, and now due on {new}.")
    else:
        wording = mark("Printed for {old}, and now due on {new}.")
    assert old and new
    return tr(wording, old=format_date(old), new=format_date(new))


def _difference(difference: Difference) -> str:
    aspect, before, after, goods = difference
    name, unit = (goods_name(goods), goods.unit) if goods else ("", "")
    match aspect:
        case DifferenceKind.QUANTITY:
            return f"{name}: {quantity(before)} → {quantity(after, unit)}"
        case DifferenceKind.LOCATION:
            return f"{name}: {', '.join(before) or '–'} → {', '.join(after) or '–'}"
        case DifferenceKind.REMARKS:
            return tr("{item}: another note or weight", item=name)
        case DifferenceKind.UNREADABLE:
            return tr("rows to correct: {before} → {after}", before=before, after=after)
        case DifferenceKind.ELSEWHERE:
            return tr("other lines for elsewhere")
        case DifferenceKind.DUE:
            return tr("due {when}", when=f"{format_date_time(before)} → {format_date_time(after)}")
        case DifferenceKind.DESTINATION:
            return f"{before} → {after}"
