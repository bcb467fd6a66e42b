"""Finds short plans, and proves nothing: quick constructions, then rounds of annealing.

The depot stays put during a round and gets its best position after it.
"""

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.dp import DynamicProgramme
from uzone_desktop.routing.ring import Groups
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.search.annealing import Annealing
from uzone_desktop.routing.search.construction import furthest_first
from uzone_desktop.routing.search.districts import divide
from uzone_desktop.routing.sweep import Sweep
from uzone_desktop.routing.tours import Tours

_MANY_PICKS = 100  # with fewer, one round of annealing makes up for any first plan
_LEANS = (0.5, 5)  # in widths of the zone
_QUICK_DP = 2_000_000  # additions for one depot position; beyond this it gets only one
_STEPS = 0.04  # in a round, for each pick of a district squared
_MOST_STEPS = 250


class Search:
    """Offers its plans to the run, and is at least as good as the sweep once made."""

    def __init__(self, run: Run) -> None:
        self._run, self._ring = run, run.ring
        self._rng = np.random.default_rng(abs(run.options.seed))
        self.idle_rounds = 0  # since one last found a better plan
        programme = DynamicProgramme(run)
        if run.ring.size >= _MANY_PICKS:
            Sweep(run).search(only_last=True)
            for lean in _LEANS:
                run.check()
                run.offer(furthest_first(run.ring, run.depot, lean * run.problem.zone.width))
        if programme.work <= _QUICK_DP:
            programme.search(only_last=True)
        else:
            run.offer(programme.groups(run.depot))

    def improve(self, groups: Groups, depot: Point) -> int:
        """One round from these trips, which may be overloaded. Returns the steps it took."""
        run = self._run
        districts = divide(self._ring, Tours(self._ring, groups).walks(depot), depot, self._rng)
        steps = min(int(_STEPS * districts.sizes.max() ** 2) + 1, _MOST_STEPS)
        run.check()
        annealing, before = Annealing(districts, self._rng), run.total
        try:
            annealing.cool(steps, run.check)
        finally:  # a round that is cut short has mostly found something by then
            found = annealing.best_groups()
            if found is not None and self._ring.fit(found):
                run.offer(found, Tours(self._ring, found).best_depot())
        run.count("search_steps", steps)
        self.idle_rounds = 0 if run.total < before else self.idle_rounds + 1
        return steps
