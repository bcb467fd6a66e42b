"""Finds short plans, and proves nothing: the dynamic programme, then rounds of annealing.

A round takes neighbouring trips of some sixty picks in all, so it costs about the same in an order
of any size. The depot stays put during a round and gets its best position after it.
"""

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.dp import DynamicProgramme
from uzone_desktop.routing.ring import Groups
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.search.annealing import Annealing
from uzone_desktop.routing.tours import Tours

_ROUND_PICKS = 70
_FEWEST_TRIPS = 3
_STEPS = 0.08  # in a round, for each of its picks squared


class Search:
    """Offers its plans to the run, beginning with the dynamic programme's."""

    def __init__(self, run: Run) -> None:
        self._run, self._ring = run, run.ring
        self._chance = np.random.default_rng(abs(run.options.seed))
        self.idle_rounds = 0  # since one last found a better plan
        DynamicProgramme(run).search()
        run.offer(run.groups)

    def improve(self, groups: Groups, depot: Point) -> int:
        """One round from these trips, which may be overloaded. Returns the steps it took."""
        walks, kept = self._neighbourhood(Tours(self._ring, groups).walks(depot))
        picks = min(sum(map(len, walks)), 2 * _ROUND_PICKS)
        steps = int(_STEPS * picks**2) + 1
        annealing = Annealing(self._ring, walks, depot, self._chance)
        found = annealing.best_groups(steps, self._run.check)
        self._run.count("search_steps", steps)
        better = found is not None and self._run.offer([*kept, *found])
        self.idle_rounds = 0 if better else self.idle_rounds + 1
        return steps

    def _neighbourhood(self, walks: Groups) -> tuple[Groups, Groups]:
        """Overloaded trips and those that stop nearest to a random pick; and all the others."""
        ring = self._ring
        away = ring.distances[self._chance.integers(ring.size)]
        away = (away + 1) * self._chance.uniform(1, 2, ring.size)
        loads = [ring.weights[list(walk)].sum() for walk in walks]
        order = np.lexsort(
            [[away[list(w)].min() for w in walks], np.less_equal(loads, ring.capacity)]
        )
        ranked = [walks[index] for index in order]
        within = np.cumsum([len(walk) for walk in ranked]) <= _ROUND_PICKS
        count = max(_FEWEST_TRIPS, int(within.sum()), sum(load > ring.capacity for load in loads))
        return ranked[:count], ranked[count:]
