"""Plans many orders at once, with one worker process on each core."""

import math
import os
import sys
from collections.abc import Iterator, Mapping

from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Ending, Plan, Problem, Solver
from uzone_desktop.model.solvers import Speed
from uzone_desktop.routing.options import SolveOptions
from uzone_desktop.routing.shift.schedule import Schedule
from uzone_desktop.routing.shift.workers import MOST_WORKERS, plan_in_workers

_QUICK_PICKS = 2000  # the sweep and the DP plan about so many while a worker starts
_SMALL_ORDER = 20  # picks, which `auto` and `exact` prove at once
_PROOF_EFFORT = 5  # for a pick of such an order, against one of the sweep


def plan_shift(
    problems: Mapping[str, Problem],
    options: SolveOptions,
    job: Job = SILENT_JOB,
    total_time: float | None = None,
    *,
    behind_a_window: bool = False,
) -> Iterator[tuple[str, Plan]]:
    """Return an iterator of each order's name and plan, in the order in which they finish.

    A solver's `Refusal` is raised here. However the iteration ends, the workers end with it.

    Args:
        problems: The problems by order name, the most urgent first.
        options: The time limit is for each order, over all its turns.
        job: Once it is cancelled, unfinished work is left out. Nothing is reported to it.
        total_time: Seconds for the whole shift. Every order then gets a good plan first, even if
            that takes longer. A name comes again when it has a better plan or bound.
        behind_a_window: Gives the workers a lower priority, so that the window stays responsive.
    """
    workers = _workers_worth_starting(problems, options)
    schedule = Schedule(problems, options, total_time, max(workers, 1))
    if workers > 1:
        return plan_in_workers(
            schedule, options.solver, job, workers, behind_a_window=behind_a_window
        )
    return _plan_in_this_process(schedule, job)


def usable_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _workers_worth_starting(problems: Mapping[str, Problem], options: SolveOptions) -> int:
    if sum(_effort(problem, options.solver) for problem in problems.values()) <= _QUICK_PICKS:
        return 0
    return min(usable_cores(), len(problems), MOST_WORKERS)


def _effort(problem: Problem, solver: Solver) -> float:
    """Estimate the work in picks of the sweep; infinite if it may take the whole time limit."""
    picks = len(problem.picks)
    if problem.alternatives or solver.traits.speed is Speed.SLOW:
        return math.inf
    if solver.traits.speed is Speed.INSTANT:
        return picks
    return _PROOF_EFFORT * picks if picks <= _SMALL_ORDER else math.inf


def _plan_in_this_process(schedule: Schedule, job: Job) -> Iterator[tuple[str, Plan]]:
    while not job.cancelled() and (turn := schedule.next_turn()):
        plan = turn.take(job.cancelled)
        if plan.ending is Ending.CANCELLED:
            return
        if better := schedule.record(turn, plan):
            yield turn.name, better
