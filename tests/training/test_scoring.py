from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given

from tests.builders import plan_of, problem_of
from tests.training.strategies import attempts, problems
from uzone_desktop.language.numbers import metres
from uzone_desktop.model import FixedDepot, Solver, validate_plan
from uzone_desktop.routing import SolveOptions, best_depot, plan_for, solve
from uzone_desktop.text.training import best_route_name
from uzone_desktop.training.scoring import DetourReason, compare_routes, position_after


def shown(value):
    return Decimal(metres(float(value)).split()[0])


def one_trip_each(problem):
    groups = [[index] for index in range(len(problem.picks))]
    return plan_for(problem, groups, best_depot(problem, groups))


@given(problems())
def test_the_best_route_scores_100(problem):
    best = solve(problem)
    comparison = compare_routes(problem, best, best)
    assert (comparison.score, comparison.extra, comparison.planner_beaten) == (100, 0, False)


@given(attempts())
def test_nothing_scores_more_and_the_parts_add_up_as_shown(attempt):
    problem, own = attempt.problem, attempt.plan()
    validate_plan(own, problem)
    for planned in (solve(problem), one_trip_each(problem)):
        comparison = compare_routes(problem, own, planned)
        assert 0 < comparison.score <= 100
        assert (comparison.score == 100) == (comparison.extra == 0)
        assert min(comparison.parts.values()) >= 0
        assert sum(map(shown, comparison.parts.values())) == shown(comparison.extra)
        assert shown(comparison.extra) == shown(own.total) - shown(comparison.best.total)
        assert comparison.best.total <= planned.total + 0.005


@pytest.mark.parametrize(
    ("part", "rule", "trips", "x"),
    [
        (DetourReason.STOP_ORDER, {"depot_rule": FixedDepot(0)}, [[1, 0, 2]], 0),
        (DetourReason.GROUPING, {"depot_rule": FixedDepot(0)}, [[0, 1], [2]], 0),
        (DetourReason.DEPOT, {}, [[1, 0, 2]], 12),
    ],
)
def test_a_single_mistake_is_put_down_to_its_own_part(part, rule, trips, x):
    problem = problem_of((1, 1), (9, 1), (40, 1), **rule)
    comparison = compare_routes(problem, plan_of(problem, *trips, x=x), solve(problem))
    assert comparison.parts[part] == comparison.extra > 0
    assert comparison.largest_part is part


def test_beating_an_unproven_plan_scores_100():
    problem = problem_of((7, 1), (9, 1))
    comparison = compare_routes(problem, solve(problem), one_trip_each(problem))
    assert (comparison.score, comparison.planner_beaten) == (100, True)


def test_the_best_route_is_called_the_shortest_only_with_a_proof():
    problem = problem_of((7, 1), (9, 1))
    plan = replace(solve(problem, SolveOptions(Solver.DP)), lower_bound=None)
    assert best_route_name(compare_routes(problem, plan, plan)) == "The best route found"
    proven = replace(plan, lower_bound=plan.total)
    assert best_route_name(compare_routes(problem, plan, proven)) == "The shortest route"


@given(attempts())
def test_a_racer_finishes_exactly_at_the_total(attempt):
    plan = attempt.plan()
    assert position_after(attempt.problem, plan, plan.total - 1e-6) is not None
    assert position_after(attempt.problem, plan, plan.total + 1e-6) is None
