"""Plans many orders at once, on all cores."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, Signal

from uzone_desktop.jobs import Job
from uzone_desktop.model import OrderState, Plan, Project
from uzone_desktop.routing import SolveOptions
from uzone_desktop.routing.shift import plan_shift
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.workers import Worker

UNPLANNED = (OrderState.NOT_PLANNED, OrderState.OUTDATED)


class ShiftPlanner(QObject):
    progressed = Signal(int, int)  # orders planned, and orders to plan

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.worker = Worker(self)
        self._document = document
        self._done = 0
        self._then: Callable[[], None] | None = None
        self.worker.progressed.connect(self._store)
        self.worker.finished.connect(self._go_on)
        document.loaded.connect(self.worker.abandon)

    def plan_all(self) -> None:
        self.plan(self._document.project.orders_by_name)

    def plan(self, names: Iterable[str], then: Callable[[], None] | None = None) -> None:
        """Plan those of these orders that need it, and go on unless that is cancelled."""
        project, wanted = self._document.project, list(names)
        self._done, self._then = 0, then
        self.worker.start(lambda job: _plan(project, wanted, job))
        self.progressed.emit(0, 0)

    def _go_on(self, cancelled: bool) -> None:
        if self._then and not cancelled:
            self._then()

    def _store(self, reports: list[tuple[int, str, Plan]]) -> None:
        project = self._document.project
        # An order planned meanwhile may already be on paper: its route must not change.
        self._document.store_plans(
            {
                name: plan
                for _, name, plan in reports
                if (order := project.orders_by_name.get(name)) and not project.current_plan(order)
            }
        )
        self._done += len(reports)
        self.progressed.emit(self._done, reports[-1][0])


def _plan(project: Project, names: list[str], job: Job) -> bool:
    """True if it was cancelled."""
    orders = (project.orders_by_name[name] for name in names)
    problems = {
        order.name: project.problem(order) for order in orders if project.state(order) in UNPLANNED
    }
    options = SolveOptions.from_settings(project.settings)
    for name, plan in plan_shift(problems, options, job.cancelled):
        job.report((len(problems), name, plan))
    return job.cancelled()
