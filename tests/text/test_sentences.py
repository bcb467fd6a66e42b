from dataclasses import replace
from decimal import Decimal

import pytest

from tests.builders import plan_of, problem_of
from uzone_desktop.language.numbers import number
from uzone_desktop.text.plans import plan_quality


@pytest.mark.parametrize(
    ("value", "written"),
    [(Decimal("1E+2"), "100"), (0.0004, "0.0004"), (0, "0"), (1234.5, "1234.5")],
)
def test_numbers_are_written_in_full(value, written):
    assert number(value) == written


def test_shortest_is_said_only_with_a_proof():
    plan = plan_of(problem_of((7, 1)), [0])
    assert plan_quality(plan) == ""
    assert plan_quality(replace(plan, lower_bound=plan.total - 0.004)) == "Shortest possible route"
    near = replace(plan, lower_bound=plan.total - 0.006)
    assert plan_quality(near) == "Within 0.1\xa0% of the shortest"
