import multiprocessing
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.routing.strategies import random_problem
from uzone_desktop.jobs import Job
from uzone_desktop.model import AnywhereDepot, Refusal, Solver, validate_plan
from uzone_desktop.routing import RoutingCause, SolveOptions, shift, solve
from uzone_desktop.routing.shift import plan_shift, schedule

DP = SolveOptions(Solver.DP, 60)


def orders(count, **settings):
    return {f"K{seed}": random_problem(seed, 8, **settings) for seed in range(count)}


@pytest.fixture
def two_workers(monkeypatch):
    monkeypatch.setattr(shift, "usable_cores", lambda: 2)
    monkeypatch.setattr(shift, "_QUICK_PICKS", 0)
    yield
    assert not multiprocessing.active_children()


def test_workers_started_from_a_thread_give_the_plans_of_solve(two_workers):
    problems, environment = orders(7), dict(os.environ)
    with ThreadPoolExecutor(1) as thread:
        planned = thread.submit(list, plan_shift(problems, DP)).result()
    assert sorted(name for name, _ in planned) == sorted(problems)
    assert all(plan.same_route(solve(problems[name], DP)) for name, plan in planned)
    assert dict(os.environ) == environment


@pytest.mark.parametrize(("count", "options"), [(0, DP), (5, DP), (5, SolveOptions())])
def test_little_work_starts_no_process(count, options):
    children = [multiprocessing.active_children() for _ in plan_shift(orders(count), options)]
    assert children == [[]] * count


@pytest.mark.parametrize("cores", [1, 2])
def test_with_a_total_time_orders_come_again_until_they_are_proven(cores, monkeypatch):
    monkeypatch.setattr(shift, "usable_cores", lambda: cores)
    monkeypatch.setattr(shift, "_QUICK_PICKS", 0)
    monkeypatch.setattr(schedule, "_FIRST_SECONDS_A_PICK", 1e-9)
    monkeypatch.setattr(schedule, "_SHORTEST_FIRST_TURN", 1e-9)
    problems = orders(3)
    planned = list(plan_shift(problems, SolveOptions(time_limit=120), total_time=3600))
    for name, problem in problems.items():
        first, last = (plan for each, plan in planned if each == name)
        validate_plan(last, problem)
        assert last.optimal and not first.optimal
        assert last.total <= first.total


def test_stopping_leaves_out_the_rest(two_workers):
    planned = []
    for name, _ in plan_shift(orders(20), DP, Job(lambda: len(planned) == 2)):
        assert len(multiprocessing.active_children()) == 2
        planned.append(name)
    assert len(planned) == 2


def test_an_order_stopped_halfway_is_left_out():
    answers = iter([False])
    assert not list(plan_shift(orders(1), DP, Job(lambda: next(answers, True))))


def test_a_refusal_comes_back_from_a_worker(two_workers):
    with pytest.raises(Refusal) as refused:
        list(plan_shift(orders(3, depot_rule=AnywhereDepot()), DP))
    assert refused.value.fault.cause is RoutingCause.CENTRE_LINE_ONLY


def test_a_dead_worker_is_an_error_and_not_a_hang(two_workers):
    def kill_workers():
        for child in multiprocessing.active_children():
            child.kill()

    with pytest.raises(RuntimeError, match="ended unexpectedly"):
        list(plan_shift(orders(3), DP, Job(kill_workers)))


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_workers_ignore_ctrl_c_from_their_start(two_workers):
    def interrupt_workers():
        for child in multiprocessing.active_children():
            os.kill(child.pid, signal.SIGINT)

    assert len(list(plan_shift(orders(4), DP, Job(interrupt_workers)))) == 4


KILLED = """
import multiprocessing, os, sys
from tests.routing.strategies import random_problem
from uzone_desktop.jobs import Job
from uzone_desktop.model import Solver, Zone
from uzone_desktop.routing import SolveOptions, shift

def die_if_starting():
    if sys.argv[1] == "starting" and len(multiprocessing.active_children()) == 2:
        os._exit(7)

shift.usable_cores = lambda: 2
problems = {str(size): random_problem(1, size, Zone(100, 4)) for size in (250, 1, 251)}
for _ in shift.plan_shift(problems, SolveOptions(Solver.EXACT, 3600), Job(die_if_starting)):
    os._exit(7)
"""


@pytest.mark.parametrize("moment", ["starting", "planning"])
def test_workers_end_quietly_with_a_killed_parent(pytestconfig, moment):
    # The workers share the parent's output, so reading that to its end waits for them too.
    parent = subprocess.run(
        [sys.executable, "-c", KILLED, moment],
        cwd=pytestconfig.rootpath,
        capture_output=True,
        check=False,
        timeout=120,
    )
    assert (parent.returncode, parent.stderr) == (7, b"")


WHICH_RUNTIME = """
import ctypes
from uzone_desktop.model import Problem, Zone
from uzone_desktop.routing import SolveOptions
from uzone_desktop.routing.exact import load_proof
from uzone_desktop.routing.run import Run

load_proof(Run(Problem(Zone(), ()), SolveOptions()))
kernel, name = ctypes.windll.kernel32, ctypes.create_unicode_buffer(999)
kernel.GetModuleHandleW.restype = ctypes.c_void_p
kernel.GetModuleFileNameW(ctypes.c_void_p(kernel.GetModuleHandleW("msvcp140.dll")), name, len(name))
print(ascii(name.value))
"""


@pytest.mark.skipif(sys.platform != "win32", reason="other systems have a C++ runtime of their own")
def test_a_worker_needs_no_cpp_runtime_from_windows(pytestconfig):
    command = [sys.executable, "-c", WHICH_RUNTIME]
    assert b"shiboken6" in subprocess.check_output(command, cwd=pytestconfig.rootpath)
