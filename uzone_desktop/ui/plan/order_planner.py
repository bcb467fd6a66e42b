"""Keeps the current order planned, without being asked."""

from PySide6.QtCore import QObject, QTimer, Signal

from uzone_desktop.model import Fault, Plan, Problem, Refusal
from uzone_desktop.routing import Progress, SolveOptions, solve
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.workers import Worker

_SETTLING_MILLISECONDS = 120  # holding an arrow key should not start a search at every value


class OrderPlanner(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.worker = Worker(self)
        self.problem: Problem | None = None
        self.fault: Fault | None = None  # why there is no plan
        self.history: list[Progress] = []  # of the search for this plan, if it ran just now
        self._document = document
        self._subject: tuple[str, str] | None = None  # order name and fingerprint
        self._solver = document.project.settings.solver
        self._stored: Plan | None = None
        self._interim: Plan | None = None
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MILLISECONDS)
        self._settling.timeout.connect(self.replan)
        self.worker.progressed.connect(self._take_progress)
        self.worker.finished.connect(self._store)
        self.worker.refused.connect(self._explain)
        document.changed.connect(self._follow)
        document.current_order_changed.connect(self._follow)
        self._follow()

    @property
    def busy(self) -> bool:
        return self.worker.busy or self._settling.isActive()

    @property
    def plan(self) -> Plan | None:
        """The best so far while a search runs, else the stored plan. Never an outdated one."""
        plan = self._interim or self._stored
        return plan if plan and self.problem and plan.basis == self.problem.fingerprint else None

    def replan(self) -> None:
        """Search again, even if the order has a plan."""
        problem = self.problem
        if problem is None:
            return
        options = SolveOptions.from_settings(self._document.project.settings)
        self._forget_search()
        self.worker.start(lambda job: solve(problem, options, job.cancelled, job.report))
        self.changed.emit()

    def _follow(self) -> None:
        order = self._document.current_order
        problem, fault = None, None
        try:
            problem = self._document.project.problem(order) if order else None
        except Refusal as refusal:
            fault = refusal.fault
        subject = (order.name, problem.fingerprint) if order and problem else None
        stored = order.plan if order else None
        # Plan all, or an undo, has supplied a plan. It may be printed, so it must not be replaced.
        overtaken = self.busy and stored is not self._stored
        self._stored = stored
        if subject != self._subject or subject is None or overtaken:
            self.worker.abandon()
            self._forget_search()
            self._subject, self.fault = subject, fault
        self.problem = problem
        if (solver := self._document.project.settings.solver) != self._solver:
            self._solver, self.fault = solver, fault  # another solver may not refuse
        if problem and not (self.plan or self.busy or self.fault):
            self._settling.start()
        self.changed.emit()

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
        self._document.store_plans({self._subject[0]: plan})

    def _explain(self, fault: Fault) -> None:
        self.fault = fault
        self.changed.emit()
