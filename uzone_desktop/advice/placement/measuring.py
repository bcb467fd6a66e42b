"""What a placement saves on the test orders, and how sure that is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from uzone_desktop.advice.compact_orders import CompactOrder, Floats, Placement, kilogram_table
from uzone_desktop.advice.effort import exchange_rates
from uzone_desktop.advice.moves import moves_of
from uzone_desktop.advice.payback import CostBenefit, Saving
from uzone_desktop.advice.placement.clock import Clock
from uzone_desktop.advice.placement.swaps import Swaps
from uzone_desktop.advice.route_estimates import RouteEstimator
from uzone_desktop.advice.workload import Workload
from uzone_desktop.jobs import Job
from uzone_desktop.routing import SolveOptions, solve

_SHORTEST_SOLVE = 0.005  # seconds
_LONGEST_SOLVE = 0.03
_ROUTED = 0.96  # of the time limit


@dataclass(frozen=True, eq=False)
class MeasuredPlacement:
    placement: Placement
    saving: Saving
    margin: float  # the standard error of the saving's share
    swaps: Swaps = ()  # empty where everything may move

    def cost_benefit(self, workload: Workload) -> CostBenefit:
        by_chance = self.saving.share <= self.margin
        if not self.swaps:
            return CostBenefit(self.saving, len(moves_of(self.placement, workload)), by_chance)
        stocked, moves = workload.stocked.copy(), 0
        for one, other in self.swaps:
            moves += int(stocked[[one, other]].sum())
            stocked[[one, other]] = stocked[[other, one]]
        return CostBenefit(self.saving, moves, by_chance)


class SavingMeter:
    """Compares placements with today's on the test orders, order by order."""

    def __init__(self, workload: Workload, test: Sequence[CompactOrder], job: Job) -> None:
        self._zone = replace(workload.project.zone, out_of_use=frozenset())  # as `Stock` has it
        self._settings = workload.project.settings
        self._test, self._job, self._today = test, job, workload.today
        self._walking = RouteEstimator(test, self._zone, self._settings, job)
        self._kilograms = kilogram_table(test, len(self._today))
        self._walks_today = self._walking.totals(self._today)

    def estimated(self, placement: Placement, swaps: Swaps = ()) -> MeasuredPlacement:
        """By the dynamic programme."""
        walks = self._walking.totals(placement)
        return replace(self._compared(placement, self._walks_today, walks), swaps=swaps)

    def routed(self, placement: Placement, clock: Clock) -> MeasuredPlacement:
        """By the solver that plans the orders.

        An order that there is no time for keeps the dynamic programme's routes on both sides.
        """
        before, after = self._walks_today.copy(), self._walking.totals(placement)
        for index, order in enumerate(self._test):
            left = clock.seconds_until(_ROUTED)
            if left < 2 * _SHORTEST_SOLVE or (placement == self._today).all():
                break
            seconds = np.clip(left / 2 / (len(before) - index), _SHORTEST_SOLVE, _LONGEST_SOLVE)
            for walks, each in ((before, self._today), (after, placement)):
                problem = order.problem(each, self._zone, self._settings)
                plan = solve(problem, SolveOptions(time_limit=float(seconds)), self._job.cancelled)
                walks[index] = min(walks[index], plan.total)
        return self._compared(placement, before, after)

    def _compared(
        self, placement: Placement, walks_before: Floats, walks: Floats
    ) -> MeasuredPlacement:
        before, after = self._minutes(self._today, walks_before), self._minutes(placement, walks)
        error = (before - after).std(ddof=1) / math.sqrt(len(self._test))
        saving = Saving.between(float(before.mean()), float(after.mean()))
        return MeasuredPlacement(placement, saving, float(error / (before.mean() or 1)))

    def _minutes(self, placement: Placement, walks: Floats) -> Floats:
        """[order]: walking and exchanging."""
        rates = exchange_rates(self._zone, self._settings)[placement]
        return walks * self._settings.minutes(1) + self._kilograms @ rates
