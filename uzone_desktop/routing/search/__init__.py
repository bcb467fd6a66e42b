"""Finds short plans, and proves nothing: quick constructions, then rounds of annealing.

An order of usual size is annealed from several starts at once, as islands: which trips are made at
all is hard to change by small moves. A large one is annealed in districts instead. The depot stays
put during a round and gets its best position after it.
"""

from itertools import chain, repeat

import numpy as np

from uzone_desktop.routing.depot_search import best_position_below
from uzone_desktop.routing.dp import DynamicProgramme
from uzone_desktop.routing.ring import DepotCosts, Floats, Groups
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.search.annealing import Annealing
from uzone_desktop.routing.search.construction import furthest_first
from uzone_desktop.routing.search.districts import District, Districts, divide_into_districts
from uzone_desktop.routing.sweep import Sweep
from uzone_desktop.routing.tours import Tours

_MANY_PICKS = 100
_LEANS = (0.5, 5)  # in widths of the zone
_QUICK_DP = 2_000_000  # additions for one depot position; beyond this it gets only one
_ISLANDS = 4
_ISLAND_LEANS = (0.1, 15)
_ISLAND_CELLS, _DISTRICT_CELLS = 6500, 4000  # plans times nodes
_ISLAND_STEPS = 1.7  # in a round, for each pick
_DISTRICT_STEPS = 0.04  # for each pick of the largest squared
_FIRST_STEPS = (40, 60, 120)  # of districts, which gain most from being cut anew at first
_MOST_STEPS = 250


class Search:
    """A search that offers its plans to the run.

    Creating it offers first plans without annealing.
    """

    def __init__(self, run: Run) -> None:
        self._run, self._ring, self._width = run, run.ring, run.problem.zone.width
        self._rng = np.random.default_rng(abs(run.options.seed))
        self._is_large = run.ring.size >= _MANY_PICKS
        self._took_hint = False
        self._most_steps = chain(_FIRST_STEPS if self._is_large else (), repeat(_MOST_STEPS))
        self.idle_rounds = 0  # since one last found a better plan
        if self._is_large:
            Sweep(run).search(only_last=True)
            for lean in _LEANS:
                run.check()
                run.offer(furthest_first(run.ring, run.depot, lean * self._width))
        programme = DynamicProgramme(run)
        if programme.work <= _QUICK_DP:
            programme.search(only_last=True)
        else:
            run.offer(programme.groups(run.depot))

    def improve(self, hint: District | None = None) -> int:
        """Run one round of annealing, and return its number of steps.

        It may also start from the hint's trips, which may be overloaded.
        """
        run = self._run
        districts = self._districts(hint) if self._is_large else self._start_islands(hint)
        size = int(districts.sizes.max())
        wanted = _DISTRICT_STEPS * size**2 if self._is_large else _ISLAND_STEPS * size
        steps = min(int(wanted) + 1, next(self._most_steps))
        run.check()
        annealing, before = Annealing(districts, self._rng), run.total
        try:
            annealing.cool(steps, run.check)
        finally:  # a round that is cut short has mostly found something by then
            self._offer(annealing.best_groups())
        run.count("search_steps", steps)
        self.idle_rounds = 0 if run.total < before else self.idle_rounds + 1
        return steps

    def _districts(self, hint: District | None) -> Districts:
        """Return the districts of the best plan or, in every other round, of the hint."""
        self._took_hint = hint is not None and not self._took_hint
        start = hint if hint and self._took_hint else District(self._run.groups, self._run.depot)
        return Districts(
            self._ring, divide_into_districts(self._ring, start, self._rng), _DISTRICT_CELLS
        )

    def _start_islands(self, hint: District | None) -> Districts:
        depot = self._run.depot
        starts = [District(self._run.groups, depot), *([hint] if hint else [])]
        while len(starts) < _ISLANDS:
            lean = self._width * np.exp(self._rng.uniform(*np.log(_ISLAND_LEANS)))
            starts.append(District(furthest_first(self._ring, depot, lean), depot))
        return Districts(self._ring, starts, _ISLAND_CELLS)

    def _offer(self, found: list[Groups | None]) -> None:
        """Offer the shortest of the islands' plans, or the plan of all districts together."""
        plans = [groups for groups in found if groups is not None]
        if self._is_large:
            plans = [list(chain(*plans))] if len(plans) == len(found) else []
        plans = [groups for groups in plans if self._ring.fit(groups)]
        if not plans:
            return
        tours = [Tours(self._ring, groups) for groups in plans]

        def totals(costs: DepotCosts) -> Floats:
            shortest: Floats = np.min([each.totals(costs) for each in tours], axis=0)
            return shortest

        if depot := best_position_below(self._ring, totals, self._run.total):
            self._run.offer(plans[np.argmin([each.total(depot) for each in tours])], depot)
