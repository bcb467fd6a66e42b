"""The one way in to every solver."""

from collections.abc import Callable

from uzone_desktop.model import Ending, Plan, Problem, Solver
from uzone_desktop.routing.options import Progress, SolveOptions
from uzone_desktop.routing.run import Interrupted, Run


def solve(
    problem: Problem,
    options: SolveOptions | None = None,
    stop: Callable[[], bool] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Plan:
    """The best plan found until the solver finishes, time runs out or `stop` returns true.

    There is always a plan, and it has been validated. Raises `Refusal` if the solver cannot follow
    the problem's depot rule.
    """
    options = options or SolveOptions()
    solver = _load(options.solver)  # before the clock starts
    run = Run(problem, options, stop, on_progress)
    try:
        solver(run)
    except Interrupted as interrupted:
        return run.result(Ending.FINISHED if run.proven else interrupted.ending)
    return run.result(Ending.FINISHED)


def _load(solver: Solver) -> Callable[[Run], None]:
    """Imported on first use, as some load OR-Tools, and by statements that PyInstaller can see."""
    match solver:
        case Solver.SWEEP:
            from uzone_desktop.routing.sweep import solve
        case Solver.BENDERS:
            from uzone_desktop.routing.benders import solve
        case Solver.DP:
            from uzone_desktop.routing.dp import solve
        case Solver.EXACT:
            from uzone_desktop.routing.exact import solve
        case Solver.AUTO:
            from uzone_desktop.routing.auto import solve
    return solve
