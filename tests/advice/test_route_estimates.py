from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import problem_of
from uzone_desktop.advice.compact_orders import CompactOrder
from uzone_desktop.advice.route_estimates import RouteEstimator
from uzone_desktop.jobs import SILENT_JOB, Cancelled, Job
from uzone_desktop.model import FixedDepot, MarkedDepot, MovableDepot, Settings, Solver, Zone
from uzone_desktop.routing import SolveOptions, solve
from uzone_desktop.routing.estimates import depot_grid

RULES = [MovableDepot(), FixedDepot(1.0), MarkedDepot((0.0, 0.7, 1.2))]
ZONES = st.builds(Zone, st.integers(1, 9), st.integers(1, 4), st.integers(1, 4))


@given(ZONES, st.sampled_from(RULES), st.integers(0, 10_000))
def test_agrees_with_the_dynamic_programme_under_any_placement(zone, rule, seed):
    random, settings = np.random.default_rng(seed), Settings(depot_rule=rule)
    orders = []
    for size in random.integers(1, min(12, len(zone.stillages)) + 1, 5):
        stillages = random.permutation(zone.stillages)[:size].tolist()
        weights = random.choice([0, 0.4, 2, 5, 7.5, 15], size)
        orders.append(CompactOrder.of(problem_of(*zip(stillages, weights, strict=True), zone=zone)))
    placement = random.permutation(len(zone.stillages))
    depots = depot_grid(rule, zone, (1000, 1))
    totals = RouteEstimator(orders, zone, settings, SILENT_JOB, depots).totals(placement)
    problems = (order.problem(placement, zone, settings) for order in orders)
    expected = [solve(problem, SolveOptions(Solver.DP, 60)).total for problem in problems]
    assert totals == pytest.approx(expected, abs=0.02)


def test_a_cart_filled_to_the_gram_makes_one_trip():
    settings = Settings(capacity=Decimal("0.3"), depot_rule=FixedDepot(0))
    problem = problem_of((1, 0.1), (2, 0.2), capacity=0.3)
    (total,) = RouteEstimator([CompactOrder.of(problem)], Zone(), settings, SILENT_JOB).totals(
        np.arange(44)
    )
    assert total == pytest.approx(2 * np.hypot(*Zone().pick_point(1)))


def test_stops_when_cancelled():
    walking = RouteEstimator(
        [CompactOrder.of(problem_of((1, 1)))], Zone(), Settings(), Job(lambda: True)
    )
    with pytest.raises(Cancelled):
        walking.totals(np.arange(44))
