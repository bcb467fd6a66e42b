"""The paper's storage policies (section 5.4): each fills the stillages in an order of its own."""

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
RADIAL = {
    StorageRule.RADIAL_ENTRANCE: 0.0,
    StorageRule.RADIAL_QUARTER: 0.25,
    StorageRule.RADIAL_MIDDLE: 0.5,
    StorageRule.RADIAL_THREE_QUARTERS: 0.75,
}
BY_DEMAND = (StorageRule.HORIZONTAL, StorageRule.VERTICAL, StorageRule.UPPER_LOWER, *RADIAL)


def placement_by_rule(policy: StorageRule, history: Workload) -> Placement:
    """The busiest contents in the policy's first stillage, and so on. Pinned ones stay."""
    zone, placement = history.project.zone, history.today
    places = sorted(history.movable.tolist(), key=lambda at: (*_rank(policy, zone, at + 1), at))
    stocked = history.stocked

    def business(at: int) -> tuple[float, bool]:
        return -history.demand[at], not stocked[at]

    free = iter(places)
    for _, equals in groupby(sorted(places, key=business), business):
        # Equally busy contents share their places, so any that stands in one of them stays.
        contents = list(equals)
        shared = list(islice(free, len(contents)))
        staying = set(contents) & set(shared)
        leaving = [at for at in contents if at not in staying]
        placement[leaving] = [at for at in shared if at not in staying]
    return placement


def random_placement(history: Workload, random: np.random.Generator) -> Placement:
    placement, movable = history.today, history.movable
    placement[movable] = random.permutation(movable)
    return placement


def _rank(policy: StorageRule, zone: Zone, stillage: int) -> tuple[float, ...]:
    """Stillages that rank alike are filled clockwise."""
    point, from_the_top = zone.pick_point(stillage), zone.stack(stillage).index(stillage)
    match policy:
        case StorageRule.HORIZONTAL:
            return ()
        case StorageRule.VERTICAL:
            return point.x, from_the_top
        case StorageRule.UPPER_LOWER:
            return from_the_top, point.x
        case _:
            return (round(math.dist(point, Point(RADIAL[policy] * zone.length)), 6),)
