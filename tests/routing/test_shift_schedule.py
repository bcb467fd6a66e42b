"""How a shift's time is shared out, on a clock that moves only when a turn is taken."""

from dataclasses import replace

import pytest

from tests.routing.strategies import random_problem
from uzone_desktop.model import Ending, Plan, Point
from uzone_desktop.routing import SolveOptions
from uzone_desktop.routing.shift.schedule import Schedule

PROBLEM = random_problem(1, 60)


def cut_short(total, bound=None):
    return Plan(Point(total), (), total, "", lower_bound=bound, ending=Ending.TIME_LIMIT)


def proven(total):
    return replace(cut_short(total, total), ending=Ending.FINISHED)


class Shift:
    """Each order gives its answers in turn, and then the last again. A proof takes no time."""

    def __init__(self, answers, total_time, time_limit=2.0):
        self.now, self.turns, self.yielded = 0.0, [], []
        problems, options = dict.fromkeys(answers, PROBLEM), SolveOptions(time_limit=time_limit)
        schedule = Schedule(problems, options, total_time, cores=1, clock=lambda: self.now)
        while turn := schedule.next_turn():
            plan = answers[turn.name][min(len(self.of(turn.name)), len(answers[turn.name]) - 1)]
            seconds = 0.0 if plan.optimal else turn.options.time_limit
            self.now += seconds
            self.turns.append(turn)
            if better := schedule.record(turn, replace(plan, seconds=seconds)):
                self.yielded.append((turn.name, better))

    def of(self, name):
        return [turn for turn in self.turns if turn.name == name]

    def seconds(self, name):
        return sum(turn.options.time_limit for turn in self.of(name))


def hard(count):
    return {f"K{number}": [cut_short(100, 99)] for number in range(count, 0, -1)}


def test_without_a_total_each_order_has_one_full_turn():
    shift = Shift(hard(3), total_time=None)
    assert [turn.options for turn in shift.turns] == [SolveOptions(time_limit=2)] * 3


@pytest.mark.parametrize("total_time", [2, 10, 30])
def test_every_order_comes_first_in_the_order_given_and_the_time_is_used_but_kept(total_time):
    shift = Shift(hard(20), total_time)
    assert [turn.name for turn in shift.turns[:20]] == list(hard(20))
    assert total_time - 0.05 < shift.now < total_time + 1e-9


def test_every_order_gets_a_plan_even_without_time():
    assert [name for name, _ in Shift(hard(20), total_time=0).yielded] == list(hard(20))


@pytest.mark.parametrize("time_limit", [0.01, 2])
def test_an_orders_own_limit_holds_over_all_its_turns(time_limit):
    shift = Shift(hard(3), total_time=60, time_limit=time_limit)
    assert [shift.seconds(name) for name in hard(3)] == pytest.approx([time_limit] * 3)


def test_what_is_left_goes_where_most_can_be_gained():
    answers = {"done": [proven(100)], "close": [cut_short(100, 99.9)], "far": [cut_short(100, 98)]}
    shift = Shift(answers, total_time=2)
    assert len(shift.of("done")) == 1
    assert shift.seconds("far") > 2 * shift.seconds("close")


def test_it_ends_once_all_is_proven():
    shift = Shift({"K1": [cut_short(100), proven(99)], "K2": [proven(50)]}, total_time=60)
    assert [turn.name for turn in shift.turns] == ["K1", "K2", "K1"]


@pytest.mark.parametrize(("time_limit", "warm"), [(0.15, True), (2, False)])
def test_a_later_turn_has_another_seed_and_starts_afresh_if_it_is_long(time_limit, warm):
    first, second = Shift(hard(1), total_time=60, time_limit=time_limit).turns
    assert (first.warm_start, second.warm_start is not None) == (None, warm)
    assert first.options.seed != second.options.seed


def test_orders_with_as_much_at_stake_get_one_long_turn_each():
    shift = Shift(hard(20), total_time=10)
    assert [shift.seconds(name) for name in hard(20)] == pytest.approx([0.5] * 20)
    assert len(shift.turns) == 40


@pytest.mark.parametrize(
    ("second", "told"),
    [
        (cut_short(101, 90), []),
        (cut_short(100, 98), []),
        (cut_short(99), [(99, 98, Ending.TIME_LIMIT)]),
        (cut_short(101, 99), [(100, 99, Ending.TIME_LIMIT)]),
        (cut_short(98.001), [(98.001, 98, Ending.FINISHED)]),
    ],
)
def test_an_order_comes_again_only_with_a_better_plan_or_bound(second, told):
    shift = Shift({"K1": [cut_short(100, 98), second]}, total_time=60)
    assert [(plan.total, plan.lower_bound, plan.ending) for _, plan in shift.yielded[1:]] == told
