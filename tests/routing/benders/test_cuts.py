"""The master's estimate and the cuts, against enumeration."""

import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from ortools.math_opt.python import mathopt

from tests.builders import problem_of
from tests.routing.brute_force import optimum
from tests.routing.strategies import problems
from uzone_desktop.model import Zone
from uzone_desktop.routing import SolveOptions, best_depot, plan_for
from uzone_desktop.routing.benders.master import BendersMaster
from uzone_desktop.routing.benders.slave import Slave, corner_picks
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.tours import Tours


def batchings(problem, count=None):
    """Every way to share the first `count` picks out among trips that fit."""
    count = len(problem.picks) if count is None else count
    if not count:
        yield []
        return
    for trips in batchings(problem, count - 1):
        yield [*trips, [count - 1]]
        for index, trip in enumerate(trips):
            grown = [*trip, count - 1]
            if sum(problem.picks[pick].weight for pick in grown) <= problem.capacity:
                yield [*trips[:index], grown, *trips[index + 1 :]]


def total_of(problem, trips):
    return plan_for(problem, trips, best_depot(problem, trips)).total


def values_for(master, trips):
    """The master's choices for these trips. A trip's leader has a choice for all of its picks."""
    pairs = set(master.choices.values())
    leaders = [next(j for j in trip if all((j, i) in pairs for i in trip)) for trip in trips]
    chosen = {(leader, pick) for leader, trip in zip(leaders, trips, strict=True) for pick in trip}
    return {choice: float(pair in chosen) for choice, pair in master.choices.items()}


def progression_cut(problem, trips):
    """The run, and whether the cut from these trips, the best known, allows some others."""
    run = Run(problem, SolveOptions(time_limit=math.inf))
    master = BendersMaster(run)
    *_, cut = Slave(run, master).cuts(master.candidate(values_for(master, trips)))

    def allows(others):
        value = mathopt.evaluate_expression(cut.expression, values_for(master, others))
        return value <= cut.upper_bound

    return run, allows


@settings(max_examples=30)
@given(problems(min_lines=2, max_lines=7, anywhere=False), st.data())
def test_the_master_never_estimates_too_much(problem, data):
    assume(any(pick.weight for pick in problem.picks))
    trips = data.draw(st.sampled_from(list(batchings(problem))))
    master = BendersMaster(Run(problem, SolveOptions(time_limit=math.inf)))
    for choice, value in values_for(master, trips).items():
        master.add(choice == value)
    estimate = mathopt.solve(master.model, mathopt.SolverType.GSCIP).objective_value()
    assert estimate <= total_of(problem, trips) + 1e-5


@settings(max_examples=25)
@given(problems(min_lines=4, max_lines=6, anywhere=False), st.data())
def test_a_progression_cut_rules_out_its_candidate_and_nothing_better(problem, data):
    every = list(batchings(problem))
    trips = data.draw(st.sampled_from(every))
    run, allows = progression_cut(problem, trips)
    ruled_out = [others for others in every if not allows(others)]
    assert trips in ruled_out
    assert min(total_of(problem, others) for others in ruled_out) >= run.total - 0.001


def test_a_cut_lets_go_of_inner_stops_where_that_is_safe():
    problem = problem_of((1, 4), (3, 1), (5, 1), (7, 4), (40, 9))
    run, allows = progression_cut(problem, [[0, 1, 2, 3], [4]])
    assert not allows([[0, 1, 3], [2], [4]])
    assert run.statistics.get("widened_cuts", 0) == 0


def test_the_printed_cut_would_lose_the_optimum():
    lines = [(4, 4), (9, 1), (9, 2), (9, 3), (10, 5), (15, 1), (30, 2), (34, 4)]
    problem = problem_of(*lines, zone=Zone(9, 2), capacity=13)
    candidate, best = [[0, 1, 5, 6, 7], [2, 3, 4]], [[0, 5, 6, 7], [1, 2, 3, 4]]
    assert total_of(problem, candidate) == pytest.approx(24.40, abs=0.005)
    assert total_of(problem, best) == pytest.approx(23.69, abs=0.005)
    assert total_of(problem, best) == pytest.approx(optimum(problem), abs=0.001)

    run, allows = progression_cut(problem, candidate)
    walks = Tours(run.ring, candidate).walks(run.depot)
    corners = [sorted(set(corner_picks(problem, walk))) for walk in walks]
    assert sorted(corners) == [[0, 5, 6, 7], [2, 3, 4]]  # none of which moves in the best plan
    assert allows(best)
    assert not allows(candidate)
    assert run.statistics["widened_cuts"] == 1
