"""Ruin and recreate with a fixed depot, after Christiaens and Vanden Berghe's string removals.

Each step takes some neighbouring picks out of a few trips and puts them back where they cost least.
Longer plans are accepted as in simulated annealing, and the worst plan of the population is
replaced by the best. Trips may be overloaded on the way, for a fine that keeps some plans sound.
"""

from collections.abc import Callable

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.ring import Floats, Groups, Ints, Ring
from uzone_desktop.routing.search.population import Population

_CELLS = 3000  # plans times nodes
_SPARE_TRIPS = 2
_RUIN_SIZES = (4, 14)
_TRIP_NOISE = 2  # these two are added to the logarithm of a pick's rank by distance
_PICK_NOISE = 2
_PRIORITY = 5  # how far weight or distance outweighs chance in the order of putting back
_HEAT = (0.2, 0.03)  # at the start and the end, in mean edges
_FIRST_FINE = 1.5  # times the metres that the plan walks for a unit of weight
_FINE_STEP = 1.03
_SOUND_SHARE = 0.2


class Annealing:
    """Improves some trips, given as walks, among themselves. They may start overloaded."""

    def __init__(
        self, ring: Ring, walks: Groups, depot: Point, chance: np.random.Generator
    ) -> None:
        self._chance = chance
        self._picks = picks = np.sort(np.concatenate(walks))
        self._weights = ring.weights[picks]
        trips = [picks.searchsorted(walk).tolist() for walk in walks] + [[]] * _SPARE_TRIPS
        reach = ring.depot_costs(depot).reach[picks, 0]
        between = ring.between(picks[:, None], picks)
        to_depots = np.tile(reach, (len(trips), 1))
        self._distances = np.block(
            [[between, to_depots.T], [to_depots, np.zeros((len(trips), len(trips)))]]
        )
        self._remoteness = np.log(between.argsort(kind="stable").argsort() + 1.0)
        heavy, far = (values / max(values.max(), 1) for values in (self._weights, reach))
        self._priorities = _PRIORITY * np.array([np.zeros(len(picks)), heavy, far])
        self._size = max(4, _CELLS // len(self._distances))
        self._plans = Population.of(
            trips, self._distances, self._weights, ring.capacity, self._size
        )

    def best_groups(self, steps: int, check: Callable[[], None]) -> Groups | None:
        """The shortest sound plan met in this many steps, if any was."""
        plans, shortest, best = self._plans, np.inf, None
        length = plans.lengths()[0]
        fine = least_fine = _FIRST_FINE * length / max(1, self._weights.sum())
        for heat in np.geomspace(*_HEAT, steps) * length / len(self._distances):
            check()
            trials = self._trials(fine)
            sound = np.where(trials.overloads(), np.inf, trials.lengths())
            if sound.min() < shortest - 1e-9:
                shortest, best = sound.min(), trials.groups(int(sound.argmin()), self._picks)
            allowance = self._chance.exponential(heat, self._size)
            plans.adopt(trials, trials.costs(fine) < plans.costs(fine) + allowance)
            costs = plans.costs(fine)
            plans.clone(int(costs.argmin()), int(costs.argmax()))
            too_few = np.count_nonzero(plans.overloads() == 0) < _SOUND_SHARE * self._size
            fine = fine * _FINE_STEP if too_few else max(fine / _FINE_STEP, least_fine / 10)
        return best

    def _trials(self, fine: float) -> Population:
        trials, picks = self._plans.copy(), self._ruin()
        trials.take_out(picks, self._distances, self._weights)
        trials.put_back(picks, self._distances, self._weights, fine)
        return trials

    def _ruin(self) -> Ints:
        """[turn, plan]: picks near a random one, in an order for putting them back."""
        chance, size, count = self._chance, self._size, len(self._picks)
        taken = min(count, int(chance.integers(*_RUIN_SIZES, endpoint=True)))
        noise = chance.random(self._plans.depot.shape)
        scores: Floats = self._remoteness[chance.integers(count, size=size)]
        scores += _PICK_NOISE * noise[:, :count]
        scores += _TRIP_NOISE * noise.take(self._plans.depot[:, :count])
        # A full sort, since the order within a partition differs between processors.
        picks = scores.argsort()[:, :taken]
        rules = chance.integers(len(self._priorities), size=(size, 1))
        urgency = self._priorities[rules, picks] + chance.random(picks.shape)
        return np.take_along_axis(picks, (-urgency).argsort(), axis=1).T
