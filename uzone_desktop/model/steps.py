"""Turns a plan into the steps that a picker takes, for the animation, sheets and training."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from uzone_desktop.model.plan import Pick, Plan
from uzone_desktop.model.zone import ENTRANCE, Point, Zone


class StepKind(Enum):
    PLACE_DEPOT = auto()
    PICK = auto()
    RETURN = auto()


@dataclass(frozen=True)
class Step:
    kind: StepKind
    start: Point
    end: Point
    trip: int | None = None  # index into the plan's trips
    stop: int | None = None  # index into the trip's stops
    pick: Pick | None = None
    load: Decimal = Decimal(0)  # on the cart after a pick, or brought back by a return
    number: int | None = None  # of the stop, as on the map and the sheet
    tote: int | None = None  # in a batch: the tote that the pick goes into, from 0

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


def plan_steps(plan: Plan, zone: Zone, totes: Sequence[int] = ()) -> list[Step]:
    """Return the placing of the depot, and then each trip's picks and its return.

    Args:
        plan: The route.
        zone: The zone that it was planned for.
        totes: For a batch, the tote of each pick in walking order.
    """
    steps = [Step(StepKind.PLACE_DEPOT, ENTRANCE, plan.depot)]
    numbers = iter(stop_numbers([trip.stops for trip in plan.trips], totes))
    each_tote = iter(totes)
    for trip_index, trip in enumerate(plan.trips):
        load = Decimal(0)
        for stop_index, pick in enumerate(trip.stops):
            load += pick.weight
            way = steps[-1].end, zone.pick_point(pick.stillage)
            number, tote = next(numbers), next(each_tote, None)
            steps.append(
                Step(StepKind.PICK, *way, trip_index, stop_index, pick, load, number, tote)
            )
        steps.append(Step(StepKind.RETURN, steps[-1].end, plan.depot, trip_index, load=load))
    return steps


def stop_numbers(trips: Sequence[Sequence[Pick]], totes: Sequence[int] = ()) -> list[int]:
    """Return the stop number of each pick in walking order, from 1.

    In a batch, what one trip takes of one item from one stillage is a single stop, even if it is
    for several totes. So the numbers may be 1, 2, 2, 3.
    """
    if not totes:
        return list(range(1, sum(map(len, trips)) + 1))
    numbers: dict[tuple[int, int, str], int] = {}
    return [
        numbers.setdefault((trip, pick.stillage, pick.item), len(numbers) + 1)
        for trip, picks in enumerate(trips)
        for pick in picks
    ]
