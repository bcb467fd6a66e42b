"""Route it: how a route compares with the best one, and where its extra metres went."""

from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from uzone_desktop.model import Plan, Problem
from uzone_desktop.model.plan import PROOF_TOLERANCE
from uzone_desktop.model.steps import StepKind, plan_steps
from uzone_desktop.routing import best_depot, plan_for


class DetourReason(Enum):
    DEPOT = auto()
    GROUPING = auto()
    STOP_ORDER = auto()


@dataclass(frozen=True)
class RouteComparison:
    """Compares a trainee's route with the best one.

    Metres are rounded to tenths, as they are shown, so that they add up on screen too.
    """

    own: Plan
    best: Plan  # the planner's, or else the trainee's own trips at their best
    proven: bool  # no route is shorter than `best`
    planner_beaten: bool
    own_metres: Decimal
    best_metres: Decimal
    parts: dict[DetourReason, Decimal]

    @property
    def extra(self) -> Decimal:
        return self.own_metres - self.best_metres

    @property
    def score(self) -> int:
        """Return the best length as a per cent of the trainee's: 100 only if they are equal."""
        return min(99, round(100 * self.best_metres / self.own_metres)) if self.extra else 100

    @property
    def largest_part(self) -> DetourReason | None:
        return max(self.parts, key=self.parts.__getitem__) if self.extra else None


def compare_routes(problem: Problem, own: Plan, planned: Plan) -> RouteComparison:
    """Split the trainee's extra metres by cause, by improving one thing at a time.

    Say the route is 50 m. The best order of stops makes it 47, the best depot 46, and the planner's
    trips 42. The causes then cost 3, 1 and 4 m.
    """
    groups = problem.groups_of(own)
    reordered = _shorter_plan(own, plan_for(problem, groups, own.depot))
    moved = _shorter_plan(reordered, plan_for(problem, groups, best_depot(problem, groups)))
    regrouped = _shorter_plan(moved, planned)
    # Rounding the totals, not their differences, keeps the sum exact and no part negative.
    as_clicked, after_order, after_depot, at_best = (
        Decimal(f"{plan.total:.1f}") for plan in (own, reordered, moved, regrouped)
    )
    return RouteComparison(
        own,
        regrouped,
        proven=planned.optimal,
        planner_beaten=_shorter_plan(planned, own) is not planned,
        own_metres=as_clicked,
        best_metres=at_best,
        parts={
            DetourReason.DEPOT: after_order - after_depot,
            DetourReason.GROUPING: after_depot - at_best,
            DetourReason.STOP_ORDER: as_clicked - after_order,
        },
    )


def _shorter_plan(plan: Plan, rival: Plan) -> Plan:
    return rival if rival.total < plan.total - PROOF_TOLERANCE else plan


def position_after(problem: Problem, plan: Plan, metres: float) -> tuple[int, float] | None:
    """Return the step under way after so many metres and the fraction done, or None at the end.

    Moving the depot takes as long as it counts in the total, so the shorter route wins a race.
    """
    for index, step in enumerate(plan_steps(plan, problem.zone)):
        length = problem.moving_cost(step.end) if step.kind is StepKind.PLACE_DEPOT else step.length
        if metres < length:
            return index, metres / length
        metres -= length
    return None
