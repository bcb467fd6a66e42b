"""Bringing the ERP's latest word into an order. A correction holds while its row is the same."""

from dataclasses import replace
from itertools import zip_longest

from uzone_desktop.day.progress import credit_picked_quantities
from uzone_desktop.day.recognising import due_days, is_known_version, version_digest
from uzone_desktop.model import Order, OrderLine, UnresolvedLine
from uzone_desktop.model.demand import Demand, DemandRow
from uzone_desktop.model.line import Line

_VERSIONS_KEPT = 24


def merge_order(order: Order, exported: Order, *, open_only: bool = False) -> Order:
    """The three-way merge of its lines, the demand that they began as, and the export's."""
    order = backfill_demand(order, exported)
    if order.demand and order.demand.vanished and not is_known_version(order, exported):
        rows = credit_picked_quantities(
            order, _rows(order), [], open_only=True
        )  # so these come on top
        order = replace(order, demand=replace(order.demand, rows=tuple(rows)))
    old = {row.id: row for row in _rows(order)}
    rows = credit_picked_quantities(order, _rows(order), _rows(exported), open_only=open_only)
    ours, theirs = ({line.id: line for line in each.all_lines} for each in (order, exported))
    chosen = {
        row.id: _chosen(row, old.get(row.id), ours.get(row.id), theirs.get(row.id)) for row in rows
    }
    if any(row.wanted != 0 for row in rows):  # or else what was added here is cancelled too
        chosen |= {key: line for key, line in ours.items() if key not in old}
    lines = [line for key in ours | chosen if (line := chosen.get(key))]
    away = {line.id for line in exported.elsewhere}
    away |= {line.id for line in order.elsewhere if line.id not in theirs}
    texts = [line for line in lines if isinstance(line, UnresolvedLine)]
    latest = version_digest(exported)
    before = order.demand or Demand()
    versions = (*(each for each in before.versions if each != latest), latest)
    due, destination = exported.due or before.due, exported.destination or before.destination
    days = tuple(sorted({*before.days, *due_days(exported)}))
    return replace(
        order,
        lines=tuple(line for line in lines if isinstance(line, OrderLine)),
        unresolved=tuple(line for line in texts if line.id not in away),
        elsewhere=tuple(line for line in texts if line.id in away),
        due=order.due if due == before.due else due,
        destination=order.destination if destination == before.destination else destination,
        demand=Demand(tuple(rows), due, destination, versions[-_VERSIONS_KEPT:], days, before.name),
    )


def cancel_demand(order: Order) -> Order:
    """As if the ERP had cancelled it. An export that lists it again brings it back."""
    demand = order.demand or Demand()
    stated = demand.rows or [DemandRow(line.id, line.item, 0) for line in order.all_lines]
    rows = tuple(replace(row, open=0, done=0, cancelled=True) for row in stated)
    return replace(order, lines=(), unresolved=(), elsewhere=(), demand=replace(demand, rows=rows))


def note_dropped_out(order: Order) -> Order:
    """Nothing is credited yet: if it comes back as it was, the file was only partial."""
    if not order.demand or order.demand.vanished:
        return order
    return replace(order, demand=replace(order.demand, vanished=True))


def _rows(order: Order) -> tuple[DemandRow, ...]:
    return order.demand.rows if order.demand else ()


def _chosen(
    row: DemandRow, before: DemandRow | None, ours: Line | None, theirs: Line | None
) -> Line | None:
    if before and before.wanted == row.wanted and (row.open == 0 or before.words == row.words):
        if isinstance(ours, UnresolvedLine) and isinstance(theirs, UnresolvedLine):
            return replace(ours, row=theirs.row)
        if not (isinstance(ours, UnresolvedLine) and theirs):  # or else it can be read by now
            return ours
    if not (row.credited and row.wanted):
        return theirs
    match theirs or ours:
        case OrderLine() as line:
            return replace(line, quantity=row.wanted)
        case UnresolvedLine() as line:
            return replace(line, quantity=str(row.wanted))
    return None


def backfill_demand(order: Order, exported: Order) -> Order:
    """Gives a demand to an order that was typed here or saved by version 1, and so has none."""
    if _rows(order):
        return order
    if not order.begun:
        return replace(order, lines=(), unresolved=(), elsewhere=())
    stated = {row.id: row for row in _rows(exported)}
    rows: list[DemandRow] = []
    lines: list[OrderLine] = []
    for item in dict.fromkeys(line.item for line in order.lines):
        ours, theirs = ([x for x in each.lines if x.item == item] for each in (order, exported))
        if sum(line.quantity for line in ours) == sum(line.quantity for line in theirs):
            # It is the same, but version 1 joined lots and kept no units.
            kept = len(ours) == len(theirs) == 1 and ours[0].goods == theirs[0].goods
            lines += [replace(ours[0], id=theirs[0].id)] if kept else theirs
            rows += (stated[line.id] for line in theirs)
            continue
        for line, twin in zip_longest(ours, theirs[: len(ours)]):
            key = twin.id if twin and twin.goods == line.goods else line.id
            words = stated[key].words if key in stated else ""
            rows.append(DemandRow(key, item, line.quantity, 0, line.lot, line.unit, words))
            lines.append(replace(line, id=key))
    demand = replace(order.demand or Demand(), rows=tuple(rows))
    return replace(order, lines=tuple(lines), unresolved=(), demand=demand)
