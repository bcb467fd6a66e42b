"""Watch: the reason for each step of a plan, as data."""

from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from uzone_desktop.model import FixedDepot, Plan, Problem
from uzone_desktop.model.depot import nearest_allowed
from uzone_desktop.model.steps import Step, StepKind, plan_steps
from uzone_desktop.model.zone import ENTRANCE
from uzone_desktop.routing import plan_for

_NOTICEABLE = 0.05  # metres


class Reason(Enum):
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
class Caption:
    step: Step
    reason: Reason
    saving: float = 0.0  # metres, by the depot's position
    next_load: Decimal = Decimal(0)  # if the next pick were made before returning


def captions_for(problem: Problem, plan: Plan) -> list[Caption]:
    steps = plan_steps(plan, problem.zone)
    captions = [_depot_caption(problem.as_chosen(plan), plan, steps[0])]
    for step, following in zip(steps[1:], [*steps[2:], None], strict=False):
        if step.kind is StepKind.PICK:
            captions.append(Caption(step, _pick_reason(step)))
        elif following and following.pick:
            load = step.load + following.pick.weight
            reason = Reason.CART_FULL if load > problem.capacity else Reason.LEFT_FOR_NEXT_TRIP
            captions.append(Caption(step, reason, next_load=load))
        else:
            captions.append(Caption(step, Reason.ALL_PICKED))
    return captions


def _pick_reason(step: Step) -> Reason:
    if step.stop == 0:
        return Reason.FIRST_STOP
    return Reason.NEXT_ALONG if step.length else Reason.SAME_COLUMN


def _depot_caption(problem: Problem, plan: Plan, step: Step) -> Caption:
    """Compares the same trips with the depot left at the first place allowed."""
    if isinstance(problem.depot_rule, FixedDepot):
        return Caption(step, Reason.DEPOT_FIXED)
    laziest = nearest_allowed(problem.depot_rule, problem.zone, ENTRANCE)
    saving = plan_for(problem, problem.groups_of(plan), laziest).total - plan.total
    if saving < _NOTICEABLE:
        return Caption(step, Reason.DEPOT_GAINS_NOTHING)
    reason = Reason.DEPOT_BEATS_ENTRANCE if laziest == ENTRANCE else Reason.DEPOT_BEATS_FIRST_MARK
    return Caption(step, reason, saving)
