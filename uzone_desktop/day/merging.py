"""Bringing the ERP's latest word into an order. A correction holds while its row is the same."""

import hashlib
from dataclasses import replace

from uzone_desktop.day.progress import credited_rows
from uzone_desktop.model import Order, OrderLine, UnresolvedLine
from uzone_desktop.model.demand import Demand, DemandRow
from uzone_desktop.model.line import Line

_VERSIONS_KEPT = 24


def version_of(exported: Order) -> str:
    """Equal for two exports that say the same of an order."""
    rows = sorted((row.id, str(row.open), str(row.done), row.words) for row in _rows(exported))
    facts = repr((str(exported.due), rows)).encode("utf-8", "replace")
    return hashlib.sha256(facts).hexdigest()[:12]


def merged(order: Order, exported: Order, *, open_only: bool = False) -> Order:
    """The three-way merge of its lines, the demand that they began as, and the export's."""
    if not _rows(order):
        order = _adopted(order, exported)
    old = {row.id: row for row in _rows(order)}
    rows = credited_rows(order, _rows(order), _rows(exported), open_only=open_only)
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
    latest = version_of(exported)
    before = order.demand or Demand()
    versions = (*(each for each in before.versions if each != latest), latest)
    due, destination = exported.due or before.due, exported.destination or before.destination
    return replace(
        order,
        lines=tuple(line for line in lines if isinstance(line, OrderLine)),
        unresolved=tuple(line for line in texts if line.id not in away),
        elsewhere=tuple(line for line in texts if line.id in away),
        due=order.due if due == before.due else due,
        destination=order.destination if destination == before.destination else destination,
        demand=Demand(tuple(rows), due, destination, versions[-_VERSIONS_KEPT:]),
    )


def withdrawn(order: Order) -> Order:
    """As if the ERP had cancelled it. An export that lists it again brings it back."""
    demand = order.demand or Demand()
    stated = demand.rows or [DemandRow(line.id, line.item, 0) for line in order.all_lines]
    rows = tuple(replace(row, open=0, done=0, cancelled=True) for row in stated)
    return replace(order, lines=(), unresolved=(), elsewhere=(), demand=replace(demand, rows=rows))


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


def _adopted(order: Order, exported: Order) -> Order:
    """For an order typed here or saved by version 1, whose lines know nothing of the ERP's rows."""
    if not order.begun:
        return replace(order, lines=(), unresolved=(), elsewhere=())
    free, rows, lines = list(_rows(exported)), [], []
    for line in order.lines:
        own = DemandRow(line.id, line.item, line.quantity, 0, line.lot, line.unit)
        match = next((row for row in free if row.goods == line.goods), None)
        if match:
            free.remove(match)
            own = replace(own, id=match.id, words=match.words)
        rows.append(own)
        lines.append(replace(line, id=own.id))
    return replace(order, lines=tuple(lines), unresolved=(), demand=Demand(tuple(rows)))
