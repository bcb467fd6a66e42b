from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import order_of
from tests.training.strategies import projects
from uzone_desktop.model import Order, OrderLine, Project
from uzone_desktop.model.depot import nearest_allowed
from uzone_desktop.paths import RESOURCES
from uzone_desktop.storage.project_file import load_project
from uzone_desktop.training.exercises import (
    DIFFICULTIES,
    exercise_for,
    has_depot_choice,
    real_exercises,
)

SAMPLE = load_project(RESOURCES / "sample.uzone")


@given(projects(), st.sampled_from(DIFFICULTIES), st.integers(0, 99))
def test_any_project_gives_an_exercise_that_suits_the_level(project, level, seed):
    problem = exercise_for(project, level, Random(seed)).problem
    zone, own_rule = project.zone, project.settings.depot_rule
    assert len(problem.picks) == level.picks or level.whole_order
    assert not {pick.stillage for pick in problem.picks} & zone.out_of_use
    assert (sum(pick.weight for pick in problem.picks) <= problem.capacity) == (level.trips == 1)
    if level.free_depot:
        assert problem.depot_rule == own_rule
    else:
        spot = problem.depot_rule.areas(zone)[0].low
        assert not has_depot_choice(problem.depot_rule, zone)
        assert nearest_allowed(own_rule, zone, spot) == spot


@pytest.mark.parametrize("level", DIFFICULTIES)
def test_picks_come_from_real_orders_or_else_from_real_items(level):
    real = {pick for each in real_exercises(SAMPLE) for pick in each.problem.picks}
    exercise = exercise_for(SAMPLE, level, Random(1))
    assert set(exercise.problem.picks) <= real
    assert bool(exercise.order) == level.whole_order
    for pick in exercise_for(replace(SAMPLE, orders=()), level, Random(1)).problem.picks:
        item = SAMPLE.items_by_code[pick.item]
        assert (pick.stillage, pick.weight) == (item.stillage, pick.quantity * item.unit_weight)


def test_orders_that_cannot_be_picked_are_not_offered():
    orders = (order_of((1, 1), name="good"), order_of((1, 99), name="heavy"), Order("empty"))
    assert [each.order for each in real_exercises(Project(orders=orders))] == ["good"]


def test_an_exercise_from_closed_orders_keeps_their_units_and_lots():
    lines = (
        OrderLine(f"H{at}", Decimal("0.5"), Decimal(2), at, "", "m", f"L{at}") for at in range(1, 7)
    )
    exercise = exercise_for(Project(), DIFFICULTIES[0], Random(1), [Order("K1", tuple(lines))])
    pairs = zip(exercise.problem.picks, exercise.line_of_each_pick, strict=True)
    assert {
        (pick.quantity, line.unit, line.lot == f"L{pick.stillage}") for pick, line in pairs
    } == {(Decimal("0.5"), "m", True)}
