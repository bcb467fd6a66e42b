"""From an order's lines to the picks that a solver sees, and from a plan's stops back to lines."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal

from uzone_desktop.model.faults import ModelCause, Refusal
from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.plan import Pick, Plan
from uzone_desktop.model.quantities import Quantity, exact_quantity
from uzone_desktop.model.weights import exact_weight

MAX_PICKS = 1000


def picks_of(lines: Iterable[OrderLine], capacity: Decimal) -> list[tuple[Pick, OrderLine]]:
    """Join repeated lines, then split each heavy one into full cartloads and a rest.

    Each pick comes with its whole line.
    """
    repeats: dict[object, list[OrderLine]] = {}
    for line in lines:
        repeats.setdefault((line.stillages, line.goods, line.unit_weight or 0), []).append(line)
    totals = [(same, sum(line.quantity for line in same)) for same in repeats.values()]
    require_plannable_size(
        sum(math.ceil(total / _cartload(same[0], total, capacity)) for same, total in totals)
    )
    return [
        (pick, _joined(same, total))
        for same, total in totals
        for pick in _cartloads(same[0], total, capacity)
    ]


def lines_at_stops(lines: Iterable[OrderLine], capacity: Decimal, plan: Plan) -> list[OrderLine]:
    """For each stop in walking order, the whole line that it picks all or a part of."""
    waiting: dict[object, list[OrderLine]] = {}
    # Lines without a choice of stillage come first, so that none loses its stop to one with.
    for pick, line in sorted(picks_of(lines, capacity), key=lambda each: len(each[1].stillages)):
        waiting.setdefault(pick[1:], []).append(line)
    found = []
    for stop in (stop for trip in plan.trips for stop in trip.stops):
        alike = waiting[stop[1:]]
        found.append(next(line for line in alike if stop.stillage in line.stillages))
        alike.remove(found[-1])
    return found


def require_plannable_size(picks: int) -> None:
    if picks > MAX_PICKS:
        raise Refusal(ModelCause.TOO_MANY_PICKS, count=picks, limit=MAX_PICKS)


def _cartload(line: OrderLine, total: Quantity, capacity: Decimal) -> Quantity:
    if not line.unit_weight or total * line.unit_weight <= capacity:
        return total
    return int(capacity // line.unit_weight) or line.quantity


def _cartloads(line: OrderLine, total: Quantity, capacity: Decimal) -> Iterator[Pick]:
    most = _cartload(line, total, capacity)
    while total:
        taken = exact_quantity(min(most, total))
        weight = taken * (line.unit_weight or Decimal(0))
        yield Pick(
            line.stillages[0],
            line.item,
            taken,
            weight if isinstance(taken, int) else exact_weight(weight),
        )
        total -= taken


def _joined(same: list[OrderLine], total: Quantity) -> OrderLine:
    if len(same) == 1:
        return same[0]
    notes = dict.fromkeys(line.note for line in same if line.note)
    details = dict.fromkeys(detail for line in same for detail in line.details)
    joined = replace(same[0], note="; ".join(notes), details=tuple(details))
    # Lines that are each within the limit may add up to more.
    object.__setattr__(joined, "quantity", exact_quantity(total))
    return joined
