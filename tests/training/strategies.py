"""Zones of every shape, and routes as a trainee might click them."""

from dataclasses import replace
from decimal import Decimal

from hypothesis import strategies as st

from tests.builders import order_of
from tests.model.zones import uneven_zones
from uzone_desktop.model import (
    AnywhereDepot,
    FixedDepot,
    Item,
    MarkedDepot,
    MovableDepot,
    Point,
    Project,
    Settings,
    Zone,
)
from uzone_desktop.training.attempt import RouteAttempt

RULES = [MovableDepot(), FixedDepot(0.5), MarkedDepot((0.4, 1.2)), AnywhereDepot(0.3)]


def _is_roomy(zone):
    return len(zone.stillages) > 2 and zone.length >= 1.2 and zone.width >= 0.6


@st.composite
def projects(draw):
    """With or without items, with split lines, shared stillages and some out of use."""
    even = st.builds(Zone, st.integers(1, 9), st.integers(1, 4), st.integers(1, 4))
    shape = draw(even | uneven_zones.filter(_is_roomy))
    stillages = list(shape.stillages)
    closed = draw(st.frozensets(st.sampled_from(stillages), max_size=2))
    zone = replace(shape, out_of_use=closed)
    capacity = draw(st.sampled_from([Decimal("0.7"), Decimal(15), Decimal(400)]))
    weights = st.integers(0, 10).map(lambda tenths: capacity * tenths / 10)
    stock = draw(st.lists(st.tuples(st.sampled_from(stillages), weights), max_size=14))
    items = tuple(Item(f"I{at}", "", weight, place) for at, (place, weight) in enumerate(stock))
    line = st.tuples(st.sampled_from(zone.usable_stillages), weights, st.integers(1, 2))
    order = order_of(*draw(st.lists(line, min_size=1, max_size=6)))
    settings = Settings(capacity, depot_rule=draw(st.sampled_from(RULES)))
    return Project(zone, items, settings, (order,))


def problems():
    return projects().map(lambda project: project.problem(project.orders[0]))


@st.composite
def attempts(draw):
    """Finished ones."""
    problem = draw(problems())
    depot = Point(draw(st.floats(-1, 13)), draw(st.floats(-3, 3)))
    attempt = RouteAttempt.start(problem).with_depot(depot)
    for index in draw(st.permutations(attempt.remaining)):
        if not attempt.fits(index) or draw(st.booleans()):
            attempt = attempt.with_return()
        attempt = attempt.with_pick(index)
    return attempt.with_return()
