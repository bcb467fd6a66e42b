import pytest
from hypothesis import given

from tests.builders import problem_of
from tests.training.strategies import problems
from uzone_desktop.model import MarkedDepot, Point, Refusal
from uzone_desktop.routing import solve
from uzone_desktop.training.attempt import RouteAttempt, RouteHint, hint_for
from uzone_desktop.training.scoring import compare_routes


def following_hints(attempt, best):
    while not attempt.finished:
        hint = hint_for(attempt, best)
        if hint.depot is not None:
            attempt = attempt.with_depot(hint.depot)
        elif hint.pick is not None:
            attempt = attempt.with_pick(hint.pick)
        else:
            assert attempt.cart
            attempt = attempt.with_return()
    return attempt


@given(problems())
def test_following_the_hints_scores_100(problem):
    best = solve(problem)
    attempt = following_hints(RouteAttempt.start(problem).with_depot(best.depot), best)
    assert compare_routes(problem, attempt.plan(), best).score == 100


def test_the_first_hint_places_the_depot_and_later_ones_follow_either_way_round():
    problem = problem_of((13, 1), (21, 1), (31, 1))
    best, start = solve(problem), RouteAttempt.start(problem)
    assert hint_for(start, best) == RouteHint(depot=best.depot)
    first, middle, last = problem.groups_of(best)[0]
    assert following_hints(start.with_pick(last), best).trips == ((last, middle, first),)


def test_an_overload_is_refused_with_the_weight_it_would_make():
    attempt = RouteAttempt.start(problem_of((1, 9), (3, 8), (5, 6))).with_pick(0)
    with pytest.raises(Refusal) as refusal:
        attempt.with_pick(1)
    assert refusal.value.fault.details == {"load": 17, "capacity": 15}
    assert attempt.with_pick(2).load == 15


def test_the_way_back_counts_only_once_it_is_walked():
    attempt = RouteAttempt.start(problem_of((9, 1))).with_pick(0)
    assert attempt.with_return().metres == pytest.approx(2 * attempt.metres)


def test_a_nudge_jumps_to_the_next_floor_mark():
    attempt = RouteAttempt.start(problem_of((9, 1), depot_rule=MarkedDepot((2, 9))))
    assert attempt.depot == attempt.with_depot_nudged(-1, 0).depot == Point(2)
    assert attempt.with_depot_nudged(1, 0).depot == Point(9)
