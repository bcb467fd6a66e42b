"""One order through every solver, side by side."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.jobs import Job
from uzone_desktop.language.numbers import number, percent, seconds
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Plan, Problem, Refusal, Solver
from uzone_desktop.routing import SolveOptions, solve
from uzone_desktop.text.plans import plan_quality
from uzone_desktop.text.search import ending_name
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, row
from uzone_desktop.ui.widgets.progress import ProgressRow
from uzone_desktop.ui.widgets.tables import RowsModel, RowsView, TableColumn

_QUICKEST_FIRST = sorted(Solver, key=lambda solver: solver.traits.speed)


class SolverResult(NamedTuple):
    solver: Solver
    plan: Plan | None = None
    fault: Fault | None = None


class SolverComparisonDialog(QDialog):
    def __init__(self, problem: Problem, time_limit: float, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Compare solvers"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.model: RowsModel[SolverResult] = RowsModel(
            [
                TableColumn(tr("Solver"), lambda attempt: attempt.solver.label),
                TableColumn(tr("Total (m)"), _total, numeric=True),
                TableColumn(tr("Longer by"), self._excess, numeric=True),
                TableColumn(tr("Time"), _time, numeric=True),
                TableColumn(tr("Result"), _verdict),
            ]
        )
        self.worker = Worker(self)
        self._progress = ProgressRow(self.worker)
        advice = tr(
            "The same order through each solver, for at most {limit} each. "
            "The order's own plan stays as it is.",
            limit=seconds(time_limit),
        )
        table = RowsView(self.model, stretch=4)
        closing = row(STRETCH, button(tr("Close"), self.reject))
        self.setLayout(column(label(advice, wrap=True), table, self._progress, closing, margin=12))
        self.resize(760, 290)
        self.finished.connect(self.worker.abandon)
        self.worker.progressed.connect(self._add)
        self.worker.start(lambda job: _compare(problem, time_limit, job))
        self._add([])

    def _add(self, attempts: list[SolverResult]) -> None:
        self.model.show_rows([*self.model.rows, *attempts])
        done = len(self.model.rows)
        if waiting := _QUICKEST_FIRST[done:]:
            self._progress.show_progress(waiting[0].label, done / len(_QUICKEST_FIRST))

    def _excess(self, attempt: SolverResult) -> str:
        best = min((each.plan.total for each in self.model.rows if each.plan), default=0)
        return percent(attempt.plan.total / best - 1, 2) if attempt.plan and best else ""


def _compare(problem: Problem, time_limit: float, job: Job) -> None:
    for solver in _QUICKEST_FIRST:
        if job.cancelled():
            return
        try:
            job.report(
                SolverResult(
                    solver, solve(problem, SolveOptions(solver, time_limit), job.cancelled)
                )
            )
        except Refusal as refusal:
            job.report(SolverResult(solver, fault=refusal.fault))


def _total(attempt: SolverResult) -> str:
    return number(attempt.plan.total, 2) if attempt.plan else ""


def _time(attempt: SolverResult) -> str:
    return seconds(attempt.plan.seconds) if attempt.plan else ""


def _verdict(attempt: SolverResult) -> str:
    if attempt.plan:
        return plan_quality(attempt.plan) or ending_name(attempt.plan.ending)
    return describe(attempt.fault) if attempt.fault else ""
