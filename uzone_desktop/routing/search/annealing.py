"""Ruin and recreate with a fixed depot, after Christiaens and Vanden Berghe's string removals.

Each step takes some neighbouring picks out of a few trips and puts them back where they cost least.
Longer plans are accepted as in simulated annealing, and each district's worst plan is replaced by
its best. Trips may be overloaded on the way, for a fine that keeps some of the plans sound.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from uzone_desktop.routing.ring import Floats, Groups, Ints
from uzone_desktop.routing.search.districts import Districts
from uzone_desktop.routing.search.population import Population

_RUIN_SIZES = (4, 14)
_TRIP_NOISE = 2  # these two are added to the logarithm of a pick's rank by distance
_PICK_NOISE = 2
_PRIORITY = 5  # how far weight or distance outweighs chance in the order of putting back
_HEAT = (0.5, 0.05)  # at the start and the end, in mean edges
_LONGEST_EDGE = 3.0  # metres: beyond this, long walks home swell the mean and not the moves
_FIRST_FINES = (0.8, 2.5)  # times the metres that the district walks for a unit of weight
_LEAST_FINE = 0.15
_FINE_STEP = 1.05
_SOUND_SHARE = 0.3


class Annealing:
    """Improves the trips of each district among themselves. They may start overloaded."""

    def __init__(self, districts: Districts, chance: np.random.Generator) -> None:
        self._districts, self._chance = districts, chance
        self._plans = Population.of(districts)
        self._firsts = np.arange(0, len(districts.of_plan), districts.copies)  # plans
        is_pick = np.arange(districts.nodes) < districts.sizes[:, None]
        barred = np.where(is_pick, 0.0, np.inf)[:, None]
        ranks = (districts.distances + barred).argsort(kind="stable").argsort()
        self._remoteness = np.log(ranks + 1.0) + barred
        heavy, far = districts.weights, districts.distances[:, -1]
        rules = [values / max(values.max(), 1) for values in (np.zeros_like(far), heavy, far)]
        self._priorities = _PRIORITY * np.array(rules)
        self._shortest = np.full(len(self._firsts), np.inf)
        self._best = np.zeros_like(districts.weights)  # [district, node]: the node's trip

    def best_groups(self, steps: int, check: Callable[[], None]) -> Groups | None:
        """Each district's shortest sound trips met in this many steps, if all have some."""
        districts, plans = self._districts, self._plans
        lengths, overloads = self._measured(plans)
        unit_fines = lengths[self._firsts] / np.maximum(districts.weights.sum(axis=1), 1)
        severity = self._chance.uniform(*_FIRST_FINES, len(unit_fines))
        for heat in np.geomspace(*_HEAT, steps) * min(
            _LONGEST_EDGE, lengths.mean() / districts.nodes
        ):
            check()
            fines = (severity * unit_fines)[districts.of_plan]
            trials = self._trials(fines)
            new_lengths, new_overloads = self._measured(trials)
            rises = new_lengths - lengths + fines * (new_overloads - overloads)
            plans.adopt(trials, rises < self._chance.exponential(heat, len(rises)))
            costs = self._by_district(plans.lengths() + fines * plans.overloads())
            plans.clone(self._firsts + costs.argmin(axis=1), self._firsts + costs.argmax(axis=1))
            lengths, overloads = plans.lengths(), plans.overloads()
            too_few = (
                self._by_district(overloads == 0).sum(axis=1) < _SOUND_SHARE * districts.copies
            )
            severity *= np.where(too_few, _FINE_STEP, 1 / _FINE_STEP)
            np.maximum(severity, _LEAST_FINE, out=severity)
        return districts.groups(self._best) if np.isfinite(self._shortest).all() else None

    def _measured(self, plans: Population) -> tuple[Floats, Ints]:
        """Their lengths and overloads. Keeps any that is its district's best so far."""
        lengths, overloads = plans.lengths(), plans.overloads()
        sound = np.where(overloads, np.inf, lengths)
        leaders = self._firsts + self._by_district(sound).argmin(axis=1)
        better = sound[leaders] < self._shortest - 1e-9
        if better.any():
            self._shortest[better] = sound[leaders[better]]
            self._best[better] = plans.depot[leaders[better]]
        return lengths, overloads

    def _trials(self, fines: Floats) -> Population:
        trials, picks = self._plans.copy(), self._ruin()
        trials.take_out(picks, self._districts)
        trials.put_back(picks, self._districts, fines)
        return trials

    def _ruin(self) -> Ints:
        """[turn, plan]: picks near a random one, in an order for putting them back."""
        chance, rows, sizes = self._chance, self._districts.of_plan, self._districts.sizes
        taken = min(sizes.min(), chance.integers(*_RUIN_SIZES, endpoint=True))
        centres = (chance.random(len(rows)) * sizes[rows]).astype(int)
        noise = chance.random(self._plans.depot.shape)
        scores = self._remoteness[rows, centres] + _PICK_NOISE * noise
        scores += _TRIP_NOISE * noise.take(self._plans.depot)
        picks = scores.argsort()[:, :taken].T
        rules = chance.integers(len(self._priorities), size=len(rows))
        urgency = self._priorities[rules, rows, picks] + chance.random(picks.shape)
        ordered: Ints = picks[(-urgency).argsort(axis=0), np.arange(len(rows))]
        return ordered

    def _by_district(self, values: NDArray[Any]) -> NDArray[Any]:
        return values.reshape(len(self._firsts), -1)
