"""The dialog that plans one route with every solver and compares the results."""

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
                TableColumn(tr("Solver"), lambda result: result.solver.label),
                TableColumn(tr("Total (m)"), _total_text, numeric=True),
                TableColumn(tr("Longer by"), self._percent_longer, numeric=True),
                TableColumn(tr("Time"), _time_text, numeric=True),
                TableColumn(tr("Result"), _result_text),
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
        self.worker.progressed.connect(self._add_results)
        self.worker.start(lambda job: _run_all_solvers(problem, time_limit, job))
        self._add_results([])

    def _add_results(self, results: list[SolverResult]) -> None:
        self.model.show_rows([*self.model.rows, *results])
        done = len(self.model.rows)
        if waiting := _QUICKEST_FIRST[done:]:
            self._progress.show_progress(waiting[0].label, done / len(_QUICKEST_FIRST))

    def _percent_longer(self, result: SolverResult) -> str:
        best = min((each.plan.total for each in self.model.rows if each.plan), default=0)
        return percent(result.plan.total / best - 1, 2) if result.plan and best else ""


def _run_all_solvers(problem: Problem, time_limit: float, job: Job) -> None:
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


def _total_text(result: SolverResult) -> str:
    return number(result.plan.total, 2) if result.plan else ""


def _time_text(result: SolverResult) -> str:
    return seconds(result.plan.seconds) if result.plan else ""


def _result_text(result: SolverResult) -> str:
    if result.plan:
        return plan_quality(result.plan) or ending_name(result.plan.ending)
    return describe(result.fault) if result.fault else ""
