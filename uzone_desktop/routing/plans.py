"""Makes plans and figures for trips whose picks are already decided."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike

from uzone_desktop.model import Plan, Point, Problem, Trip
from uzone_desktop.model.zone import ENTRANCE
from uzone_desktop.routing.ring import Floats, Groups, Ring
from uzone_desktop.routing.tours import Tours


def best_depot(problem: Problem, groups: Groups | Plan) -> Point:
    """Return the allowed depot position at which these trips have the lowest total.

    Args:
        problem: The order, and the rule for its depot.
        groups: Each trip's picks as indices into `problem.picks`, made at their usual stillages.
            Or a plan, whose trips are taken with the stillages that it has chosen.
    """
    chosen, groups = _as_chosen(problem, groups)
    return Tours(Ring(chosen), groups).best_depot()


def plan_for(problem: Problem, groups: Groups | Plan, depot: Point) -> Plan:
    """Return the plan that walks these trips from this depot position.

    Each trip gets its best stop order, and the trips are listed clockwise. The plan is not
    validated, and has no lower bound.

    Args:
        problem: The order.
        groups: The trips, as for `best_depot`. Their loads are not checked.
        depot: The depot's position. It is not checked against the depot rule.
    """
    chosen, groups = _as_chosen(problem, groups)
    plan = measured_plan(chosen, Tours(Ring(chosen), groups).walks(depot), depot)
    return replace(plan, basis=problem.fingerprint)


def totals_along(problem: Problem, groups: Groups | Plan, xs: ArrayLike, y: float = 0.0) -> Floats:
    """Return the total metres of these trips with the depot at each (x, y), allowed or not.

    Args:
        problem: The order.
        groups: The trips, as for `best_depot`.
        xs: Metres into the zone.
        y: Metres to the left of the centre line.

    Returns:
        One total for each of `xs`, including the cost of moving the depot there.
    """
    chosen, groups = _as_chosen(problem, groups)
    ring = Ring(chosen)
    positions = np.stack(np.broadcast_arrays(np.asarray(xs, dtype=float), y), axis=-1)
    return Tours(ring, groups).totals(ring.depot_costs(positions))


def baseline_plan(problem: Problem) -> Plan:
    """Return the plan of a picker who has no planner, to compare other plans with.

    The depot stays at the entrance, whatever the depot rule. The picks are made in stillage order,
    and a new trip starts whenever the next pick does not fit the cart.

    Args:
        problem: The order. Each pick is made at its usual stillage; for those that a plan has
            chosen, pass `problem.as_chosen(plan)`.
    """
    return measured_plan(problem, groups_in_stillage_order(problem), ENTRANCE)


def groups_in_stillage_order(problem: Problem) -> list[list[int]]:
    """Group the picks in stillage order, starting a new trip whenever the next does not fit."""
    groups: list[list[int]] = []
    room = Decimal(-1)
    for index, pick in enumerate(problem.picks):
        if pick.weight > room:
            groups.append([])
            room = problem.capacity
        groups[-1].append(index)
        room -= pick.weight
    return groups


def measured_plan(problem: Problem, walks: Iterable[Sequence[int]], depot: Point) -> Plan:
    """Return the plan that makes these picks in exactly this order."""
    stops = (tuple(problem.picks[index] for index in walk) for walk in walks)
    trips = tuple(Trip(each, problem.walk_length(depot, each)) for each in stops)
    total = sum(trip.length for trip in trips) + problem.moving_cost(depot)
    return Plan(depot, trips, total, problem.fingerprint)


def _as_chosen(problem: Problem, groups: Groups | Plan) -> tuple[Problem, Groups]:
    if isinstance(groups, Plan):
        return problem.as_chosen(groups), problem.groups_of(groups)
    return problem, groups
