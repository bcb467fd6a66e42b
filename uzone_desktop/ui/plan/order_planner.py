"""Plans the current order in a worker whenever it has no valid plan."""

from PySide6.QtCore import QObject, QTimer, Signal

from uzone_desktop.jobs import Job
from uzone_desktop.model import Fault, Plan, Problem
from uzone_desktop.routing import Progress, SolveOptions
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.plan.shown_route import ShownRoute, route_to_show

_DELAY_MILLISECONDS = 120  # holding an arrow key should not start a search at every value
_POLL_MILLISECONDS = 100  # each better plan redraws the map and the steps


class CurrentOrderPlanner(QObject):
    """Holds the route that the Plan workspace shows, and searches for its plan."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.worker = Worker(self, _POLL_MILLISECONDS)
        self.route = ShownRoute()
        self.fault: Fault | None = None  # why there is no plan
        self.history: list[Progress] = []  # of the last search for this route, if it ran just now
        self._document = document
        self._solver = document.project.settings.solver
        self._best_so_far: Plan | None = None
        self._only_if_better = False
        self._delay = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._delay.timeout.connect(self.search)
        self.worker.progressed.connect(self._take_progress)
        self.worker.finished.connect(self._store)
        self.worker.refused.connect(self._take_fault)
        document.current_order_edited.connect(self._follow_document)
        document.current_order_changed.connect(self._follow_document)
        self._follow_document()

    @property
    def busy(self) -> bool:
        return self.worker.busy or self._delay.isActive()

    @property
    def can_search(self) -> bool:
        return self.route.problem is not None and not (self.route.is_printed or self.route.batch)

    @property
    def plan(self) -> Plan | None:
        """The best plan so far while a search runs, else the stored one. Never an outdated one."""
        plan = self._best_so_far if self._replaces_stored(self._best_so_far) else self.route.plan
        problem = self.route.problem
        return plan if plan and problem and plan.basis == problem.fingerprint else None

    def search(self) -> None:
        """Search for a plan, and keep it unless the order has a better one by then."""
        self._start(only_if_better=True)

    def replan(self) -> None:
        """Search again and keep the result in any case, as when trying another solver."""
        self._start(only_if_better=False)

    def _start(self, *, only_if_better: bool) -> None:
        problem = self.route.problem
        if problem is None or not self.can_search:
            return
        options = SolveOptions.from_settings(self._document.project.settings)
        self._forget_search()
        self._only_if_better = only_if_better
        self.worker.start(lambda job: _solve(problem, options, job))
        self.changed.emit()

    def _follow_document(self) -> None:
        project, before = self._document.project, self.route
        self.route = route = route_to_show(project, self._document.current_order)
        if not (self.can_search and _is_same_problem(route, before)):
            self.worker.abandon()
            self._forget_search()
            self.fault = route.fault
        if project.settings.solver != self._solver:  # which may not refuse as the last one did
            self._solver, self.fault = project.settings.solver, route.fault
        if self.can_search and not (self.plan or self.busy or self.fault):
            self._delay.start()
        self.changed.emit()

    def _replaces_stored(self, plan: Plan | None) -> bool:
        return bool(plan and (not self._only_if_better or plan.improves_on(self.route.plan)))

    def _forget_search(self) -> None:
        self._delay.stop()
        self._best_so_far, self.fault, self.history = None, None, []

    def _take_progress(self, reports: list[Progress]) -> None:
        self.history += reports
        self._best_so_far = reports[-1].plan
        self.changed.emit()

    def _store(self, plan: Plan) -> None:
        self._best_so_far = None
        if self._replaces_stored(plan):
            self._document.store_plans({self.route.order: plan})
        self.changed.emit()

    def _take_fault(self, fault: Fault) -> None:
        self.fault = fault
        self.changed.emit()


def _is_same_problem(one: ShownRoute, other: ShownRoute) -> bool:
    if one.problem is None or other.problem is None:
        return False
    return one.order == other.order and one.problem.fingerprint == other.problem.fingerprint


def _solve(problem: Problem, options: SolveOptions, job: Job) -> Plan:
    from uzone_desktop.routing import solve  # which loads numpy, so not on the window's thread

    return solve(problem, options, job.cancelled, job.report)
