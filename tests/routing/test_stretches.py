"""The sweep and the dynamic programme."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given

from tests.builders import problem_of
from tests.routing.strategies import problems
from uzone_desktop.model import AnywhereDepot, FixedDepot, Refusal, Solver, Zone
from uzone_desktop.routing import RoutingCause, SolveOptions, solve, totals_along


def total(problem, solver):
    return solve(problem, SolveOptions(solver, time_limit=60)).total


def as_printed(problem, fill_up):
    """The paper's loops over every start and every position, with nothing pruned."""
    count = len(problem.picks)
    areas = problem.depot_rule.areas(problem.zone)
    xs = np.concatenate([[*np.arange(low.x, high.x, 0.01), high.x] for low, high in areas])
    moving = xs / problem.depot_factor

    def fits(first, end):
        return sum(problem.picks[i % count].weight for i in range(first, end)) <= problem.capacity

    @cache
    def rest(first, stop):
        if first == stop:
            return moving
        ends = [end for end in range(first + 1, stop + 1) if fits(first, end)]
        trips = {end: np.arange(first, end) % count for end in (ends[-1:] if fill_up else ends)}
        ways = [totals_along(problem, [trip], xs) + rest(end, stop) for end, trip in trips.items()]
        return np.min(ways, axis=0) - moving

    return min(rest(start, start + count).min() for start in range(count))


@given(problems(min_lines=1, anywhere=False))
def test_pruning_changes_no_result(problem):
    assert total(problem, Solver.SWEEP) == pytest.approx(as_printed(problem, True), abs=1e-6)
    assert total(problem, Solver.DP) == pytest.approx(as_printed(problem, False), abs=1e-6)


@given(problems(max_lines=30, anywhere=False))
def test_the_dp_is_never_worse_than_the_sweep(problem):
    assert total(problem, Solver.DP) <= total(problem, Solver.SWEEP) + 1e-7


def test_the_dp_finds_the_papers_worked_plan():
    lines = [(1, 2), (6, 2), (28, 1), (30, 2), (33, 2)]
    problem = problem_of(*lines, zone=Zone(8, 3), capacity=5, depot_rule=FixedDepot(0.65))
    assert solve(problem, SolveOptions(Solver.DP)).walked == pytest.approx(22.63, abs=0.005)


@pytest.mark.parametrize("solver", [Solver.SWEEP, Solver.DP])
def test_a_depot_off_the_centre_line_is_refused(solver):
    with pytest.raises(Refusal) as refused:
        total(replace(problem_of((1, 1)), depot_rule=AnywhereDepot()), solver)
    assert refused.value.fault.cause is RoutingCause.CENTRE_LINE_ONLY
