"""Telling what has been picked from what is no longer wanted, when an ERP's quantity falls."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from uzone_desktop.model import Order
from uzone_desktop.model.demand import DemandRow
from uzone_desktop.model.line import Goods
from uzone_desktop.model.quantities import Quantity


def credit_picked_quantities(
    order: Order, old_rows: Sequence[DemandRow], new_rows: Sequence[DemandRow], *, open_only: bool
) -> list[DemandRow]:
    """The new rows, each credited with what has been picked from the order's sheets so far.

    A row that has left the export is kept for as long as it has anything to remember.
    """
    if not order.begun:
        return list(new_rows)
    corrected = {line.id: line.quantity for line in order.lines}
    old = {
        row.id: replace(row, open=corrected.get(row.id, 0)) if row.open is None else row
        for row in old_rows
    }
    new = {row.id: row for row in new_rows}
    struck = any(row.cancelled and not row.item for row in new_rows)  # the order as a whole
    gone = {
        key: replace(row, open=0, cancelled=struck or row.cancelled)
        for key, row in old.items()
        if key not in new
    }
    rows = new | gone
    unprinted = {line.id: line.quantity for line in order.balance.pick}
    on_paper = {key: max((row.wanted or 0) - unprinted.get(key, 0), 0) for key, row in old.items()}
    credit, spare = _shown_as_done(rows, old, on_paper)
    moved = _only_moved(old_rows, new_rows)
    for key, before in old.items():
        row = rows[key]
        if row.open is None or row.cancelled:
            continue
        fall = max(min((before.wanted or 0) - row.open, on_paper[key]) - credit[key], 0)
        implied = open_only or (row.done is None and key in new)
        picked = fall if implied and row.goods not in moved else min(fall, spare[row.item])
        spare[row.item] = max(spare[row.item] - picked, 0)
        credit[key] += picked
    return [
        replace(row, credited=credit[key])
        for key, row in rows.items()
        if key in new or credit[key] or row.done
    ]


def _shown_as_done(
    rows: dict[str, DemandRow], old: dict[str, DemandRow], on_paper: dict[str, Quantity]
) -> tuple[dict[str, Quantity], dict[str, Quantity]]:
    """Each row's credit, and by item what is done beyond that: ERPs move it to a row of its own."""
    credit: dict[str, Quantity] = {}
    spare: dict[str, Quantity] = defaultdict(int)
    for key, row in rows.items():
        before = old.get(key) or DemandRow(key, row.item, 0)
        gain = 0 if row.done is None else row.done - (before.done or 0)
        shown = (row.done or 0) if row.cancelled else max(before.credited + gain, 0)
        credit[key] = min(shown, on_paper.get(key, 0))
        spare[row.item] += max(gain - max(credit[key] - before.credited, 0), 0)
    return credit, spare


def _only_moved(old_rows: Sequence[DemandRow], new_rows: Sequence[DemandRow]) -> set[Goods]:
    """Goods of which as much is open as before, if perhaps at another location."""
    change: dict[Goods, Quantity] = defaultdict(int)
    for sign, rows in ((-1, old_rows), (1, new_rows)):
        for row in rows:
            change[row.goods] += sign * (row.open or 0)
    unreadable = {row.goods for row in old_rows if row.open is None}
    return {goods for goods, difference in change.items() if not difference} - unreadable
