"""The validator must notice a fault in the code that plans are made with."""

from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given

from tests.builders import plan_of, problem_of
from tests.routing.strategies import problems
from uzone_desktop.model import (
    InvalidPlan,
    MovableDepot,
    Pick,
    Point,
    Problem,
    Zone,
    validate_plan,
)
from uzone_desktop.model.depot import DepotArea
from uzone_desktop.routing import best_depot, plan_for, solve
from uzone_desktop.routing.ring import Ring


@given(problems(max_lines=12))
def test_its_geometry_is_the_zones(problem):
    groups = [[pick] for pick in range(len(problem.picks))]
    validate_plan(plan_for(problem, groups, best_depot(problem, groups)), problem)


def test_a_doubled_walk_length_is_caught(monkeypatch):
    true = Problem.walk_length
    monkeypatch.setattr(Problem, "walk_length", lambda *given: 2 * true(*given))
    problem = problem_of((3, 1))
    with pytest.raises(InvalidPlan, match="trip 1 states"):
        validate_plan(plan_of(problem, [0]), problem)
    with pytest.raises(InvalidPlan):
        solve(problem)


def test_a_misplaced_stillage_is_caught(monkeypatch):
    monkeypatch.setattr(Zone, "pick_point", lambda _, stillage: Point(stillage, 1))
    with pytest.raises(InvalidPlan, match="trip 1 states"):
        solve(problem_of((3, 1)))


def test_a_depot_rule_that_allows_too_much_is_caught(monkeypatch):
    monkeypatch.setattr(MovableDepot, "areas", lambda *_: [DepotArea(Point(-1), Point(-1))])
    with pytest.raises(InvalidPlan, match="may not stand"):
        solve(problem_of((3, 1)))


def test_a_solver_that_miscounts_is_caught_though_its_plan_is_true(monkeypatch):
    true = Ring.between
    monkeypatch.setattr(Ring, "between", lambda *given: true(*given) / 2)
    with pytest.raises(InvalidPlan, match="the solver counts"):
        solve(problem_of((3, 1), (9, 1), (30, 1)))


@pytest.mark.parametrize(
    ("stillages", "valid"),
    [
        ((1, 1, 5), True),
        ((1, 5, 5), True),  # only if the pick with a choice leaves stillage 1 to the one without
        ((1, 5, 9), True),
        ((5, 5, 9), False),
        ((1, 9, 9), False),
        ((1, 1, 7), False),
        ((1, 5), False),
    ],
)
def test_each_pick_is_made_at_one_of_its_own_stillages(stillages, valid):
    def picks(*places):
        return tuple(Pick(place, "BOLT", 1, Decimal(1)) for place in places)

    problem = Problem(Zone(), picks(1, 1, 5), alternatives=((5,), (), (9,)))
    made = replace(problem, picks=picks(*stillages), alternatives=())
    plan = plan_of(made, range(len(stillages)))
    if valid:
        validate_plan(plan, problem)
    else:
        with pytest.raises(InvalidPlan, match="not the order's picks"):
            validate_plan(plan, problem)
