"""Settles the quantities on which the ERP and our records disagree.

`progress` finds them: `DemandRow.disputed` pieces are printed but no longer asked for, and a row
that `is_remainder` is still open in the ERP although we have it as picked.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace

from uzone_desktop.day.marks import add_shortfalls
from uzone_desktop.model import Order, OrderLine
from uzone_desktop.model.balance import kit_contents, offset_lines
from uzone_desktop.model.demand import DemandRow
from uzone_desktop.model.outcome import Remedy, Shortfall
from uzone_desktop.model.quantities import Quantity


def credit_disputed(order: Order) -> Order:
    """Take the disputed pieces as picked. We printed 10, 6 are open, so 4 are credited."""
    return _change_rows(
        order, lambda row: replace(row, credited=row.credited + row.disputed, disputed=0)
    )


def put_back_disputed(order: Order) -> Order:
    """Take the disputed pieces as no longer wanted, so that a sheet puts them back."""
    return _change_rows(order, lambda row: replace(row, disputed=0))


def mark_disputed_as_missing(order: Order) -> Order:
    """Take the disputed pieces as never picked. The ERP wants no more, so nothing follows."""
    disputed = {row.id: row.disputed for row in order.demand_rows if row.disputed}
    return put_back_disputed(_record_missing(order, disputed, Remedy.WRITTEN_OFF))


def take_remainder_as_picked(order: Order) -> Order:
    """Count what we picked towards the ERP's open amount.

    We picked 6 and 4 are open: nothing is due. We picked 6 and 9 are open: 3 are due.
    """
    picked = _picked_by_row(order)

    def settle(row: DemandRow) -> DemandRow:
        if not row.is_remainder:
            return row
        return replace(row, credited=max(picked[row.id] - (row.open or 0), 0), is_remainder=False)

    return _change_rows(order, settle)


def print_remainder(order: Order) -> Order:
    """Make the ERP's whole open amount due.

    We have 6 as picked, and the ERP has 2 done and 4 open: 4 were missing, and follow.
    We have 6 as picked, and the ERP has 9 open: these are 9 more.
    """
    picked = _picked_by_row(order)
    rows = [row for row in order.demand_rows if row.is_remainder]
    missing = {row.id: max(picked[row.id] - row.credited, 0) for row in rows if row.credited}

    def settle(row: DemandRow) -> DemandRow:
        if not row.is_remainder:
            return row
        return replace(row, credited=row.credited or picked[row.id], is_remainder=False)

    return _change_rows(_record_missing(order, missing, Remedy.FOLLOW_UP), settle)


def _picked_by_row(order: Order) -> dict[str, Quantity]:
    """Return for each row how much of its line the order's sheets have picked."""
    lacking, _ = offset_lines(order.lines, kit_contents(order.standing_sheets, order.outcome))
    picked: dict[str, Quantity] = dict.fromkeys((row.id for row in order.demand_rows), 0)
    picked |= {line.id: line.quantity for line in order.lines}
    for line in lacking:
        picked[line.id] -= line.quantity
    return picked


def _record_missing(order: Order, by_id: dict[str, Quantity], remedy: Remedy) -> Order:
    lines = (line for line in order.lines if by_id.get(line.id))
    return add_shortfalls(
        order,
        (
            Shortfall(
                _with_quantity(line, min(by_id[line.id], line.quantity)), remedy, len(order.sheets)
            )
            for line in lines
        ),
    )


def _with_quantity(line: OrderLine, quantity: Quantity) -> OrderLine:
    return replace(line, quantity=quantity, stillage=None, alternatives=())


def _change_rows(order: Order, change: Callable[[DemandRow], DemandRow]) -> Order:
    """Change the ERP's rows, and let each line follow what its row now wants."""
    assert order.demand
    rows = tuple(map(change, order.demand_rows))
    pairs = zip(order.demand_rows, rows, strict=True)
    wanted = {new.id: new.wanted or 0 for old, new in pairs if new.wanted != old.wanted}
    lines = _follow(order.lines, wanted)
    return replace(order, lines=lines, demand=replace(order.demand, rows=rows))


def _follow(lines: Iterable[OrderLine], wanted: dict[str, Quantity]) -> tuple[OrderLine, ...]:
    return tuple(
        replace(line, quantity=wanted[line.id]) if line.id in wanted else line
        for line in lines
        if wanted.get(line.id, line.quantity)
    )
