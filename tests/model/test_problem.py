from dataclasses import replace
from decimal import Decimal

import pytest

from tests.builders import order_of, plan_of, problem_of
from uzone_desktop.model import (
    FixedDepot,
    InvalidPlan,
    ModelCause,
    Order,
    Problem,
    Refusal,
    Settings,
    Zone,
    validate_plan,
)


def test_weights_add_exactly():
    problem = problem_of((7, 0.1), (8, 0.2), capacity=0.3)
    plan = plan_of(problem, [0, 1])
    validate_plan(plan, problem)
    assert plan.trips[0].load == Decimal("0.3")


def test_a_heavy_line_is_split_in_whole_pieces():
    picks = problem_of((7, 2, 20)).picks
    assert [(pick.quantity, pick.weight) for pick in picks] == [(6, 12), (7, 14), (7, 14)]


def test_repeated_lines_become_one_pick():
    (line,) = order_of((7, 1, 2)).lines
    problem = Problem.from_order(Order("K1", (line, line)), Zone(), Settings())
    assert [pick.quantity for pick in problem.picks] == [4]


def test_a_piece_above_capacity_is_refused_by_name():
    with pytest.raises(Refusal) as refused:
        problem_of((7, 1), (9, 25))
    assert refused.value.fault.cause is ModelCause.PIECE_TOO_HEAVY
    assert refused.value.fault.details["item"] == "P1"


def test_too_many_stops_are_refused():
    with pytest.raises(Refusal) as refused:
        problem_of((7, 15, 1_000_000))
    assert refused.value.fault.cause is ModelCause.TOO_MANY_PICKS


def test_the_fingerprint_ignores_row_order_and_labels_but_not_weights():
    order = order_of((7, 1), (9, 2))
    fingerprint = Problem.from_order(order, Zone(), Settings()).fingerprint
    turned = replace(order, lines=order.lines[::-1])
    assert Problem.from_order(turned, Zone(codes={7: "A"}), Settings()).fingerprint == fingerprint
    assert problem_of((7, 1), (9, 2.001)).fingerprint != fingerprint


@pytest.mark.parametrize(
    ("spoil", "complaint"),
    [
        (lambda problem: plan_of(problem, [0]), "not the order's picks"),
        (lambda problem: plan_of(problem, [0], [1], [1]), "not the order's picks"),
        (lambda problem: plan_of(problem, [0, 1]), "carries 18 kg"),
        (lambda problem: plan_of(problem, [0], [1], x=1.0), "may not stand"),
        (lambda problem: replace(plan_of(problem, [0], [1]), total=1.0), "measures"),
        (lambda problem: replace(plan_of(problem, [0], [1]), lower_bound=999), "lower bound"),
    ],
)
def test_validation_catches(spoil, complaint):
    problem = problem_of((7, 9), (9, 9), depot_rule=FixedDepot(0))
    with pytest.raises(InvalidPlan, match=complaint):
        validate_plan(spoil(problem), problem)
