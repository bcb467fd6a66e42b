from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import plan_of, problem_of
from uzone_desktop.language.numbers import load_number, number, quantity
from uzone_desktop.text.plans import plan_quality


@pytest.mark.parametrize(
    ("value", "written"),
    [(Decimal("1E+2"), "100"), (0.0004, "0.0004"), (0, "0"), (1234.5, "1234.5")],
)
def test_numbers_are_written_in_full(value, written):
    assert number(value) == written


@pytest.mark.parametrize(
    ("load", "capacity", "written"),
    [(22.318, None, "22.3"), (15.04, 15, "15.1"), (14.96, 15, "15.0"), (0.004, 15, "0.1")],
)
def test_loads_are_rounded_to_a_tenth(load, capacity, written):
    assert load_number(load, capacity) == written


@given(st.decimals("0.1", 50, places=2), st.decimals("-0.1", "0.1", places=3))
def test_rounding_neither_hides_nor_invents_an_overload(capacity, excess):
    assert (Decimal(load_number(capacity + excess, capacity)) > capacity) == (excess > 0)


def test_known_units_are_counted_and_others_stay_as_written():
    written = [quantity(1, "roll"), quantity(2, "roll"), quantity(2, "m"), quantity(2, "{VPE}")]
    assert written == ["1\xa0roll", "2\xa0rolls", "2\xa0m", "2\xa0{VPE}"]


def test_shortest_is_said_only_with_a_proof():
    plan = plan_of(problem_of((7, 1)), [0])
    assert plan_quality(plan) == ""
    assert plan_quality(replace(plan, lower_bound=plan.total - 0.004)) == "Shortest possible route"
    near = replace(plan, lower_bound=plan.total - 0.006)
    assert plan_quality(near) == "At most 0.1\xa0% longer than the shortest route"
