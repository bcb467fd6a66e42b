"""A plan as the steps someone takes. The animation, the sheets and training all walk these."""

import math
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

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


def plan_steps(plan: Plan, zone: Zone) -> list[Step]:
    steps = [Step(StepKind.PLACE_DEPOT, ENTRANCE, plan.depot)]
    for trip_index, trip in enumerate(plan.trips):
        load = Decimal(0)
        for stop_index, pick in enumerate(trip.stops):
            load += pick.weight
            point = zone.pick_point(pick.stillage)
            steps.append(
                Step(StepKind.PICK, steps[-1].end, point, trip_index, stop_index, pick, load)
            )
        steps.append(Step(StepKind.RETURN, steps[-1].end, plan.depot, trip_index, load=load))
    return steps
