"""Small orders and problems, written the short way."""

from decimal import Decimal

from uzone_desktop.model import Order, OrderLine, Plan, Point, Problem, Settings, Trip, Zone


def order_of(*lines, name="K1"):
    """Each line is (stillage, unit weight) or (stillage, unit weight, quantity)."""
    return Order(
        name,
        tuple(
            OrderLine(f"P{index}", quantity[0] if quantity else 1, Decimal(str(weight)), stillage)
            for index, (stillage, weight, *quantity) in enumerate(lines)
        ),
    )


def problem_of(*lines, zone=None, capacity=15, **settings):
    chosen = Settings(capacity=Decimal(str(capacity)), **settings)
    return Problem.from_order(order_of(*lines), zone or Zone(), chosen)


def plan_of(problem, *trips, x=0.0):
    """A measured plan; each trip lists indices into the problem's picks, in walking order."""
    depot = Point(x)
    stops = [tuple(problem.picks[index] for index in trip) for trip in trips]
    walked = tuple(Trip(each, problem.walk_length(depot, each)) for each in stops)
    total = sum(trip.length for trip in walked) + problem.moving_cost(depot)
    return Plan(depot, walked, total, problem.fingerprint)
