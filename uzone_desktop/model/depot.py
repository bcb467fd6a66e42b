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
    """The depot may stand anywhere on the centre line, as in the paper."""

    def areas(self, zone: Zone) -> list[DepotArea]:
        """Return the allowed positions, which are the whole centre line."""
        return [DepotArea(Point(0.0), Point(zone.length))]


@dataclass(frozen=True)
class FixedDepot:
    """The depot always stands on the centre line, `x` metres from the entrance."""

    x: float

    def areas(self, zone: Zone) -> list[DepotArea]:
        """Return the one allowed position. Raise `Refusal` if it is outside the zone."""
        return [_point_area(self.x, zone)]


@dataclass(frozen=True)
class MarkedDepot:
    """The depot stands on one of a few floor marks on the centre line.

    Attributes:
        marks: Each mark's distance from the entrance, in metres. They are kept sorted.

    Raises:
        Refusal: There are no marks, or more than 20.
    """

    marks: tuple[float, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "marks", tuple(sorted(set(self.marks))))
        require_within(len(self.marks), MARK_COUNT_LIMITS, ModelCause.DEPOT_MARKS)

    def areas(self, zone: Zone) -> list[DepotArea]:
        """Return one position for each mark. Raise `Refusal` if a mark is outside the zone."""
        return [_point_area(x, zone) for x in self.marks]


@dataclass(frozen=True)
class AnywhereDepot:
    """The depot may stand anywhere that is at least `clearance` metres from the stillage fronts."""

    clearance: float = 0.65

    def areas(self, zone: Zone) -> list[DepotArea]:
        """Return the allowed box. Raise `Refusal` if the clearance does not fit the zone."""
        end_wall = zone.length + zone.gap
        require_within(self.clearance, (0, min(zone.width / 2, end_wall)), ModelCause.CLEARANCE)
        reach = zone.width / 2 - self.clearance
        depth = min(zone.length, end_wall - self.clearance)
        return [DepotArea(Point(0.0, -reach), Point(depth, reach))]


DepotRule = MovableDepot | FixedDepot | MarkedDepot | AnywhereDepot


def nearest_allowed(rule: DepotRule, zone: Zone, point: Point) -> Point:
    """Return the allowed depot position closest to a point."""
    candidates = (area.nearest(point) for area in rule.areas(zone))
    return min(candidates, key=lambda candidate: math.dist(candidate, point))


def fit_rule_to_zone(rule: DepotRule, zone: Zone) -> DepotRule:
    """Return the rule, changed as little as possible so that it fits a smaller zone."""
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
