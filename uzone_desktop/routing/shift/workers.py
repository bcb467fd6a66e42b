"""Plans many orders at once, with one worker process on each core.

The standard pools cannot end a running task and outlive a killed parent, so the workers are plain
processes with a pipe each. Each holds one order at a time, which keeps the memory flat.
"""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import wait
from typing import Any

from uzone_desktop.model import Ending, Plan, Problem, Solver
from uzone_desktop.routing.options import SolveOptions
from uzone_desktop.routing.solvers import solve

_Stop = Callable[[], bool]
_Pipe = Any  # its class differs between Windows and the rest

_MOST_WORKERS = 60  # Windows waits on no more than 63 pipes at once
_QUICK_PICKS = 2000  # the sweep and the DP plan about so many while a worker starts
_STOP_POLL_SECONDS = 0.02
_THREAD_LIMITS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_starting = threading.Lock()


def plan_shift(
    problems: Mapping[str, Problem], options: SolveOptions, stop: _Stop | None = None
) -> Iterator[tuple[str, Plan]]:
    """Each order's name and plan, as they are finished. The time limit is for each order.

    Once `stop` returns true, the unfinished orders are left out. A solver's `Refusal` is raised
    here. However the iteration ends, the workers end with it.
    """
    stop = stop or (lambda: False)
    workers = _workers_worth_starting(problems, options)
    if workers > 1:
        return _plan_in_workers(problems, options, stop, workers)
    return _plan_here(problems, options, stop)


def usable_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _workers_worth_starting(problems: Mapping[str, Problem], options: SolveOptions) -> int:
    quick = options.solver in (Solver.SWEEP, Solver.DP)
    if quick and sum(len(problem.picks) for problem in problems.values()) <= _QUICK_PICKS:
        return 0
    return min(usable_cores(), len(problems), _MOST_WORKERS)


def _plan_here(
    problems: Mapping[str, Problem], options: SolveOptions, stop: _Stop
) -> Iterator[tuple[str, Plan]]:
    for name, problem in problems.items():
        if stop() or (plan := solve(problem, options, stop)).ending is Ending.CANCELLED:
            return
        yield name, plan


def _plan_in_workers(
    problems: Mapping[str, Problem], options: SolveOptions, stop: _Stop, workers: int
) -> Iterator[tuple[str, Plan]]:
    waiting = iter(problems.items())
    unfinished = len(problems)
    with ExitStack() as stack:
        busy = [stack.enter_context(_worker(options)) for _ in range(workers) if not stop()]
        while unfinished and not stop():
            ready: list[_Pipe] = wait(busy, _STOP_POLL_SECONDS)
            for pipe in ready[:1]:  # one at a time, so that `stop` is asked before each
                finished = _receive(pipe)
                busy.remove(pipe)
                if order := next(waiting, None):
                    pipe.send(order)
                    busy.append(pipe)
                if finished:
                    unfinished -= 1
                    yield finished


def _receive(pipe: _Pipe) -> tuple[str, Plan] | None:
    """A finished order, or None from a worker that has just started."""
    try:
        message: tuple[str, Plan] | Exception | None = pipe.recv()
    except (EOFError, OSError) as error:
        raise RuntimeError("a planning process ended unexpectedly") from error
    if isinstance(message, Exception):
        raise message
    return message


@contextmanager
def _worker(options: SolveOptions) -> Iterator[_Pipe]:
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_work, args=(theirs, options), daemon=True)
    with ours, ExitStack() as stack:
        with theirs, _starting, _one_blas_thread(), _interrupts_held():
            process.start()
            stack.callback(process.join)
            stack.callback(process.kill)
        yield ours


@contextmanager
def _one_blas_thread() -> Iterator[None]:
    """A worker loads numpy before any of our code runs, so only its environment can say this."""
    before = {name: os.environ[name] for name in _THREAD_LIMITS if name in os.environ}
    os.environ.update(dict.fromkeys(_THREAD_LIMITS, "1"))
    try:
        yield
    finally:
        for name in _THREAD_LIMITS:
            del os.environ[name]
        os.environ.update(before)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker inherits this, so Ctrl+C cannot make it print a traceback while it loads."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            resource_tracker.ensure_running()  # starting it would release the signal again
            before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield


def _work(pipe: _Pipe, options: SolveOptions) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):  # the parent has gone
        pipe.send(None)
        while True:
            pipe.send(_answer(*pipe.recv(), options=options))


def _answer(name: str, problem: Problem, *, options: SolveOptions) -> tuple[str, Plan] | Exception:
    try:
        return name, solve(problem, options)
    except Exception as error:
        error.add_note(traceback.format_exc())  # a traceback does not survive pickling
        return error


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
