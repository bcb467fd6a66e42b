"""Two pickers at the same pace: where each one is after so many metres."""

from uzone_desktop.model import Plan, Problem
from uzone_desktop.model.steps import StepKind, plan_steps


def position_after(problem: Problem, plan: Plan, metres: float) -> tuple[int, float] | None:
    """The step under way and the fraction of it done, or None once the route is finished.

    Moving the depot takes as long as it counts in the total, so the lower total always wins.
    """
    for index, step in enumerate(plan_steps(plan, problem.zone)):
        length = problem.moving_cost(step.end) if step.kind is StepKind.PLACE_DEPOT else step.length
        if metres < length:
            return index, metres / length
        metres -= length
    return None
