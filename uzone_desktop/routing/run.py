"""What all solvers share during one solve: the clock, the best plan and the best bound."""

import math
import time
from collections.abc import Callable
from dataclasses import replace

from uzone_desktop.model import Ending, Plan, Point, Problem, validate_plan
from uzone_desktop.model.plan import PROOF_TOLERANCE
from uzone_desktop.model.zone import ENTRANCE
from uzone_desktop.routing.depot_search import best_position
from uzone_desktop.routing.options import Progress, SolveOptions
from uzone_desktop.routing.plans import groups_in_stillage_order, measured_plan
from uzone_desktop.routing.ring import DepotCosts, Floats, Groups, Ring
from uzone_desktop.routing.tours import Tours

_IMPROVEMENT = 1e-9  # metres; anything less is rounding
_HASTY_GRID = 1  # depot positions a metre


class Interrupted(Exception):
    """Ends a solver early, from any depth. `solve` then returns the best plan so far."""

    def __init__(self, ending: Ending) -> None:
        super().__init__(ending)
        self.ending = ending


class Run:
    """A solver is a function of a run: it offers plans, raises the bound and calls `check` often.

    Returning means that it has finished. To give up, it raises `Interrupted(Ending.GAVE_UP)`.
    """

    def __init__(
        self,
        problem: Problem,
        options: SolveOptions,
        stop: Callable[[], bool] | None = None,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> None:
        self._started = time.perf_counter()
        self._stop = stop
        self._on_progress = on_progress
        self.problem = problem
        self.options = options
        self.ring = Ring(problem)
        self.statistics: dict[str, float] = {}
        self.lower_bound: float | None = None
        # The best plan so far; there is none while the total is infinite.
        self.total = math.inf
        self.groups: Groups = []
        self.depot = ENTRANCE
        self._route: Plan | None = None

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._started

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.options.time_limit - self.seconds)

    @property
    def proven(self) -> bool:
        return self.lower_bound is not None and self.total - self.lower_bound <= PROOF_TOLERANCE

    def interruption(self) -> Ending | None:
        """Why the solver must stop now, if it must."""
        if self._stop and self._stop():
            return Ending.CANCELLED
        return None if self.seconds_left else Ending.TIME_LIMIT

    def check(self) -> None:
        """Raise `Interrupted` if the solver must stop."""
        if ending := self.interruption():
            raise Interrupted(ending)

    def count(self, statistic: str, amount: float = 1) -> None:
        self.statistics[statistic] = self.statistics.get(statistic, 0) + amount

    def offer(self, groups: Groups, depot: Point | None = None) -> bool:
        """Keep these trips if they are the best so far.

        Without a depot they get their best, and the search for it may raise `Interrupted`.
        """
        tours = Tours(self.ring, groups)

        def totals(costs: DepotCosts) -> Floats:
            self.check()
            return tours.totals(costs)

        depot = depot or best_position(self.ring, totals)
        total = tours.total(depot)
        if total > self.total - _IMPROVEMENT:
            return False
        self.groups = [sorted(map(int, group)) for group in groups if len(group)]
        self.total, self.depot, self._route = total, depot, None
        self._report()
        return True

    def raise_bound(self, bound: float) -> None:
        """Record a proof that no plan is shorter than `bound`."""
        if bound > (-math.inf if self.lower_bound is None else self.lower_bound + _IMPROVEMENT):
            self.lower_bound = float(bound)
            self._report()

    def result(self, ending: Ending) -> Plan:
        """The best plan. A solver that was stopped early may have none, or only a poor one."""
        if ending is not Ending.FINISHED or self.total == math.inf:
            groups = groups_in_stillage_order(self.problem)
            self.offer(
                groups, best_position(self.ring, Tours(self.ring, groups).totals, _HASTY_GRID)
            )
        return self._plan(ending)

    def _report(self) -> None:
        if self._on_progress:
            plan = self._plan(Ending.RUNNING) if self.total < math.inf else None
            bound = plan.lower_bound if plan else self.lower_bound
            self._on_progress(Progress(self.seconds, plan, bound))

    def _plan(self, ending: Ending) -> Plan:
        if self._route is None:
            walks = Tours(self.ring, self.groups).walks(self.depot)
            self._route = measured_plan(self.problem, walks, self.depot)
        bound = self.lower_bound
        # A bound may pass the total by a solver's tolerance. More is a bug, left for validation.
        if bound is not None and 0 < bound - self._route.total <= PROOF_TOLERANCE:
            bound = self._route.total
        plan = replace(
            self._route,
            solver=self.options.solver,
            lower_bound=bound,
            ending=ending,
            seconds=self.seconds,
            statistics=dict(self.statistics),
        )
        validate_plan(plan, self.problem)
        return plan
