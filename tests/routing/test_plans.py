from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import problem_of
from tests.routing.brute_force import shortest_walk
from tests.routing.strategies import problems
from uzone_desktop.model import Point, Zone, validate_plan
from uzone_desktop.routing import baseline_plan, best_depot, plan_for, totals_along
from uzone_desktop.routing.plans import groups_in_stillage_order

PAPER_ZONE = Zone(8, 3)


def stillages(plan):
    return [[stop.stillage for stop in trip.stops] for trip in plan.trips]


@pytest.mark.parametrize(
    ("groups", "walked"), [([[0, 1, 2], [3, 4]], 29.43), ([[0, 1], [2, 3, 4]], 22.63)]
)
def test_the_papers_worked_tours(groups, walked):
    problem = problem_of(*[(stillage, 1) for stillage in (1, 6, 28, 30, 33)], zone=PAPER_ZONE)
    assert plan_for(problem, groups, Point(0.65)).walked == pytest.approx(walked, abs=0.005)


def test_the_cheapest_edge_changes_where_the_paper_says():
    problem = problem_of(*[(stillage, 1) for stillage in (1, 8, 12, 30)], zone=PAPER_ZONE)
    assert stillages(plan_for(problem, [range(4)], Point(5.49))) == [[1, 8, 12, 30]]
    assert stillages(plan_for(problem, [range(4)], Point(5.51))) == [[30, 1, 8, 12]]


@given(problems(min_lines=1, max_lines=6), st.floats(0, 1), st.floats(-0.5, 0.5))
def test_a_tour_is_as_short_as_any_order_of_its_stops(problem, depth, side):
    depot = Point(depth * problem.zone.length, side * problem.zone.width)
    picks = range(len(problem.picks))
    plan = plan_for(problem, [picks], depot)
    assert plan.walked == pytest.approx(shortest_walk(problem, depot, picks))
    assert totals_along(problem, [picks], [depot.x], depot.y) == pytest.approx([plan.total])


@given(problems(max_lines=12))
def test_no_allowed_position_beats_the_best_depot(problem):
    groups = groups_in_stillage_order(problem)
    plan = plan_for(problem, groups, best_depot(problem, groups))
    validate_plan(plan, problem)
    for low, high in problem.depot_rule.areas(problem.zone):
        for y in set(np.linspace(low.y, high.y, 15)):
            totals = totals_along(problem, groups, np.linspace(low.x, high.x, 500), y)
            assert plan.total <= totals.min() + 1e-5


def test_trips_are_listed_clockwise_and_empty_ones_dropped():
    problem = problem_of((3, 1), (5, 1), (20, 1), (40, 1))
    assert stillages(plan_for(problem, [[3], [], [2], [1, 0]], Point(4))) == [[3, 5], [20], [40]]


def test_the_baseline_walks_in_stillage_order_from_the_entrance():
    plan = baseline_plan(problem_of((44, 0.1), (9, 0.2), (1, 0.1), (30, 0.2), capacity=0.3))
    assert (plan.depot, stillages(plan)) == (Point(0), [[1, 9], [30, 44]])


def test_a_plan_keeps_the_stillages_that_it_has_chosen():
    problem = replace(problem_of((1, 9), (20, 9), (40, 1)), alternatives=((30,), (), ()))
    chosen = problem.with_choice([30, 20, 40])
    plan = plan_for(chosen, [[0], [1, 2]], Point(2))
    depot = best_depot(problem, plan)
    moved = plan_for(problem, plan, depot)
    assert depot == best_depot(chosen, [[0], [1, 2]])
    assert (stillages(moved), moved.basis) == ([[20], [30, 40]], problem.fingerprint)
    assert totals_along(problem, plan, [2, depot.x]) == pytest.approx([plan.total, moved.total])
    validate_plan(moved, problem)
