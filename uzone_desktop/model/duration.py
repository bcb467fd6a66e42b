"""How long a route takes."""

from collections.abc import Iterable
from typing import NamedTuple

from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.settings import Settings


class RouteMinutes(NamedTuple):
    walking: float
    handling: float

    @property
    def total(self) -> float:
        return self.walking + self.handling


def route_minutes(lines: Iterable[OrderLine], plan: Plan, settings: Settings) -> RouteMinutes:
    stops = sum(len(trip.stops) for trip in plan.trips)
    pieces = sum(1 if line.unit else float(line.quantity) for line in lines)
    each = settings.handling
    seconds = each.per_order + stops * each.per_stop + pieces * each.per_piece
    return RouteMinutes(settings.minutes(plan.total), seconds / 60 if stops else 0.0)
