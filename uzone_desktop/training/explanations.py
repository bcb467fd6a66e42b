"""Works out the reason for each step of a route, for the Watch exercise."""

from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from uzone_desktop.model import FixedDepot, Plan, Problem
from uzone_desktop.model.depot import nearest_allowed
from uzone_desktop.model.steps import Step, StepKind, plan_steps
from uzone_desktop.model.zone import ENTRANCE
from uzone_desktop.routing import plan_for

_NOTICEABLE = 0.05  # metres


class StepReason(Enum):
    DEPOT_FIXED = auto()
    DEPOT_BEATS_ENTRANCE = auto()
    DEPOT_BEATS_FIRST_MARK = auto()
    DEPOT_GAINS_NOTHING = auto()
    FIRST_STOP = auto()
    SAME_COLUMN = auto()
    NEXT_ALONG = auto()
    CART_FULL = auto()
    LEFT_FOR_NEXT_TRIP = auto()
    ALL_PICKED = auto()


@dataclass(frozen=True)
class ExplainedStep:
    step: Step
    reason: StepReason
    saving: float = 0.0  # metres, by the depot's position
    next_load: Decimal = Decimal(0)  # if the next pick were made before returning


def explain_steps(problem: Problem, plan: Plan) -> list[ExplainedStep]:
    """Return every step of the plan with the reason for it."""
    steps = plan_steps(plan, problem.zone)
    captions = [_explain_depot(problem.as_chosen(plan), plan, steps[0])]
    for step, following in zip(steps[1:], [*steps[2:], None], strict=False):
        if step.kind is StepKind.PICK:
            captions.append(ExplainedStep(step, _pick_reason(step)))
        elif following and following.pick:
            load = step.load + following.pick.weight
            reason = (
                StepReason.CART_FULL if load > problem.capacity else StepReason.LEFT_FOR_NEXT_TRIP
            )
            captions.append(ExplainedStep(step, reason, next_load=load))
        else:
            captions.append(ExplainedStep(step, StepReason.ALL_PICKED))
    return captions


def _pick_reason(step: Step) -> StepReason:
    if step.stop == 0:
        return StepReason.FIRST_STOP
    return StepReason.NEXT_ALONG if step.length else StepReason.SAME_COLUMN


def _explain_depot(problem: Problem, plan: Plan, step: Step) -> ExplainedStep:
    """Explain the depot's position by what it saves against the first place allowed."""
    if isinstance(problem.depot_rule, FixedDepot):
        return ExplainedStep(step, StepReason.DEPOT_FIXED)
    first_allowed = nearest_allowed(problem.depot_rule, problem.zone, ENTRANCE)
    saving = plan_for(problem, problem.groups_of(plan), first_allowed).total - plan.total
    if saving < _NOTICEABLE:
        return ExplainedStep(step, StepReason.DEPOT_GAINS_NOTHING)
    reason = (
        StepReason.DEPOT_BEATS_ENTRANCE
        if first_allowed == ENTRANCE
        else StepReason.DEPOT_BEATS_FIRST_MARK
    )
    return ExplainedStep(step, reason, saving)
