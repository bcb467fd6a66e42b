import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from ortools.math_opt.python import mathopt

from tests.builders import problem_of
from tests.routing.brute_force import optimum
from tests.routing.strategies import problems, random_problem
from uzone_desktop.model import AnywhereDepot, Ending, MarkedDepot, Refusal, Solver, Zone
from uzone_desktop.routing import RoutingCause, SolveOptions, solve
from uzone_desktop.routing.benders import MAX_PICKS

BENDERS = SolveOptions(Solver.BENDERS, 120)
DP = SolveOptions(Solver.DP, 120)


@pytest.fixture(autouse=True)
def search_thread_ends():
    yield
    for thread in threading.enumerate():
        if thread.name == "benders master":
            thread.join()


def assert_proven_optimal(problem):
    plan, shortest = solve(problem, BENDERS), optimum(problem)
    assert (plan.optimal, plan.ending) == (True, Ending.FINISHED)
    assert plan.total == pytest.approx(shortest, abs=0.002)
    assert plan.lower_bound <= shortest + 1e-6
    return plan


@settings(max_examples=40)
@given(problems(max_lines=7, anywhere=False))
def test_agrees_with_enumeration(problem):
    assert_proven_optimal(problem)


@pytest.mark.parametrize("settings", [{}, {"step": 1}, {"depot_rule": MarkedDepot((1, 4.5, 9))}])
def test_finds_what_the_dynamic_programme_misses(settings):
    orders = (random_problem(seed, 7, capacity=8, **settings) for seed in range(200))
    missed = (each for each in orders if solve(each, DP).total > optimum(each) + 0.05)
    for _ in range(3):
        assert assert_proven_optimal(next(missed)).statistics["optimality_cuts"] > 1


def test_a_microgram_too_much_is_too_much():
    lines = [(1, "5.000000001"), (2, 5), (20, "4.999999999"), (21, 5), (22, 0)]
    plan = assert_proven_optimal(problem_of(*lines, capacity=10))
    assert plan.statistics["overload_cuts"] > 0


def test_streams_rising_bounds_and_splits_the_time():
    heard = []
    plan = solve(random_problem(3, 10), BENDERS, on_progress=heard.append)
    bounds = [progress.lower_bound for progress in heard if progress.lower_bound]
    assert bounds == sorted(bounds)
    assert bounds[0] < bounds[-1] == plan.lower_bound
    master, slave = plan.statistics["master_seconds"], plan.statistics["slave_seconds"]
    assert 0 < min(master, slave) < master + slave <= plan.seconds
    assert plan.statistics["progression_cuts"] > 0


def test_cancelling_in_the_search_keeps_the_plan_and_the_bound():
    problem, heard = random_problem(1, 30), []
    plan = solve(problem, BENDERS, lambda: bool(heard and heard[-1].lower_bound), heard.append)
    assert (plan.ending, plan.optimal) == (Ending.CANCELLED, False)
    assert 0 < plan.lower_bound < plan.total <= solve(problem, DP).total


def test_a_large_order_gets_a_plan_without_a_proof():
    problem = random_problem(1, MAX_PICKS + 1, Zone(20, 4))
    plan = solve(problem, BENDERS)
    assert (plan.ending, plan.lower_bound) == (Ending.GAVE_UP, None)
    assert plan.total <= solve(problem, DP).total


def test_refuses_a_depot_off_the_centre_line():
    with pytest.raises(Refusal) as refused:
        solve(problem_of((1, 1), depot_rule=AnywhereDepot()), BENDERS)
    assert refused.value.fault.cause is RoutingCause.CENTRE_LINE_ONLY


@pytest.mark.parametrize(
    "reason",
    [each for each in mathopt.TerminationReason if each.name != "INFEASIBLE"],
)
def test_an_unexpected_status_proves_nothing(monkeypatch, reason):
    bounds = mathopt.ObjectiveBounds(dual_bound=1e6)
    result = SimpleNamespace(termination=mathopt.Termination(reason, objective_bounds=bounds))
    monkeypatch.setattr(mathopt, "solve", lambda *_, **__: result)
    plan = solve(random_problem(1, 9), BENDERS)
    assert (plan.ending, plan.lower_bound) == (Ending.GAVE_UP, None)


def test_a_solver_error_is_logged_and_proves_nothing(monkeypatch, caplog):
    def fail(*_, **__):
        raise RuntimeError("numerical trouble")

    monkeypatch.setattr(mathopt, "solve", fail)
    plan = solve(random_problem(1, 9), BENDERS)
    assert (plan.ending, plan.lower_bound) == (Ending.GAVE_UP, None)
    assert "numerical trouble" in caplog.text


QUIET = """
from tests.routing.strategies import random_problem
from uzone_desktop.model import Solver
from uzone_desktop.routing import SolveOptions, solve
assert solve(random_problem(1, 9), SolveOptions(Solver.BENDERS, 120)).statistics["master_seconds"]
"""


@pytest.mark.skipif(sys.platform != "linux", reason="how SCIP is linked differs elsewhere")
def test_prints_nothing(pytestconfig):
    command = [sys.executable, "-c", QUIET]
    run = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, check=False)
    assert (run.returncode, run.stdout, run.stderr) == (0, b"", b"")
