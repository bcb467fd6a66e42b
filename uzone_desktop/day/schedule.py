"""When each order should be finished, if one picker takes them in turn."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from uzone_desktop.model import Order
from uzone_desktop.model.duration import route_minutes
from uzone_desktop.model.status import OrderRoute, deadline, unpicked_sheets


class RemainingWork(NamedTuple):
    """The minutes that an order still needs."""

    order: Order
    on_paper: float
    to_print: float

    @classmethod
    def of(cls, order: Order, routes: Sequence[OrderRoute]) -> "RemainingWork":
        """`routes` are all the order's, as `status.routes` gives them."""
        sheets = unpicked_sheets(order) if order.lines and not order.outcome.cancelled else []
        on_paper = sum(route_minutes(s.pick, s.plan, s.settings).total for s in sheets if s.plan)
        unprinted = routes[sum(sheet.plan is not None for sheet in order.standing_sheets) :]
        return cls(order, on_paper, sum(route_minutes(*route).total for route in unprinted))


def finish_times(work: Iterable[RemainingWork], now: datetime) -> dict[str, datetime]:
    """By order name. Printed orders come first, from when they were printed; the rest from now."""
    queue = sorted(work, key=lambda each: deadline(each.order))
    marks = (each.order.outcome.picked for each in queue)
    clock = max(filter(None, marks), default=datetime.min)
    finished = {}
    printed = [(each.order.printed, each) for each in queue if each.on_paper and each.order.printed]
    for when, each in sorted(printed, key=lambda pair: pair[0]):
        clock = finished[each.order.name] = max(clock, when) + timedelta(minutes=each.on_paper)
    clock = max(clock, now)
    for each in queue:
        if each.to_print:
            clock = finished[each.order.name] = clock + timedelta(minutes=each.to_print)
    return finished
