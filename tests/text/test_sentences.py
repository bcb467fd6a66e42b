from dataclasses import replace
from decimal import Decimal

import pytest

from tests.builders import plan_of, problem_of
from uzone_desktop.model import Point, Zone
from uzone_desktop.text.faults import SENTENCES
from uzone_desktop.text.numbers import number
from uzone_desktop.text.places import depot_position
from uzone_desktop.text.plans import plan_quality


def test_every_cause_has_a_sentence():
    causes = {cause for known in SENTENCES for cause in type(known)}
    assert causes == set(SENTENCES)


@pytest.mark.parametrize(
    ("value", "written"),
    [(Decimal("1E+2"), "100"), (0.0004, "0.0004"), (0, "0"), (1234.5, "1234.5")],
)
def test_numbers_are_written_in_full(value, written):
    assert number(value) == written


@pytest.mark.parametrize(
    ("depot", "words"),
    [
        (Point(0.0), "at the entrance"),
        (Point(5.1), "5.1 m in, level with stillages 7/8"),
        (Point(12.1), "12.1 m in, level with stillages 17/18"),
        (Point(1, -2), "1.0 m in, level with stillages 43/44, 2.0 m right of the centre line"),
    ],
)
def test_the_depot_position_in_words(depot, words):
    assert depot_position(Zone(), depot).replace("\xa0", " ") == words


def test_shortest_is_said_only_with_a_proof():
    plan = plan_of(problem_of((7, 1)), [0])
    assert plan_quality(plan) == ""
    assert plan_quality(replace(plan, lower_bound=plan.total - 0.004)) == "Shortest possible route"
    near = replace(plan, lower_bound=plan.total - 0.006)
    assert plan_quality(near) == "Within 0.1\xa0% of the shortest"
