"""Runs SCIP's search of the master so that the caller can loop over its candidates.

SCIP runs in a thread and waits at each candidate for the cuts. So the caller can stop at any
moment, and no Python exception ever has to pass through SCIP's C code.
"""

import logging
import math
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue

from ortools.math_opt.python import mathopt
from ortools.util.python.solve_interrupter import SolveInterrupter

from uzone_desktop.routing.benders import scip
from uzone_desktop.routing.benders.master import BendersMaster, Candidate, Cut

_POLL_SECONDS = 0.02
_WIND_DOWN_SECONDS = 0.1


class MasterSearch:
    """A search that starts in its own thread when it is created. The caller must call `end`."""

    def __init__(self, master: BendersMaster) -> None:
        self.bound = -math.inf  # on the master's total; infinite once no candidate is left
        self._master = master
        self._candidates: SimpleQueue[Candidate | None] = SimpleQueue()  # None: no more
        self._answers: SimpleQueue[list[Cut]] = SimpleQueue()
        self._interrupter = SolveInterrupter()
        # No daemon, even if started by one: cut off inside SCIP at exit, it aborts the process.
        self._thread = threading.Thread(target=self._solve, name="benders master", daemon=False)
        self._thread.start()

    def candidates(self, meanwhile: Callable[[], None]) -> Iterator[Candidate]:
        """Yield SCIP's candidates, and call `meanwhile` often while waiting.

        The caller must `reject` each candidate before the next one comes.
        """
        while True:
            meanwhile()
            with suppress(Empty):
                if (candidate := self._candidates.get(timeout=_POLL_SECONDS)) is None:
                    return
                yield candidate

    def reject(self, cuts: list[Cut]) -> None:
        self._answers.put(cuts)

    def end(self) -> None:
        """Interrupt SCIP. It cannot leave a linear programme halfway, so it may end a bit later."""
        self._interrupter.interrupt()
        self._answers.put([])
        self._thread.join(_WIND_DOWN_SECONDS)

    def _solve(self) -> None:
        try:
            self.bound = max(self.bound, _final_bound(self._run_scip()))
        except Exception:  # MathOpt turns an error status into one of many kinds
            logging.getLogger(__name__).exception("SCIP failed, so the plan stays unproven")
        finally:
            self._candidates.put(None)

    def _run_scip(self) -> mathopt.Termination:
        master = self._master
        scip.silence_errors()
        return mathopt.solve(
            master.model,
            mathopt.SolverType.GSCIP,  # HiGHS would silently ignore the callback
            params=scip.parameters(),
            model_params=mathopt.ModelSolveParameters(
                branching_priorities=dict.fromkeys(master.leader_choices, 1)
            ),
            callback_reg=scip.callback_registration(master.choices),
            cb=self._on_event,
            interrupter=self._interrupter,
        ).termination

    def _on_event(self, event: mathopt.CallbackData) -> mathopt.CallbackResult:
        result = mathopt.CallbackResult()
        if event.event is mathopt.Event.MIP_NODE:
            self.bound = max(self.bound, event.mip_stats.dual_bound)
        elif not self._interrupter.interrupted and (
            candidate := self._master.candidate(event.solution or {})
        ):
            self._candidates.put(candidate)
            for cut in self._answers.get():
                result.add_lazy_constraint(cut)
        return result


def _final_bound(termination: mathopt.Termination) -> float:
    """Return the lower bound that SCIP has proven, or minus infinity after an unexpected end.

    Every candidate is rejected, so a finished master is infeasible and its bound is infinite.
    """
    if termination.reason is mathopt.TerminationReason.INFEASIBLE:
        return math.inf
    bound = termination.objective_bounds.dual_bound
    interrupted = termination.limit is mathopt.Limit.INTERRUPTED
    return bound if interrupted and math.isfinite(bound) else -math.inf
