"""The rules for where the depot may be set down."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from uzone_desktop.faults import Refusal
from uzone_desktop.model.faults import ModelCause, require_within
from uzone_desktop.model.zone import Point, Zone

MARK_COUNT_LIMITS = (1, 20)


class DepotArea(NamedTuple):
    """A box of allowed positions. It may be as thin as a line or a point."""

    low: Point
    high: Point

    def nearest(self, point: Point) -> Point:
        return Point(
            min(max(point.x, self.low.x), self.high.x), min(max(point.y, self.low.y), self.high.y)
        )


@dataclass(frozen=True)
class MovableDepot:
    """Anywhere on the centre line, as in the paper."""

    def areas(self, zone: Zone) -> list[DepotArea]:
        return [DepotArea(Point(0.0), Point(zone.length))]


@dataclass(frozen=True)
class FixedDepot:
    """Always `x` metres in, on the centre line."""

    x: float

    def areas(self, zone: Zone) -> list[DepotArea]:
        return [_point_area(self.x, zone)]


@dataclass(frozen=True)
class MarkedDepot:
    """On one of a few marks on the centre line, each given in metres in."""

    marks: tuple[float, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "marks", tuple(sorted(set(self.marks))))
        require_within(len(self.marks), MARK_COUNT_LIMITS, ModelCause.DEPOT_MARKS)

    def areas(self, zone: Zone) -> list[DepotArea]:
        return [_point_area(x, zone) for x in self.marks]


@dataclass(frozen=True)
class AnywhereDepot:
    """Anywhere on the floor that is `clearance` metres from the stillages' fronts."""

    clearance: float = 0.65

    def areas(self, zone: Zone) -> list[DepotArea]:
        end_wall = zone.length + zone.gap
        require_within(self.clearance, (0, min(zone.width / 2, end_wall)), ModelCause.CLEARANCE)
        reach = zone.width / 2 - self.clearance
        depth = min(zone.length, end_wall - self.clearance)
        return [DepotArea(Point(0.0, -reach), Point(depth, reach))]


DepotRule = MovableDepot | FixedDepot | MarkedDepot | AnywhereDepot


def nearest_allowed(rule: DepotRule, zone: Zone, point: Point) -> Point:
    """The allowed depot position closest to a point."""
    candidates = (area.nearest(point) for area in rule.areas(zone))
    return min(candidates, key=lambda candidate: math.dist(candidate, point))


def fit_rule_to_zone(rule: DepotRule, zone: Zone) -> DepotRule:
    """The rule, changed no more than a smaller zone demands."""
    match rule:
        case FixedDepot(x):
            return FixedDepot(min(x, zone.length))
        case MarkedDepot(marks):
            return MarkedDepot(tuple(min(x, zone.length) for x in marks))
        case AnywhereDepot(clearance):
            return AnywhereDepot(min(clearance, zone.width / 2, zone.length + zone.gap))
        case _:
            return rule


def _point_area(x: float, zone: Zone) -> DepotArea:
    if not 0 <= x <= zone.length:
        raise Refusal(ModelCause.DEPOT_OUTSIDE, x=x, length=zone.length)
    return DepotArea(Point(x), Point(x))
