from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import order_of
from uzone_desktop.advice.payback import CostBenefit, PaybackTerms, Saving
from uzone_desktop.model import Project, Refusal, Settings
from uzone_desktop.model.settings import Payback
from uzone_desktop.storage.project_file import project_from_bytes, project_to_bytes
from uzone_desktop.text.advice.answer import StudyAnswer

TERMS = PaybackTerms(orders=100, move_minutes=5, shifts=60)
FEW, ALL = CostBenefit(Saving(0.01, 0.04), 4), CostBenefit(Saving(0.025, 0.1), 43)


def answer(*cost_benefits, terms=TERMS):
    cost_benefits = [CostBenefit(), *cost_benefits]
    return StudyAnswer(
        "TABC"[: len(cost_benefits)], cost_benefits, terms, terms.best(cost_benefits)
    )


def test_many_moves_for_a_small_saving_are_not_recommended():
    assert (TERMS.cost(ALL), TERMS.payback(ALL), TERMS.net(ALL)) == (215, 86, -65)
    assert answer(ALL).headline(0).endswith("no option pays for its moves within 60 shifts.")
    assert "43 moves take 215\xa0min and pay for themselves in 86" in answer(ALL).reason(0)
    assert answer(ALL).table().rows[1] == ["A", "2.5", "43", "86", "-65"]


@pytest.mark.parametrize(("shifts", "best"), [(19, 0), (60, 1), (129, 1), (131, 2)])
def test_the_best_option_depends_on_the_time_allowed(shifts, best):
    assert answer(FEW, ALL, terms=TERMS._replace(shifts=shifts)).best == best


def test_a_saving_that_may_be_chance_is_named_but_not_recommended():
    lucky = answer(FEW._replace(by_chance=True))
    assert lucky.best == 0
    assert lucky.reason(0).endswith("but that may be chance.")


_cost_benefits = st.builds(
    CostBenefit,
    st.builds(Saving.between, st.just(1), st.floats(0.9, 1.1)),
    st.integers(0, 50),
    st.booleans(),
)


@given(st.lists(_cost_benefits, max_size=3), st.integers(1, 200))
def test_nothing_to_gain_is_never_said_beside_a_better_figure(cost_benefits, orders):
    said = answer(*cost_benefits, terms=TERMS._replace(orders=orders))
    better = any(float(saved) > 0 for _, saved, *_ in said.table().rows[1:])
    headlines = [said.headline(choice) for choice in range(len(said.cost_benefits))]
    assert not (better and any(each.startswith("Nothing") for each in headlines))
    assert said.best == 0 or said.terms.net(said.cost_benefits[said.best]) > 0


def test_a_shift_is_a_middling_whole_day_of_the_history_unless_it_is_stated():
    days = [9] * 30 + [8] * 50 + [7] * 44 + [6] * 2
    past = [replace(order_of((1, 1)), printed=datetime(2026, 3, day)) for day in days]
    project = Project(orders=(order_of((1, 1)),))
    assert [PaybackTerms.of(project, each).orders for each in (past, past[:5], [])] == [44, 5, 1]
    assert PaybackTerms.of(Project(settings=Settings(payback=Payback(2, 9, 70))), past) == (
        70,
        2,
        9,
    )


def test_the_terms_are_saved_and_must_be_possible():
    project = Project(settings=Settings(payback=Payback(2.5, 20, 70)))
    assert project_from_bytes(project_to_bytes(project)) == project
    for impossible in ({"move_minutes": float("nan")}, {"shifts": 0}, {"orders_a_shift": 0}):
        with pytest.raises(Refusal):
            Payback(**impossible)
