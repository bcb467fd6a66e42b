"""An item in several stillages, from the order's line to the plan's stop and back."""

from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import plan_of, problem_of
from uzone_desktop.model import ModelCause, Order, OrderLine, Problem, Refusal, Settings, Zone
from uzone_desktop.model.picks import lines_at_stops


def line(*stillages, item="AXLE", quantity=1, **more):
    return OrderLine(item, quantity, Decimal(2), stillages[0], alternatives=stillages[1:], **more)


def problem_with(*lines, out_of_use=()):
    zone = Zone(out_of_use=frozenset(out_of_use))
    return Problem.from_order(Order("K1", lines), zone, Settings())


def plan_choosing(problem, *stillages):
    return plan_of(problem.with_choice(stillages), range(len(stillages)))


def test_alternatives_stay_with_their_picks_when_those_are_sorted():
    problem = problem_with(line(30, 9, 4), line(7, item="HUB"))
    assert problem.permitted_stillages == [(7,), (30, 4, 9)]


def test_without_a_choice_a_problem_is_as_it_always_was():
    problem = problem_of((7, 1), (3, 2))
    assert problem.alternatives == ()
    assert replace(problem, alternatives=((3,), ())) == problem


def test_a_choice_is_part_of_the_fingerprint():
    lines = line(7), line(7, 9), line(7, 10), line(7, 9, 10)
    assert len({problem_with(each).fingerprint for each in lines}) == len(lines)
    assert problem_with(line(7, 10, 9)).fingerprint == problem_with(line(7, 9, 10)).fingerprint


def test_a_stillage_out_of_use_leaves_the_others():
    assert problem_with(line(7, 9, 30), out_of_use=[7]) == replace(
        problem_with(line(9, 30)), zone=Zone(out_of_use=frozenset([7]))
    )
    assert problem_with(line(7, 9), out_of_use=[9]).fingerprint == problem_with(line(7)).fingerprint


def test_a_line_waits_only_when_no_stillage_is_left():
    with pytest.raises(Refusal) as refused:
        problem_with(line(7, 9), out_of_use=[7, 9])
    assert refused.value.fault.cause is ModelCause.STILLAGE_OUT_OF_USE


def test_an_alternative_outside_the_zone_is_refused():
    with pytest.raises(Refusal):
        replace(problem_of((7, 1)), alternatives=((999,),))


def test_a_plan_answers_the_problem_with_its_own_choice():
    problem = problem_with(line(3, 30), line(7, item="HUB"))
    plan = plan_choosing(problem, 30, 7)
    assert problem.choice_of(plan) == [30, 7]
    assert problem.as_chosen(plan) == problem_with(line(30), line(7, item="HUB"))
    assert problem.groups_of(plan) == [[0, 1]]


def test_a_plan_that_stops_elsewhere_answers_nothing():
    problem = problem_with(line(3, 30))
    with pytest.raises(ValueError, match="not these picks"):
        problem.as_chosen(plan_choosing(problem, 4))


def test_lines_that_become_alike_through_a_stillage_out_of_use_keep_their_stops():
    lines = line(7, 9, note="free"), line(9, note="bound")
    plan = plan_choosing(problem_with(*lines, out_of_use=[7]), 9, 9)
    assert sorted(each.note for each in lines_at_stops(lines, 15, plan)) == ["bound", "free"]


@given(
    st.lists(st.lists(st.integers(1, 5), min_size=1, max_size=3, unique=True), max_size=7),
    st.data(),
)
def test_every_stop_gets_a_line_that_may_be_picked_there(stillages, data):
    lines = [line(*each, lot=str(lot)) for lot, each in enumerate(stillages)]
    problem = problem_with(*lines)
    choice = [data.draw(st.sampled_from(each)) for each in problem.permitted_stillages]
    plan = plan_choosing(problem, *choice)
    found = lines_at_stops(lines, 15, plan)
    assert sorted(found, key=lambda each: each.lot) == lines
    assert all(s.stillage in at.stillages for s, at in zip(plan.trips[0].stops, found, strict=True))
