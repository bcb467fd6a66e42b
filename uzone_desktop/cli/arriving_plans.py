"""Plans orders in the background, so that their sheets can be drawn meanwhile."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from threading import Condition, Event

from uzone_desktop.jobs import Job
from uzone_desktop.model import Plan, Problem, Settings

_POLL_SECONDS = 0.05  # on Windows, Ctrl+C does not end a wait for a lock


class ArrivingPlans:
    """Hands out each order's plan once it is final. Waiting raises what planning raises.

    A thread collects the plans, so no worker process waits for its next order while a sheet is
    drawn. Leaving the `with` block ends the planning.
    """

    def __init__(
        self, problems: Mapping[str, Problem], settings: Settings, total_time: float | None
    ) -> None:
        self._plans: dict[str, Plan] = {}
        self._may_improve = total_time is not None
        self._arrival, self._stop = Condition(), Event()
        self._thread = ThreadPoolExecutor(1)
        self._planning = self._thread.submit(self._plan, problems, settings, total_time)
        self._planning.add_done_callback(lambda _: self._announce({}))

    def __enter__(self) -> "ArrivingPlans":
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        self._thread.shutdown()

    def wait_for(self, name: str) -> Plan:
        self._wait(lambda: name in self._plans and not self._may_improve)
        return self._plans[name]

    def wait_for_all(self) -> dict[str, Plan]:
        self._wait(lambda: False)
        return self._plans

    def _wait(self, is_enough: Callable[[], bool]) -> None:
        """Wait until enough plans have come, or the planning has ended."""
        with self._arrival:
            while not (is_enough() or self._planning.done()):
                self._arrival.wait(_POLL_SECONDS)
            if not is_enough():
                self._planning.result()

    def _plan(
        self, problems: Mapping[str, Problem], settings: Settings, total_time: float | None
    ) -> None:
        if not problems:
            return
        from uzone_desktop.routing import SolveOptions
        from uzone_desktop.routing.shift import plan_shift

        options, job = SolveOptions.from_settings(settings), Job(self._stop.is_set)
        for name, plan in plan_shift(problems, options, job, total_time):
            self._announce({name: plan})

    def _announce(self, plans: Mapping[str, Plan]) -> None:
        with self._arrival:
            self._plans.update(plans)
            self._arrival.notify_all()
