"""Plans all that is to be printed, on all cores and within the shift's time limit."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from uzone_desktop.day.sheets import unplanned_problems
from uzone_desktop.jobs import Job
from uzone_desktop.model import Plan, Project
from uzone_desktop.routing import SolveOptions
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker

_POLL_MILLISECONDS = 150  # each batch of plans makes the list sort itself again


class _Planned(NamedTuple):
    name: str
    plan: Plan


class ShiftPlanner(QObject):
    progressed = Signal(int, int)  # orders with a first plan, and orders to plan

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.worker = Worker(self, _POLL_MILLISECONDS)
        self._document = document
        self._basis: Project | None = None  # what the running job began with
        self._names: set[str] | None = None  # those it plans; None until it has looked
        self._waiting: set[str] = set()  # those of them without a first plan
        self._then: tuple[set[str], Callable[[], None]] | None = None
        self.worker.progressed.connect(self._take)
        self.worker.finished.connect(self._forget_request)
        self.worker.refused.connect(self._forget_request)
        document.loaded.connect(self.worker.abandon)
        document.orders_changed.connect(self._stop_if_all_is_printed)

    def plan_all(self) -> None:
        self._start(self._document.project.orders_by_name)

    def when_planned(self, names: Iterable[str], then: Callable[[], None]) -> None:
        """Go on as soon as each has any plan, unless that is cancelled. Planning goes on."""
        wanted = set(names)
        if not (self.worker.busy and self._is_planning(wanted)):
            self._start(wanted | (self._waiting if self.worker.busy else set()))
        self._then = wanted, then
        self._go_on()

    def _start(self, names: Iterable[str]) -> None:
        project, wanted = self._document.project, set(names)
        self._basis, self._names, self._waiting, self._then = project, None, set(), None
        self.worker.start(lambda job: _plan(project, wanted, job))
        self.progressed.emit(0, 0)

    def _is_planning(self, names: set[str]) -> bool:
        """Whether the running job has all these in hand as they are now."""
        now, then = self._document.project, self._basis
        if then is None or (now.zone, now.settings) != (then.zone, then.settings):
            return False
        old, new = then.orders_by_name, now.orders_by_name
        return names <= self._waiting and all(old[n].balance == new[n].balance for n in names)

    def _take(self, reports: list[set[str] | _Planned]) -> None:
        project, better = self._document.project, {}
        for report in reports:
            if isinstance(report, set):
                self._names, self._waiting = report, set(report)
                continue
            self._waiting.discard(report.name)
            order = project.orders_by_name.get(report.name)
            if order and order.balance.pick and report.plan.improves_on(order.plan):
                better[report.name] = report.plan
        self._document.store_plans(better)
        total = len(self._names or ())
        self.progressed.emit(total - len(self._waiting), total)
        self._go_on()

    def _go_on(self) -> None:
        if self._then and self._names is not None and self._then[0].isdisjoint(self._waiting):
            (_, then), self._then = self._then, None
            then()

    def _forget_request(self) -> None:
        self._then = None

    def _stop_if_all_is_printed(self) -> None:
        orders = self._document.project.orders_by_name
        if self._names and not any(n in orders and orders[n].balance.pick for n in self._names):
            self.worker.cancel()


def _plan(project: Project, names: set[str], job: Job) -> None:
    """Report which orders need a plan, and then each plan."""
    from uzone_desktop.routing.shift import plan_shift

    problems = unplanned_problems(
        project, (order for order in project.orders if order.name in names), job
    )
    job.report(set(problems))
    options = SolveOptions.from_settings(project.settings)
    seconds = project.settings.shift_time_limit
    for name, plan in plan_shift(problems, options, job, seconds, behind_a_window=True):
        job.report(_Planned(name, plan))
