"""The effort of placements over a pool of orders, and races between many candidates."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.compact_orders import (
    CompactOrder,
    Floats,
    Ints,
    Placement,
    kilogram_table,
    visit_table,
)
from uzone_desktop.advice.effort import exchange_rates
from uzone_desktop.advice.placement.budget import SearchBudget
from uzone_desktop.advice.route_estimates import RouteEstimator
from uzone_desktop.advice.workload import Workload
from uzone_desktop.routing.estimates import COARSE_GRID, columns_of, depot_grid

_MOST_STARTS = 3
_FIRST_HEAT = 40  # orders
_GOLDEN_RATIO = (1 + 5**0.5) / 2
_CUT = 3  # after each heat a third of the field goes on, to three times the orders


class ScoredPlacement(NamedTuple):
    placement: Placement
    walks: Floats  # [order]: metres
    effort: float  # the average order's, in metres of walking


class PlacementScorer:
    """Routes the search's orders under any placement, and counts that work against the budget."""

    def __init__(
        self,
        workload: Workload,
        pool: Sequence[CompactOrder],
        budget: SearchBudget,
        random: np.random.Generator,
    ) -> None:
        zone, settings = workload.project.zone, workload.project.settings
        self.zone, self.random, self.budget = zone, random, budget
        self.movable, self.weight_limits = workload.movable, workload.weight_limits
        self.columns = columns_of(zone)
        self.visits = visit_table(pool, len(workload.today)).astype(np.float32)
        self.kilograms = kilogram_table(pool, len(workload.today))
        self.throughput: Floats = self.kilograms.mean(axis=0)
        self.exchange_rates = exchange_rates(zone, settings) / settings.minutes(1)  # metres a kg
        self.depots = depot_grid(settings.depot_rule, zone, COARSE_GRID)
        self.moving = np.hypot(*self.depots.T) / settings.depot_factor
        self.trips = 0.5 + self.throughput.sum() / float(settings.capacity)  # an order's, roughly
        self._walking = RouteEstimator(
            pool, zone, settings, budget.job, self.depots, _MOST_STARTS, budget.spend
        )

    def scored(self, placement: Placement, like: ScoredPlacement | None = None) -> ScoredPlacement:
        """Score a placement. Given one that is much `like` it, only the changes are routed."""
        if like is None:
            walks = self._walking.totals(placement)
        else:
            walks = like.walks + self._changes(like, placement[None], np.arange(len(like.walks)))[0]
        return ScoredPlacement(placement, walks, float(walks.mean() + self._exchange(placement)))

    def race(self, start: ScoredPlacement, candidates: Ints, winners: int = 1) -> Ints:
        """Return the indices of the best few candidates, best first. Poor ones drop out early."""
        orders = self._evenly_mixed(start.placement)
        field, sums = np.arange(len(candidates)), np.zeros(len(candidates))
        exchange = self._exchange(candidates)
        done, until = 0, _FIRST_HEAT
        while True:
            sums[field] += self._changes(start, candidates[field], orders[done:until]).sum(axis=1)
            done, until = min(until, len(orders)), until * _CUT
            ranking = np.argsort(sums[field] / done + exchange[field])
            field = field[ranking[: max(winners, len(field) // _CUT)]]
            if len(field) <= winners or done == len(orders):
                return field[:winners]

    def _evenly_mixed(self, placement: Placement) -> Ints:
        """Sort the orders so that any first few come from all round the zone in due proportion.

        A move helps some families and harms others, so a heat of random orders would mostly
        measure which families it happened to hold.
        """
        bearings = np.angle(self.visits @ np.exp(2j * np.pi * placement / len(placement)))
        turns = (self.random.random() + _GOLDEN_RATIO * np.arange(len(bearings))) % 1
        return bearings.argsort()[turns.argsort()]

    def _changes(self, start: ScoredPlacement, candidates: Ints, orders: Ints) -> Floats:
        """Return the metres more than at the start, as [candidate, order]."""
        moved = (candidates != start.placement).astype(np.float32)
        chosen, touched = np.nonzero(moved @ self.visits[orders].T)
        changes = np.zeros((len(candidates), len(orders)))
        walks = self._walking.paired_totals(candidates, chosen, orders[touched])
        changes[chosen, touched] = walks - start.walks[orders[touched]]
        return changes

    def _exchange(self, placements: Ints) -> Floats:
        return self.exchange_rates[placements] @ self.throughput


def swapped_placements(placement: Placement, pairs: Ints) -> Ints:
    """Return one placement for each pair of contents, in which the two have changed places."""
    rows, placements = np.arange(len(pairs))[:, None], np.tile(placement, (len(pairs), 1))
    placements[rows, pairs] = placement[pairs[:, ::-1]]
    return placements
