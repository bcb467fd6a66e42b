"""Keeps the current order planned, without being asked."""

from PySide6.QtCore import QObject, QTimer, Signal

from uzone_desktop.jobs import Job
from uzone_desktop.model import Fault, Order, OrderLine, Plan, Problem, Project, Refusal
from uzone_desktop.model.status import last_routed_sheet
from uzone_desktop.routing import Progress, SolveOptions
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker

_SETTLING_MILLISECONDS = 120  # holding an arrow key should not start a search at every value
_POLL_MILLISECONDS = 100  # each better plan redraws the map and the steps


class CurrentOrderPlanner(QObject):
    """What it shows is the route still to be printed, or else the one on the order's last sheet."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.worker = Worker(self, _POLL_MILLISECONDS)
        self.setting = document.project  # the zone and settings of the route; a sheet has its own
        self.lines: tuple[OrderLine, ...] = ()
        self.problem: Problem | None = None
        self.on_paper = False  # so it must not be planned again
        self.fault: Fault | None = None  # why there is no plan
        self.history: list[Progress] = []  # of the last search for this route, if it ran just now
        self._document = document
        self._subject: tuple[str, str] | None = None  # order name and fingerprint
        self._solver = document.project.settings.solver
        self._stored: Plan | None = None
        self._interim: Plan | None = None
        self._keeps_the_better = False
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MILLISECONDS)
        self._settling.timeout.connect(self.search)
        self.worker.progressed.connect(self._take_progress)
        self.worker.finished.connect(self._store)
        self.worker.refused.connect(self._explain)
        document.current_order_edited.connect(self._follow)
        document.current_order_changed.connect(self._follow)
        self._follow()

    @property
    def busy(self) -> bool:
        return self.worker.busy or self._settling.isActive()

    @property
    def plan(self) -> Plan | None:
        """The best so far while a search runs, else the stored plan. Never an outdated one."""
        plan = self._interim if self._replaces_stored(self._interim) else self._stored
        return plan if plan and self.problem and plan.basis == self.problem.fingerprint else None

    def search(self) -> None:
        """Its result is kept only if the order has no better plan by then."""
        self._start(keeping_the_better=True)

    def replan(self) -> None:
        """Search again and take the result, as someone who tries another solver expects."""
        self._start(keeping_the_better=False)

    def _start(self, *, keeping_the_better: bool) -> None:
        problem = self.problem
        if problem is None or self.on_paper:
            return
        options = SolveOptions.from_settings(self._document.project.settings)
        self._forget_search()
        self._keeps_the_better = keeping_the_better
        self.worker.start(lambda job: _solve(problem, options, job))
        self.changed.emit()

    def _follow(self) -> None:
        order = self._choose_route()
        problem, fault = None, None
        try:
            problem = self.setting.problem(order) if order else None
        except Refusal as refusal:
            fault = refusal.fault
        subject = (order.name, problem.fingerprint) if order and problem else None
        self._stored = order.plan if order else None
        if subject != self._subject or subject is None or self.on_paper:
            self.worker.abandon()
            self._forget_search()
            self._subject, self.fault = subject, fault
        self.problem = problem
        if (solver := self._document.project.settings.solver) != self._solver:
            self._solver, self.fault = solver, fault  # another solver may not refuse
        if problem and not (self.plan or self.busy or self.fault):
            self._settling.start()
        self.changed.emit()

    def _choose_route(self) -> Order | None:
        """The order whose route is shown in `setting`."""
        order, self.setting = self._document.current_order, self._document.project
        sheet = last_routed_sheet(order) if order else None
        self.on_paper = sheet is not None
        if sheet:
            self.setting = Project(sheet.zone, settings=sheet.settings)
            order = Order(sheet.order, sheet.pick, plan=sheet.plan)
        self.lines = (order.balance.pick or order.lines) if order else ()
        return order

    def _replaces_stored(self, plan: Plan | None) -> bool:
        return bool(plan and (not self._keeps_the_better or plan.improves_on(self._stored)))

    def _forget_search(self) -> None:
        self._settling.stop()
        self._interim, self.fault, self.history = None, None, []

    def _take_progress(self, reports: list[Progress]) -> None:
        self.history += reports
        self._interim = reports[-1].plan
        self.changed.emit()

    def _store(self, plan: Plan) -> None:
        assert self._subject is not None  # or the search would have been abandoned
        self._interim = None
        if self._replaces_stored(plan):
            self._document.store_plans({self._subject[0]: plan})
        self.changed.emit()

    def _explain(self, fault: Fault) -> None:
        self.fault = fault
        self.changed.emit()


def _solve(problem: Problem, options: SolveOptions, job: Job) -> Plan:
    from uzone_desktop.routing import solve  # which loads numpy, so not on the window's thread

    return solve(problem, options, job.cancelled, job.report)
