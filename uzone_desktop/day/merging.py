"""Merges the ERP's new version of one order with the corrections that were made here.

It is a three-way merge by line id. The base is the order's `demand`, which is what the ERP said
last time. A correction holds for as long as the ERP's row stays the same:

    ERP before   here        ERP now   result
    4 AXLE       3 AXLE      4 AXLE    3 AXLE   the correction holds
    4 AXLE       3 AXLE      5 AXLE    5 AXLE   the ERP's change wins
    4 AXLE       (deleted)   4 AXLE    (none)
    (none)       1 PIN       (none)    1 PIN    until the ERP cancels the order
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from itertools import zip_longest
from typing import TypeVar

from uzone_desktop.day.progress import credit_picked_quantities, flag_remainders
from uzone_desktop.day.recognising import due_days, due_times, is_known_version, version_digest
from uzone_desktop.model import Order, OrderLine, UnresolvedLine
from uzone_desktop.model.demand import Demand, DemandRow
from uzone_desktop.model.line import Goods, Line
from uzone_desktop.model.line_fields import goods_texts

_VERSIONS_KEPT = 24
_Part = TypeVar("_Part", OrderLine, UnresolvedLine, DemandRow)


def merge_order(order: Order, incoming: Order, *, open_only: bool | None = False) -> Order:
    """Bring a pick list's version of an order into the order that we have.

    Args:
        order: The order with its corrections, sheets and marks.
        incoming: The same order as the new pick list has it.
        open_only: Whether the pick list leaves out what has been picked, or None to ask.

    Returns:
        The order with the lines that are wanted now. Its sheets and marks are unchanged.
    """
    digest = version_digest(incoming)
    order = _credit_absence(backfill_demand(order, incoming), incoming)
    incoming = _keep_known_variants(order, incoming)
    rows = credit_picked_quantities(
        order, order.demand_rows, incoming.demand_rows, open_only=open_only
    )
    rows = flag_remainders(order, rows, open_only=open_only)
    lines = _merge_lines(order, incoming, rows)
    order = _replace_lines(order, incoming, lines)
    return _replace_demand(order, incoming, rows, digest)


def cancel_demand(order: Order) -> Order:
    """Treat the order as cancelled by the ERP. A pick list that has it again brings it back."""
    demand = order.demand or Demand()
    stated = demand.rows or [DemandRow(line.id, line.item, 0) for line in order.all_lines]
    rows = tuple(
        replace(row, open=0, done=0, credited=0, disputed=0, is_remainder=False, cancelled=True)
        for row in stated
    )
    demand = replace(demand, rows=rows, is_unlisted=False, vanished=False)
    return replace(order, lines=(), unresolved=(), elsewhere=(), demand=demand)


def note_unlisted(order: Order, *, ask: bool, open_only: bool) -> Order:
    """Remember that a pick list no longer has the order.

    Nothing is credited yet: if the order comes back as it was, that file was only partial.

    Args:
        order: An order that came from a pick list.
        ask: Whether to ask the supervisor what became of it.
        open_only: Whether the pick list leaves out what has been picked.
    """
    assert order.demand
    demand = replace(
        order.demand,
        rows=tuple(
            replace(r, is_remainder=False) if r.is_remainder else r for r in order.demand_rows
        ),
        vanished=order.demand.vanished or (open_only and order.begun),
        is_unlisted=order.demand.is_unlisted or ask,
    )
    return order if demand == order.demand else replace(order, demand=demand)


def backfill_demand(order: Order, incoming: Order) -> Order:
    """Give an order that has no rows from the ERP yet, such as a typed one, a base for the merge.

    An unprinted order is emptied, so that the pick list replaces it. A printed order's own lines
    become the base: we printed 4 and the pick list says 6, so 2 more are due.
    """
    if order.demand_rows:
        return order
    if not order.begun:
        return replace(order, lines=(), unresolved=(), elsewhere=())
    stated = {row.id: row for row in incoming.demand_rows}
    rows: list[DemandRow] = []
    lines: list[OrderLine] = []
    for item in dict.fromkeys(line.item for line in order.lines):
        ours = [line for line in order.lines if line.item == item]
        theirs = [line for line in incoming.lines if line.item == item]
        if sum(line.quantity for line in ours) == sum(line.quantity for line in theirs):
            # Nothing has changed, even if the pick list names lots that our line did not.
            is_same_line = len(ours) == len(theirs) == 1 and ours[0].goods == theirs[0].goods
            lines += [replace(ours[0], id=theirs[0].id)] if is_same_line else theirs
            rows += (stated[line.id] for line in theirs)
            continue
        for line, partner in zip_longest(ours, theirs[: len(ours)]):
            row_id = partner.id if partner and partner.goods == line.goods else line.id
            words = stated[row_id].words if row_id in stated else ""
            row = DemandRow(row_id, item, line.quantity, unit=line.unit, words=words)
            rows.append(replace(row, **goods_texts(line)))
            lines.append(replace(line, id=row_id))
    demand = replace(order.demand or Demand(), rows=tuple(rows))
    return replace(order, lines=tuple(lines), unresolved=(), demand=demand)


def _keep_known_variants(order: Order, incoming: Order) -> Order:
    """Keep a printed line as it is when only the reading of the file gains or loses variants.

    We printed "2 SEAL", and the same row is now read as "2 SEAL, Size: 38". Nothing has changed.
    """
    ours, theirs = order.demand_rows, incoming.demand_rows
    has_variants = [any(row.variant for row in rows) for rows in (ours, theirs)]
    if not (order.begun and incoming.demand) or has_variants[0] == has_variants[1]:
        return incoming
    known, stated = _only_row_by_goods(ours), _only_row_by_goods(theirs)
    same = {row.id: known[goods] for goods, row in stated.items() if goods in known}

    def as_known(each: _Part) -> _Part:
        row = same.get(each.id)
        return replace(each, id=row.id, variant=row.variant) if row else each

    return replace(
        incoming,
        lines=tuple(map(as_known, incoming.lines)),
        unresolved=tuple(map(as_known, incoming.unresolved)),
        elsewhere=tuple(map(as_known, incoming.elsewhere)),
        demand=replace(incoming.demand, rows=tuple(map(as_known, theirs))),
    )


def _only_row_by_goods(rows: Sequence[DemandRow]) -> dict[Goods, DemandRow]:
    """Return the rows that are alone with their goods, whatever the variant."""
    goods = [row.goods._replace(variant="") for row in rows]
    counts = Counter(goods)
    return {each: row for each, row in zip(goods, rows, strict=True) if counts[each] == 1}


def _credit_absence(order: Order, incoming: Order) -> Order:
    """Credit all that was printed if the order had left the open lines and comes back changed.

    We printed 4, and the order dropped out. It comes back with 2 open: these are 2 more.
    """
    if not (order.demand and order.demand.vanished) or is_known_version(order, incoming):
        return order
    rows = credit_picked_quantities(order, order.demand_rows, [], open_only=True)
    return replace(order, demand=replace(order.demand, rows=tuple(rows)))


def _merge_lines(order: Order, incoming: Order, rows: Sequence[DemandRow]) -> list[Line]:
    """Choose a line for each row, and keep those added here. Our lines keep their sequence."""
    old_rows = {row.id: row for row in order.demand_rows}
    ours = {line.id: line for line in order.all_lines}
    theirs = {line.id: line for line in incoming.all_lines}
    chosen = {
        row.id: _choose_line(row, old_rows.get(row.id), ours.get(row.id), theirs.get(row.id))
        for row in rows
    }
    is_still_wanted = any(row.wanted != 0 for row in rows)
    if is_still_wanted:
        chosen |= {line_id: line for line_id, line in ours.items() if line_id not in old_rows}
    return [line for line_id in ours | chosen if (line := chosen.get(line_id))]


def _choose_line(
    row: DemandRow, old_row: DemandRow | None, ours: Line | None, theirs: Line | None
) -> Line | None:
    """Return our line if the ERP's row is unchanged, and otherwise the pick list's line."""
    if old_row and _is_unchanged(old_row, row):
        if ours and theirs and ours.due != theirs.due:
            ours = replace(ours, due=theirs.due)
        if not isinstance(ours, UnresolvedLine) or theirs is None:
            return ours
        if isinstance(theirs, UnresolvedLine):
            return replace(ours, row=theirs.row)  # keeps what has been typed into it so far
        # The row could not be read before, and now it can.
    if (row.credited or row.disputed) and row.wanted:
        return _with_wanted_quantity(theirs or ours, row)
    return theirs


def _is_unchanged(old: DemandRow, new: DemandRow) -> bool:
    """Return whether a row asks for the same. "10 open" and "6 open, 4 credited" do."""
    return old.wanted == new.wanted and (new.open == 0 or old.words == new.words)


def _with_wanted_quantity(line: Line | None, row: DemandRow) -> Line | None:
    """Add the credited pieces to a line. With 8 open and 4 credited, the line is for 12."""
    assert row.wanted is not None
    if isinstance(line, OrderLine):
        return replace(line, quantity=row.wanted)
    return replace(line, quantity=str(row.wanted)) if line else None


def _replace_lines(order: Order, incoming: Order, lines: Sequence[Line]) -> Order:
    """Sort the lines into those to pick, those to correct and those for other areas."""
    listed = {line.id for line in incoming.all_lines}
    in_other_areas = {line.id for line in incoming.elsewhere}
    in_other_areas |= {line.id for line in order.elsewhere if line.id not in listed}
    texts = [line for line in lines if isinstance(line, UnresolvedLine)]
    return replace(
        order,
        lines=tuple(line for line in lines if isinstance(line, OrderLine)),
        unresolved=tuple(line for line in texts if line.id not in in_other_areas),
        elsewhere=tuple(line for line in texts if line.id in in_other_areas),
    )


def _replace_demand(order: Order, incoming: Order, rows: Sequence[DemandRow], digest: str) -> Order:
    """Record what the ERP says now, and follow its due time and destination if they changed.

    The ERP said 14:00 and the supervisor typed 12:00. That holds until the ERP says another time.
    """
    before = order.demand or Demand()
    versions = (*(version for version in before.versions if version != digest), digest)
    demand = replace(
        before,
        rows=tuple(rows),
        due=_erp_due_time(before, incoming),
        destination=incoming.destination or before.destination,
        versions=versions[-_VERSIONS_KEPT:],
        days=tuple(sorted({*before.days, *due_days(incoming)})),
        dues=tuple(sorted({*before.dues, *due_times(incoming)})),
        source=(incoming.demand or before).source,
        vanished=False,
        is_unlisted=False,
    )
    if demand.due != before.due:
        order = replace(order, due=demand.due)
    if demand.destination != before.destination:
        order = replace(order, destination=demand.destination)
    return replace(order, demand=demand)


def _erp_due_time(before: Demand, incoming: Order) -> datetime | None:
    """Return the due time that holds now. A bare 14:00 stays on the day that it first meant."""
    if incoming.due and before.due and not due_days(incoming):
        return before.due if before.due.time() == incoming.due.time() else incoming.due
    return incoming.due or before.due
