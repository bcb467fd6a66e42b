"""Plans every order that lacks a plan, on all cores."""

from PySide6.QtCore import QObject, Signal

from uzone_desktop.model import OrderState, Plan, Project
from uzone_desktop.routing import SolveOptions
from uzone_desktop.routing.shift import plan_shift
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.workers import Job, Worker

UNPLANNED = (OrderState.NOT_PLANNED, OrderState.OUTDATED)


class ShiftPlanner(QObject):
    progressed = Signal(int, int)  # orders planned, and orders to plan

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.worker = Worker(self)
        self._document = document
        self._done = 0
        self.worker.progressed.connect(self._store)
        document.loaded.connect(self.worker.abandon)

    def plan_all(self) -> None:
        project = self._document.project
        self._done = 0
        self.worker.start(lambda job: _plan_all(project, job))
        self.progressed.emit(0, 0)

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


def _plan_all(project: Project, job: Job) -> None:
    problems = {
        order.name: project.problem(order)
        for order in project.orders
        if project.state(order) in UNPLANNED
    }
    options = SolveOptions.from_settings(project.settings)
    for name, plan in plan_shift(problems, options, job.cancelled):
        job.report((len(problems), name, plan))
