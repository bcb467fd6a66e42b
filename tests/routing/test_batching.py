"""Batches against every possible grouping, each routed by enumeration."""

from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from build_scripts.studies.generators import generated, independent
from tests.routing.brute_force import optimum
from tests.routing.strategies import even_zones, uneven_zones
from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.model import Order, OrderLine, Settings, Zone
from uzone_desktop.model.batch import BatchSettings, batch_problem
from uzone_desktop.model.validation import InvalidPlan, validate_batches
from uzone_desktop.routing import solve
from uzone_desktop.routing.batching import BatchRequest, pricing, solve_batches

SIX = datetime(2026, 5, 4, 6)
kilograms = st.integers(1, 8).map(Decimal)


@st.composite
def requests(draw):
    zone = draw(even_zones | uneven_zones)
    stillages = st.sampled_from(zone.stillages)
    orders = []
    for number in range(draw(st.integers(2, 5))):
        first, *others = draw(st.lists(stillages, min_size=1, max_size=2, unique=True))
        lines = [OrderLine("A", 1, draw(kilograms), first, alternatives=tuple(others))]
        if draw(st.booleans()):
            lines.append(OrderLine("B", 1, draw(kilograms), draw(stillages)))
        due = SIX + timedelta(minutes=draw(st.integers(0, 90)))
        orders.append(Order(f"K{number}", tuple(lines), due=due))
    window, tote = draw(st.sampled_from([None, 45])), draw(st.sampled_from([None, Decimal(10)]))
    batching = BatchSettings(draw(st.integers(2, 3)), window, tote)
    return BatchRequest(orders, zone, Settings(), batching)


def shortest_by_enumeration(request):
    def length(orders):
        lines = [line for order in orders for line in order.lines]
        choices = ([replace(x, stillage=at, alternatives=()) for at in x.stillages] for x in lines)
        placed = (Order("all", each) for each in product(*choices))
        return min(optimum(batch_problem([o], request.zone, request.settings)) for o in placed)

    @cache
    def best(left):
        if not left:
            return 0.0
        sizes = range(request.batching.size)
        batches = ((left[0], *rest) for size in sizes for rest in combinations(left[1:], size))
        return min(
            length(orders) + best(tuple(at for at in left if at not in batch))
            for batch in batches
            if request.batching.permits(orders := [request.orders[at] for at in batch])
        )

    return best(tuple(range(len(request.orders))))


def small_orders(count):
    orders = generated(independent, count, seed=3).orders
    return [replace(order, lines=order.lines[:2]) for order in orders]


@settings(max_examples=15)
@given(requests())
def test_a_small_shift_gets_the_shortest_grouping_and_says_so(request):
    batches = solve_batches(request)
    total = sum(batch.plan.total for batch in batches)
    assert total == pytest.approx(shortest_by_enumeration(request), abs=0.02)
    assert all(batch.grouping_proven for batch in batches)


def test_without_time_every_order_still_has_a_batch_and_no_proof_is_claimed():
    orders = small_orders(60)
    batches = solve_batches(BatchRequest(orders, Zone(), Settings(), BatchSettings(4)), 0.0)
    assert sum(len(batch.orders) for batch in batches) == len(orders)
    assert not any(batch.grouping_proven for batch in batches)


def test_few_candidates_are_routed_once_the_grouping_cannot_be_proven(monkeypatch):
    def solve_without_proof(problem, *_):
        routed.append(problem)
        return replace(solve(problem), lower_bound=None)

    routed = []
    monkeypatch.setattr(pricing, "solve", solve_without_proof)
    batches = solve_batches(BatchRequest(small_orders(12), Zone(), Settings(), BatchSettings(3)))
    assert len(routed) == 80  # of 298 permitted batches
    assert not any(batch.grouping_proven for batch in batches)


def test_cancel_stops_the_search():
    request = BatchRequest(small_orders(60), Zone(), Settings(), BatchSettings(4))
    with pytest.raises(Cancelled):
        solve_batches(request, job=Job(lambda: True))


def test_the_validator_finds_a_lost_order_and_a_batch_that_is_too_large():
    orders, rules = small_orders(6), BatchSettings(3)
    batches = solve_batches(BatchRequest(orders, Zone(), Settings(), rules))
    for wrong, limits in ((batches[1:], rules), (batches, BatchSettings(1))):
        with pytest.raises(InvalidPlan):
            validate_batches(wrong, orders, Zone(), Settings(), limits)
