"""What a placement saves on a set of orders, and how sure that is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from uzone_desktop.advice.compact_orders import CompactOrder, Floats, Placement, kilogram_table
from uzone_desktop.advice.effort import exchange_rates
from uzone_desktop.advice.moves import moves_of
from uzone_desktop.advice.payback import CostBenefit, Saving
from uzone_desktop.advice.placement.swaps import Swaps
from uzone_desktop.advice.route_estimates import RouteEstimator
from uzone_desktop.advice.workload import Workload
from uzone_desktop.jobs import Job

_STANDARD_ERRORS = 2  # in the margin: other orders stay within it about 19 times out of 20
_NO_SAVING = Saving()


class Measurement(NamedTuple):
    saving: Saving = Saving()
    margin: float = 0.0  # give or take, as a share of today's effort


@dataclass(frozen=True, eq=False)
class MeasuredPlacement:
    """One option of the placement study.

    Attributes:
        expected: What it saves on the search's own orders. The choice among options uses this.
        saving: What it saves on the test orders. This is the figure that is reported.
        margin: By how much the share of `saving` may be off.
        swaps: Those that lead to it. There are none where everything may move.
    """

    placement: Placement
    expected: Saving = _NO_SAVING
    saving: Saving = _NO_SAVING
    margin: float = 0.0
    swaps: Swaps = ()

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
        zone, settings = workload.project.zone, workload.project.settings
        self._walking = RouteEstimator(test, zone, settings, job)
        self._kilograms = kilogram_table(test, len(workload.today))
        self._rates, self._minutes_a_metre = exchange_rates(zone, settings), settings.minutes(1)
        self._batch_size = workload.batch_size
        self._today = self._minutes(workload.today)

    def measure(self, placement: Placement) -> Measurement:
        before, after = self._today, self._minutes(placement)
        error = (before - after).std(ddof=1) / math.sqrt(len(before))
        saving = Saving.between(float(before.mean()), float(after.mean()))
        return Measurement(saving, float(_STANDARD_ERRORS * error / (before.mean() or 1)))

    def _minutes(self, placement: Placement) -> Floats:
        """Return each route's minutes of walking and exchanging, for one order of it."""
        walking = self._walking.totals(placement) * self._minutes_a_metre
        return (walking + self._kilograms @ self._rates[placement]) / self._batch_size
