"""The single entry point to all solvers."""

from collections.abc import Callable

from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Plan, Problem, Refusal, Solver
from uzone_desktop.routing.choices import plan_with_choices
from uzone_desktop.routing.choices.run import ChoiceRun, run_to_result
from uzone_desktop.routing.faults import RoutingCause
from uzone_desktop.routing.native_libraries import prepare_ortools
from uzone_desktop.routing.options import Progress, SolveOptions
from uzone_desktop.routing.run import Run


def solve(
    problem: Problem,
    options: SolveOptions | None = None,
    stop: Callable[[], bool] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    *,
    warm_start: Plan | None = None,
) -> Plan:
    """Plan an order's trips and depot position.

    Args:
        problem: The order. Where a pick has several stillages, the solver chooses.
        options: The solver, its time limit and its seed. None means `SolveOptions()`.
        stop: Is called often. Returning true cancels the solver.
        on_progress: Is called with each better plan or bound.
        warm_start: A plan for this problem to go on from. The result is never longer.

    Returns:
        The best plan found until the solver finishes, time runs out or `stop` returns true. There
        is always a plan, and it has been validated. `Plan.ending` says why it stopped.

    Raises:
        Refusal: The solver cannot follow the problem's depot rule.
    """
    options = options or SolveOptions()
    if not options.solver.can_follow(problem.depot_rule):
        raise Refusal(RoutingCause.CENTRE_LINE_ONLY)
    solver = load_solver(options.solver)  # before the clock starts
    job = Job(stop or SILENT_JOB.cancelled, on_progress or SILENT_JOB.report)
    if problem.alternatives:
        choosing = ChoiceRun(problem, options, job, warm_start)
        return run_to_result(choosing, lambda: plan_with_choices(choosing, solver))
    run = Run(problem, options, job, warm_start=warm_start)
    return run_to_result(run, lambda: solver(run))


def load_solver(solver: Solver) -> Callable[[Run], None]:
    """Import a solver and return its function.

    Solvers load on first use, because some load OR-Tools. Plain import statements are used so that
    PyInstaller can see them.
    """
    match solver:
        case Solver.SWEEP:
            from uzone_desktop.routing.sweep import solve
        case Solver.BENDERS:
            prepare_ortools()
            from uzone_desktop.routing.benders import solve
        case Solver.DP:
            from uzone_desktop.routing.dp import solve
        case Solver.EXACT:
            from uzone_desktop.routing.exact import solve
        case Solver.AUTO:
            from uzone_desktop.routing.auto import solve
    return solve
