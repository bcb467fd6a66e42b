"""Ruin and recreate with a fixed depot, after Christiaens and Vanden Berghe's string removals.

Each step takes some neighbouring picks out of a few trips and puts them back where they cost least.
Longer plans are accepted as in simulated annealing, and each district's worst plans are replaced by
its best. Trips may be overloaded on the way, for a penalty that keeps some of the plans feasible.
"""

from collections.abc import Callable

import numpy as np

from uzone_desktop.routing.ring import Groups, Singles
from uzone_desktop.routing.search.districts import Districts
from uzone_desktop.routing.search.population import Population
from uzone_desktop.routing.search.ruin import choose_removals

_TEMPERATURES = (0.6, 0.06)  # at the start and the end, in mean edges
_LONGEST_EDGE = 3.0  # metres: beyond this, long walks home swell the mean and not the moves
_FIRST_PENALTY = 1.5  # times the metres that the district walks for a unit of weight
_PENALTY_LIMITS = (0.15, 1e4)
_PENALTY_STEP = 1.15
_PENALTY_SPREAD = 0.3  # of its logarithm, from one recreation to the next
_FEASIBLE_SHARE = 0.45
_REPLACED_SHARE = 0.12
_GAIN = 1e-4  # metres; anything less is rounding in single precision


class Annealing:
    """Improves the trips of each district among themselves. They may start overloaded."""

    def __init__(self, districts: Districts, rng: np.random.Generator) -> None:
        self._districts, self._rng = districts, rng
        self._plans = Population(districts)
        self._by_district = len(districts.picks), districts.copies
        self._firsts = np.arange(0, len(districts.of_plan), districts.copies)  # plans
        self._shortest = np.full(len(self._firsts), np.inf)
        self._best = np.zeros(districts.weights.shape, dtype=int)  # [district, node]: its trip

    def best_groups(self) -> list[Groups | None]:
        """Return each district's shortest feasible trips so far, or None where it has had none."""
        return [
            self._districts.groups(district, trips) if self._shortest[district] < np.inf else None
            for district, trips in enumerate(self._best)
        ]

    def cool(self, steps: int, check: Callable[[], None]) -> None:
        """Anneal from the first temperature to the last.

        Each step calls `check`, which may raise.
        """
        districts, plans, rng = self._districts, self._plans, self._rng
        lengths, overloads = self._measured()
        size, copies = len(lengths), districts.copies
        unit = lengths[self._firsts] / np.maximum(districts.weights.sum(axis=1), 1)
        penalty, (least, most) = unit * _FIRST_PENALTY, (unit * each for each in _PENALTY_LIMITS)
        factors = np.array([1 / _PENALTY_STEP, _PENALTY_STEP], dtype=np.float32)
        spreads = rng.lognormal(0, _PENALTY_SPREAD, (steps, size)).astype(np.float32)
        edge = min(_LONGEST_EDGE, float(lengths.mean()) / districts.nodes)
        temperatures = edge * np.geomspace(*_TEMPERATURES, steps)
        thresholds = rng.standard_exponential((steps, size)) * temperatures[:, None]
        trials, replaced = np.arange(size), max(1, round(_REPLACED_SHARE * copies))
        for step, picks in enumerate(choose_removals(districts, plans.trip, steps, rng)):
            check()
            penalties = penalty.repeat(copies)
            plans.ruin_and_recreate(picks, penalties * spreads[step])
            new_lengths, new_overloads = self._measured()
            lengths = np.concatenate([new_lengths, lengths])
            overloads = np.concatenate([new_overloads, overloads])
            costs = lengths.reshape(2, -1) + penalties * overloads.reshape(2, -1)
            kept = trials + size * (costs[0] - costs[1] >= thresholds[step])
            ranked = costs.take(kept).reshape(self._by_district).argsort() + self._firsts[:, None]
            kept[ranked[:, -replaced:]] = kept[ranked[:, :replaced]]
            plans.select(kept)
            lengths, overloads = lengths[kept], overloads[kept]
            feasible = (overloads == 0).reshape(self._by_district).sum(axis=1)
            penalty *= factors.take(feasible < _FEASIBLE_SHARE * copies)
            penalty = np.minimum(np.maximum(penalty, least), most)

    def _measured(self) -> tuple[Singles, Singles]:
        """Return the trials' lengths and overloads, and keep each district's best so far."""
        lengths, overloads = self._plans.lengths(), self._plans.overloads()
        feasible = np.where(overloads, np.inf, lengths)
        leaders = self._firsts + feasible.reshape(self._by_district).argmin(axis=1)
        better = feasible[leaders] < self._shortest - _GAIN
        if better.any():
            self._shortest[better] = feasible[leaders[better]]
            self._best[better] = self._plans.trip[leaders[better]]
        return lengths, overloads
