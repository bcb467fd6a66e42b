"""The paper's storage rules (section 5.4): each fills the stillages in an order of its own."""

import math
from enum import Enum, auto
from itertools import groupby, islice

import numpy as np

from uzone_desktop.advice.compact_orders import Placement
from uzone_desktop.advice.workload import Workload
from uzone_desktop.model import Point, Zone


class StorageRule(Enum):
    TODAY = auto()
    RANDOM = auto()
    HORIZONTAL = auto()
    VERTICAL = auto()
    UPPER_LOWER = auto()
    RADIAL_ENTRANCE = auto()
    RADIAL_QUARTER = auto()
    RADIAL_MIDDLE = auto()
    RADIAL_THREE_QUARTERS = auto()


# The assumed depot, as a share of the zone's length.
RADIAL_RULES = {
    StorageRule.RADIAL_ENTRANCE: 0.0,
    StorageRule.RADIAL_QUARTER: 0.25,
    StorageRule.RADIAL_MIDDLE: 0.5,
    StorageRule.RADIAL_THREE_QUARTERS: 0.75,
}
DEMAND_RULES = (
    StorageRule.HORIZONTAL,
    StorageRule.VERTICAL,
    StorageRule.UPPER_LOWER,
    *RADIAL_RULES,
)


def placement_by_rule(rule: StorageRule, workload: Workload) -> Placement:
    """Put the busiest contents in the rule's first stillage, and so on.

    Pinned items stay. Contents that are too heavy for their place go to the nearest allowed one.
    """
    zone, placement = workload.project.zone, workload.today
    places = sorted(workload.movable.tolist(), key=lambda at: (*_rank(rule, zone, at + 1), at))
    stocked = workload.stocked

    def busiest_first(at: int) -> tuple[float, bool]:
        return -workload.demand[at], not stocked[at]

    free = iter(places)
    for _, equals in groupby(sorted(places, key=busiest_first), busiest_first):
        # Equally busy contents share their places, so any that stands in one of them stays.
        contents = list(equals)
        shared = list(islice(free, len(contents)))
        staying = set(contents) & set(shared)
        leaving = [at for at in contents if at not in staying]
        placement[leaving] = [at for at in shared if at not in staying]
    return workload.weight_limits.corrected(placement)


def random_placement(workload: Workload, random: np.random.Generator) -> Placement:
    placement, movable = workload.today, workload.movable
    placement[movable] = random.permutation(movable)
    return workload.weight_limits.corrected(placement)


def _rank(rule: StorageRule, zone: Zone, stillage: int) -> tuple[float, ...]:
    """Return the key by which the rule sorts stillages. Equal ones are filled clockwise."""
    point, from_the_top = zone.pick_point(stillage), zone.stack(stillage).index(stillage)
    match rule:
        case StorageRule.HORIZONTAL:
            return ()
        case StorageRule.VERTICAL:
            return point.x, from_the_top
        case StorageRule.UPPER_LOWER:
            return from_the_top, point.x
        case _:
            return (round(math.dist(point, Point(RADIAL_RULES[rule] * zone.length)), 6),)
