"""Checks a plan against its problem, sharing no code with any solver."""

import math
from collections import Counter

from uzone_desktop.model.depot import nearest_allowed
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.problem import Problem

ROUNDING = 1e-6  # metres


class InvalidPlan(Exception):
    """A solver's bug or a damaged file; never the user's mistake."""


def validate_plan(plan: Plan, problem: Problem) -> None:
    """Raise `InvalidPlan` unless every pick is made once, loads fit and the lengths are true."""
    if Counter(stop for trip in plan.trips for stop in trip.stops) != Counter(problem.picks):
        raise InvalidPlan("the stops are not the order's picks")
    allowed = nearest_allowed(problem.depot_rule, problem.zone, plan.depot)
    if not math.dist(allowed, plan.depot) <= ROUNDING:
        raise InvalidPlan(f"the depot may not stand at {plan.depot}")
    for number, trip in enumerate(plan.trips, 1):
        if not trip.stops:
            raise InvalidPlan(f"trip {number} has no stops")
        if trip.load > problem.capacity:
            raise InvalidPlan(f"trip {number} carries {trip.load} kg")
        _require_length(f"trip {number}", trip.length, problem.walk_length(plan.depot, trip.stops))
    _require_length("the plan", plan.total, plan.walked + problem.moving_cost(plan.depot))
    if plan.lower_bound is not None and not plan.lower_bound <= plan.total + ROUNDING:
        raise InvalidPlan(f"the lower bound {plan.lower_bound} is above the total {plan.total}")


def _require_length(what: str, stated: float, measured: float) -> None:
    if not abs(stated - measured) <= ROUNDING:
        raise InvalidPlan(f"{what} states {stated} m but measures {measured} m")
