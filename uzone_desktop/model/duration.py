"""Estimates how long a route takes."""

from collections.abc import Iterable
from typing import NamedTuple

from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.settings import Settings


class RouteMinutes(NamedTuple):
    """The time that a route takes, split into walking and handling."""

    walking: float
    handling: float

    @property
    def total(self) -> float:
        return self.walking + self.handling


def route_minutes(
    lines: Iterable[OrderLine], plan: Plan, settings: Settings, orders: int = 1
) -> RouteMinutes:
    """Estimate the time for walking a plan and for picking the lines of so many orders.

    With 60 s an order, 10 s a stop and 2 s a piece, 3 stops for 15 pieces take 2 minutes of
    handling. A line in another unit, such as 2.5 m, counts as one piece.
    """
    stops = sum(len(trip.stops) for trip in plan.trips)
    pieces = sum(1 if line.unit else float(line.quantity) for line in lines)
    each = settings.handling
    seconds = orders * each.per_order + stops * each.per_stop + pieces * each.per_piece
    return RouteMinutes(settings.minutes(plan.total), seconds / 60 if stops else 0.0)
