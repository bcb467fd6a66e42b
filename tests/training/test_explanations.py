import pytest

from tests.builders import plan_of, problem_of
from uzone_desktop.model import FixedDepot, MarkedDepot, MovableDepot, Project
from uzone_desktop.routing import solve
from uzone_desktop.text.training import reason_text
from uzone_desktop.training.explanations import StepReason, explain_steps


def test_every_step_has_its_true_reason():
    problem = problem_of((1, 5), (2, 4), (5, 1), (21, 7), (43, 2))
    captions = explain_steps(problem, plan_of(problem, [0, 1, 2], [3], [4]))
    assert [explained.reason for explained in captions[1:]] == [
        StepReason.FIRST_STOP,
        StepReason.SAME_COLUMN,
        StepReason.NEXT_ALONG,
        StepReason.CART_FULL,
        StepReason.FIRST_STOP,
        StepReason.LEFT_FOR_NEXT_TRIP,
        StepReason.FIRST_STOP,
        StepReason.ALL_PICKED,
    ]
    assert reason_text(Project(), captions[4]).startswith("The next pick would make 17\xa0kg")


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        (MovableDepot(), StepReason.DEPOT_BEATS_ENTRANCE),
        (MarkedDepot((1, 9)), StepReason.DEPOT_BEATS_FIRST_MARK),
        (MarkedDepot((9,)), StepReason.DEPOT_GAINS_NOTHING),
        (FixedDepot(3), StepReason.DEPOT_FIXED),
    ],
)
def test_why_the_depot_stands_there(rule, reason):
    problem = problem_of((21, 1), depot_rule=rule)
    assert explain_steps(problem, solve(problem))[0].reason is reason


def test_the_saving_is_against_the_same_trips_from_the_entrance():
    problem = problem_of((21, 1))
    plan = plan_of(problem, [0], x=10)
    saving = plan_of(problem, [0]).total - plan.total
    assert explain_steps(problem, plan)[0].saving == pytest.approx(saving)
