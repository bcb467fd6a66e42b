"""Finds short plans, and proves nothing: quick constructions, then rounds of annealing.

The depot stays put during a round and gets its best position after it.
"""

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.dp import DynamicProgramme
from uzone_desktop.routing.plans import groups_in_stillage_order
from uzone_desktop.routing.ring import Groups
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.search.annealing import Annealing
from uzone_desktop.routing.search.construction import furthest_first
from uzone_desktop.routing.search.districts import divide
from uzone_desktop.routing.tours import Tours

_LEANS = (0.5, 5)  # in widths of the zone
_STEPS = 0.08  # in a round, for each pick of a district squared
_MOST_STEPS = 250


class Search:
    """Offers its plans to the run, and is at least as good as the dynamic programme once made."""

    def __init__(self, run: Run) -> None:
        self._run, self._ring = run, run.ring
        self._chance = np.random.default_rng(abs(run.options.seed))
        self.idle_rounds = 0  # since one last found a better plan
        run.offer(groups_in_stillage_order(run.problem))
        for lean in _LEANS:
            run.check()
            run.offer(furthest_first(run.ring, run.depot, lean * run.problem.zone.width))
        DynamicProgramme(run).search()  # last, as it is slow for hundreds of very light picks
        run.offer(run.groups)

    def improve(self, groups: Groups, depot: Point) -> int:
        """One round from these trips, which may be overloaded. Returns the steps it took."""
        districts = divide(self._ring, Tours(self._ring, groups).walks(depot), depot, self._chance)
        steps = min(int(_STEPS * districts.sizes.max() ** 2) + 1, _MOST_STEPS)
        found = Annealing(districts, self._chance).best_groups(steps, self._run.check)
        self._run.count("search_steps", steps)
        better = found is not None and self._run.offer(found)
        self.idle_rounds = 0 if better else self.idle_rounds + 1
        return steps
