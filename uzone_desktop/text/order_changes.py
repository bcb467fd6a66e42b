"""Describes what an import has done to the orders."""

from collections import Counter
from collections.abc import Iterable

from uzone_desktop.day.differences import Difference, DifferenceKind
from uzone_desktop.day.merge_result import ChangeKind, OrderChange
from uzone_desktop.language.numbers import quantity
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.text.dates import format_date_time
from uzone_desktop.text.day import goods_name
from uzone_desktop.text.to_check import describe_repeat

_COUNTS = {
    ChangeKind.NEW: mark("{count} new"),
    ChangeKind.CHANGED: mark("{count} changed"),
    ChangeKind.CANCELLED: mark("{count} cancelled"),
    ChangeKind.MISSING: mark("{count} not in the file"),
    ChangeKind.UNCLEAR: mark("{count} unclear"),
    ChangeKind.UNCHANGED: mark("{count} unchanged"),
    ChangeKind.ELSEWHERE: mark("{count} for other areas"),
    ChangeKind.FINISHED: mark("{count} already picked"),
}
_WORTH_A_MENTION = (ChangeKind.NEW, ChangeKind.CHANGED, ChangeKind.CANCELLED)


def summarise_import(changes: Iterable[OrderChange]) -> str:
    """Return every count, such as "3 new · 1 changed · 21 unchanged"."""
    counts = Counter(change.kind for change in changes)
    return " · ".join(tr(words, count=counts[key]) for key, words in _COUNTS.items() if counts[key])


def import_sentence(changes: Iterable[OrderChange], file: str = "") -> str:
    """Return one short sentence, such as "Orders imported: 3 new, 1 changed."."""
    counts = Counter(
        change.kind for change in changes if change.known or change.kind is ChangeKind.NEW
    )
    parts = [tr(_COUNTS[kind], count=counts[kind]) for kind in _WORTH_A_MENTION if counts[kind]]
    if file and not parts:  # it may be the wrong one
        return tr("{file} has nothing new.", file=file)
    if not parts:
        return tr("The pick list has nothing new.")
    return tr("Orders imported: {counts}.", counts=", ".join(parts))


def describe_order_change(change: OrderChange) -> str:
    """Return what there is to say about an order beyond its name and the kind of change."""
    known, incoming = change.known, change.incoming
    if change.kind is ChangeKind.UNCLEAR and known and incoming:
        return describe_repeat(incoming.due, known.due, known.outcome.closed)
    if change.is_from_older_file:
        return tr("Left as it was, because a newer pick list has been imported.")
    if change.kind is ChangeKind.CANCELLED:
        return tr("A sheet will say what to put back.") if known and known.begun else ""
    if change.kind in (ChangeKind.NEW, ChangeKind.MISSING) and (order := incoming or known):
        lines = trn("{count} line", "{count} lines", order.line_count)
        due = tr("due {when}", when=format_date_time(order.due)) if order.due else ""
        return " · ".join(filter(None, [lines, due, order.destination]))
    orders = filter(None, [known, incoming])
    descriptions = {x.item: x.description for o in orders for x in o.lines if x.description}
    words = [_describe_difference(each, descriptions) for each in change.differences]
    if words and known and known.outcome.cancelled:
        words.append(tr("It stays cancelled here"))
    return " · ".join(words)


def _describe_difference(difference: Difference, descriptions: dict[str, str]) -> str:
    kind, before, after, goods = difference
    name = goods_name(goods, descriptions.get(goods.item, "")) if goods else ""
    match kind:
        case DifferenceKind.QUANTITY:
            wording = (
                mark("Added: {amount} × {item}")
                if after > before
                else mark("Removed: {amount} × {item}")
            )
            return tr(
                wording,
                amount=quantity(abs(after - before), goods.unit if goods else ""),
                item=name,
            )
        case DifferenceKind.LOCATION:
            places = {"before": ", ".join(before) or "–", "after": ", ".join(after) or "–"}
            return tr("{item} has moved from {before} to {after}", item=name, **places)
        case DifferenceKind.REMARKS:
            return tr("{item} has a new note or weight", item=name)
        case DifferenceKind.UNREADABLE:
            return tr("Rows to correct: {after}", after=after)
        case DifferenceKind.ELSEWHERE:
            return tr("Its lines for other areas have changed")
        case DifferenceKind.DUE:
            times = {"before": format_date_time(before), "after": format_date_time(after)}
            return tr("Now due {after}, not {before}", **times)
        case DifferenceKind.DESTINATION:
            return tr("Now for {after}, not {before}", before=before, after=after)
