"""Checks a plan against its problem, by its own geometry and measuring.

It reads only plain data: the zone's columns and gap, the picks and the settings. So a fault in
`Zone.pick_point`, `Problem.walk_length` or a depot rule's areas cannot vouch for itself.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from uzone_desktop.model.batch import Batch, BatchSettings, batch_problem
from uzone_desktop.model.depot import AnywhereDepot, FixedDepot, MarkedDepot, MovableDepot
from uzone_desktop.model.order import Order
from uzone_desktop.model.plan import Pick, Plan
from uzone_desktop.model.problem import Problem
from uzone_desktop.model.settings import Settings
from uzone_desktop.model.zone import Side, Zone

ROUNDING = 1e-6  # metres


class InvalidPlan(Exception):
    """The error for a wrong plan. Its cause is a solver's bug or a damaged file, not the user."""


def validate_plan(plan: Plan, problem: Problem) -> None:
    """Check that a plan makes every pick once, fits the cart and states its true lengths.

    Args:
        plan: A plan from a solver, a file or a trainee.
        problem: What it claims to answer. A pick may be made at any of its alternative stillages.

    Raises:
        InvalidPlan: One of these checks fails, a trip is empty, the depot breaks its rule, or the
            lower bound is above the total.
    """
    if not _makes_each_pick_once([stop for trip in plan.trips for stop in trip.stops], problem):
        raise InvalidPlan("the stops are not the order's picks")
    floor, depot = _IndependentGeometry(problem.zone), complex(*plan.depot)
    if not _is_allowed_depot(depot, floor, problem):
        raise InvalidPlan(f"the depot may not stand at {plan.depot}")
    total = abs(depot) / problem.depot_factor
    for number, trip in enumerate(plan.trips, 1):
        if not trip.stops:
            raise InvalidPlan(f"trip {number} has no stops")
        if (load := sum(stop.weight for stop in trip.stops)) > problem.capacity:
            raise InvalidPlan(f"trip {number} carries {load} kg")
        path = [depot, *(floor.fronts[stop.stillage - 1] for stop in trip.stops), depot]
        length = sum(abs(end - start) for start, end in pairwise(path))
        _require_length(f"trip {number}", trip.length, length)
        total += length
    _require_length("the plan", plan.total, total)
    if plan.lower_bound is not None and not plan.lower_bound <= plan.total + ROUNDING:
        raise InvalidPlan(f"the lower bound {plan.lower_bound} is above the total {plan.total}")


def validate_batches(
    batches: Sequence[Batch],
    orders: Sequence[Order],
    zone: Zone,
    settings: Settings,
    batch_settings: BatchSettings,
) -> None:
    """Check a grouping of orders and the plan of each batch.

    Args:
        batches: The grouping. An order that is picked alone is a batch of one.
        orders: All orders that it claims to pick.
        zone: Where they are picked.
        settings: The cart and the depot rule.
        batch_settings: The limits for every batch that the supervisor did not choose by hand.

    Raises:
        InvalidPlan: Unless each order is in exactly one permitted batch with a valid plan.
    """
    by_name = {order.name: order for order in orders}
    if sorted(name for batch in batches for name in batch.orders) != sorted(by_name):
        raise InvalidPlan("not every order is in exactly one batch")
    for batch in batches:
        members = [by_name[name] for name in batch.orders]
        if not (batch.by_hand or batch_settings.permits(members)):
            raise InvalidPlan(f"the orders {batch.orders} may not be picked together")
        if batch.plan is None:
            raise InvalidPlan(f"the orders {batch.orders} have no plan")
        validate_plan(batch.plan, batch_problem(members, zone, settings))


class _IndependentGeometry:
    """The stillages' positions, measured from the end wall. A point is the number x + yj."""

    def __init__(self, zone: Zone) -> None:
        def span(side: Side) -> float:
            return sum(column.width + zone.gap for column in zone.columns(side))

        def middles(side: Side, backwards: bool) -> list[float]:
            """Return for each stillage how far its column's middle is from the row's start."""
            found, paced = [], 0.0
            for column in zone.columns(side)[:: -1 if backwards else 1]:
                found += [paced + zone.gap + column.width / 2] * column.levels
                paced += zone.gap + column.width
            return found

        self.end_wall = end_wall = max(span(Side.LEFT), span(Side.RIGHT))
        self.half_width = half = (span(Side.END) + zone.gap) / 2
        self.fronts = [  # clockwise, as stillages are numbered
            *(complex(end_wall - back, half) for back in reversed(middles(Side.LEFT, True))),
            *(complex(end_wall, half - across) for across in middles(Side.END, False)),
            *(complex(end_wall - back, -half) for back in middles(Side.RIGHT, True)),
        ]


def _is_allowed_depot(depot: complex, floor: _IndependentGeometry, problem: Problem) -> bool:
    depth, reach = floor.end_wall - problem.zone.gap, 0.0
    match problem.depot_rule:
        case FixedDepot(x):
            return abs(depot - x) <= ROUNDING
        case MarkedDepot(marks):
            return any(abs(depot - x) <= ROUNDING for x in marks)
        case AnywhereDepot(clearance):
            depth, reach = min(depth, floor.end_wall - clearance), floor.half_width - clearance
        case MovableDepot():
            pass
    return -ROUNDING <= depot.real <= depth + ROUNDING and abs(depot.imag) <= reach + ROUNDING


def _makes_each_pick_once(stops: list[Pick], problem: Problem) -> bool:
    """Match picks to stops by augmenting paths, and return whether all find a partner."""
    free = Counter(stops)
    if not problem.alternatives:
        return free == Counter(problem.picks)
    holders: defaultdict[Pick, list[list[Pick]]] = defaultdict(list)

    def match(ways: list[Pick], seen: set[Pick]) -> bool:
        """Give one pick a stop from its `ways`, moving other picks aside if necessary."""
        if stop := next((way for way in ways if free[way]), None):
            free[stop] -= 1
            holders[stop].append(ways)
            return True
        unseen = [way for way in ways if way not in seen]
        seen.update(unseen)
        for stop in unseen:
            for index, holder in enumerate(holders[stop]):
                if match(holder, seen):
                    holders[stop][index] = ways
                    return True
        return False

    return len(stops) == len(problem.picks) and all(
        match(_ways_to_make(pick, others), set())
        for pick, others in zip(problem.picks, problem.alternatives, strict=True)
    )


def _ways_to_make(pick: Pick, alternatives: Iterable[int]) -> list[Pick]:
    return [pick, *(pick._replace(stillage=stillage) for stillage in alternatives)]


def _require_length(what: str, stated: float, measured: float) -> None:
    if not math.isclose(stated, measured, rel_tol=0, abs_tol=ROUNDING):
        raise InvalidPlan(f"{what} states {stated} m but measures {measured} m")
