"""A run whose best plan may make each pick at any of its stillages."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Ending, Plan, Point, Problem
from uzone_desktop.model.picks import picks_at_stops
from uzone_desktop.model.validation import ROUNDING
from uzone_desktop.routing.options import Progress, SolveOptions
from uzone_desktop.routing.plans import best_depot, plan_for
from uzone_desktop.routing.ring import Groups
from uzone_desktop.routing.run import Interrupted, Run

Choice = tuple[int, ...]  # a stillage for each pick
FixedSolver = Callable[[Run], None]  # takes no notice of alternatives

_SCOUTING_SHARE = 0.5  # of the time left


class Visit(NamedTuple):
    pick: int  # an index into `Problem.picks`
    stillage: int


def run_to_result(run: Run, work: Callable[[], None]) -> Plan:
    """Call `work` and return the run's best plan, even if the work raises `Interrupted`."""
    try:
        work()
    except Interrupted as interrupted:
        return run.result(Ending.FINISHED if run.settled else interrupted.ending)
    return run.result(Ending.FINISHED)


class ChoiceRun(Run):
    """A run whose bound holds over all choices. Its ring has the picks at their usual stillages."""

    def __init__(
        self, problem: Problem, options: SolveOptions, job: Job, warm_start: Plan | None = None
    ) -> None:
        super().__init__(problem, options, job)
        # [pick]: the stillages to choose from. Those of one column are as good as each other.
        self.stillages = [self._one_a_column(each) for each in problem.permitted_stillages]
        if warm_start:
            self._keep(warm_start)

    @property
    def choice_count(self) -> int:
        return math.prod(map(len, self.stillages))

    @property
    def walks(self) -> list[list[Visit]]:
        """The trips of the best plan, in walking order."""
        problem, plan = self.problem, self._plan(Ending.RUNNING)
        picks = iter(picks_at_stops(problem.picks, problem.permitted_stillages, plan))
        return [[Visit(next(picks), stop.stillage) for stop in trip.stops] for trip in plan.trips]

    @property
    def choice(self) -> Choice:
        """The stillage of each pick in the best plan."""
        return _choice_in(self.walks)

    def scout(self) -> "ChoiceRun":
        """Return a separate run for trying things out, whose plans do not count for this one."""
        options = replace(self.options, time_limit=_SCOUTING_SHARE * self.seconds_left)
        return ChoiceRun(self.problem, options, Job(self._job.cancelled))

    def offer_walks(self, walks: Sequence[Sequence[Visit]]) -> bool:
        """Keep these trips, in their best order and from their best depot, if they are the best."""
        fixed, groups = self._fixed(_choice_in(walks), walks)
        return self._keep(plan_for(fixed, groups, best_depot(fixed, groups)))

    def solve_choice(
        self, solver: FixedSolver, choice: Choice, seconds: float, *, warm: bool = False
    ) -> Plan:
        """Solve one choice and return its plan, whose bound holds for this choice alone.

        The solver has the best plan to beat. If `warm`, it also starts from that plan.
        """
        self.check()
        fixed, groups = self._fixed(choice, self.walks if warm else [])
        self.count("choices")
        seed = self.options.seed + int(self.statistics["choices"]) - 1
        options = SolveOptions(self.options.solver, min(seconds, self.seconds_left), seed)
        watched = self._job.report is not SILENT_JOB.report
        job = Job(self._job.cancelled, self._hear if watched else SILENT_JOB.report)
        run = Run(fixed, options, job, warm_start=groups or None, cutoff=self.target)
        plan = run_to_result(run, lambda: solver(run))
        for statistic, amount in plan.statistics.items():
            self.count(statistic, amount)
        self._keep(plan)
        return plan

    def _hear(self, progress: Progress) -> None:
        if progress.plan:
            self._keep(progress.plan)

    def _keep(self, plan: Plan) -> bool:
        if plan.total > self.total - ROUNDING:
            return False
        self._route = replace(plan, basis=self.problem.fingerprint)
        self.total, self.depot = plan.total, plan.depot
        self._report()
        return True

    def _fixed(self, choice: Choice, walks: Sequence[Sequence[Visit]]) -> tuple[Problem, Groups]:
        """Return the problem with this choice made, and the walks as groups of its picks."""
        picks = self.problem.picks
        clockwise = sorted(range(len(picks)), key=lambda pick: (choice[pick], picks[pick][1:]))
        index = {pick: position for position, pick in enumerate(clockwise)}
        groups = [[index[visit.pick] for visit in walk] for walk in walks]
        return self.problem.with_choice(choice), groups

    def _one_a_column(self, stillages: Sequence[int]) -> tuple[int, ...]:
        firsts: dict[Point, int] = {}
        for stillage in stillages:
            firsts.setdefault(self.problem.zone.pick_point(stillage), stillage)
        return tuple(firsts.values())


def _choice_in(walks: Sequence[Sequence[Visit]]) -> Choice:
    return tuple(visit.stillage for visit in sorted(visit for walk in walks for visit in walk))
