"""One order through every solver, side by side."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from uzone_desktop.jobs import Job
from uzone_desktop.model import Fault, Plan, Problem, Refusal, Solver
from uzone_desktop.routing import SolveOptions, solve
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr
from uzone_desktop.text.numbers import number, percent, seconds
from uzone_desktop.text.plans import plan_quality, solver_name
from uzone_desktop.text.search import ending_name
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, row
from uzone_desktop.ui.widgets.progress import ProgressRow
from uzone_desktop.ui.widgets.tables import Column, RowsModel, RowsView
from uzone_desktop.ui.workers import Worker

_QUICKEST_FIRST = (Solver.SWEEP, Solver.DP, Solver.AUTO, Solver.EXACT, Solver.BENDERS)


class Outcome(NamedTuple):
    solver: Solver
    plan: Plan | None = None
    fault: Fault | None = None


class ComparisonDialog(QDialog):
    def __init__(self, problem: Problem, time_limit: float, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Compare solvers"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.model: RowsModel[Outcome] = RowsModel(
            [
                Column(tr("Solver"), lambda outcome: solver_name(outcome.solver)),
                Column(tr("Total (m)"), _total, numeric=True),
                Column(tr("Longer by"), self._excess, numeric=True),
                Column(tr("Time"), _time, numeric=True),
                Column(tr("Result"), _verdict),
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

    def _add(self, outcomes: list[Outcome]) -> None:
        self.model.show_rows([*self.model.rows, *outcomes])
        done = len(self.model.rows)
        if waiting := _QUICKEST_FIRST[done:]:
            self._progress.show_progress(solver_name(waiting[0]), done / len(_QUICKEST_FIRST))

    def _excess(self, outcome: Outcome) -> str:
        best = min((each.plan.total for each in self.model.rows if each.plan), default=0)
        return percent(outcome.plan.total / best - 1, 2) if outcome.plan and best else ""


def _compare(problem: Problem, time_limit: float, job: Job) -> None:
    for solver in _QUICKEST_FIRST:
        if job.cancelled():
            return
        try:
            job.report(
                Outcome(solver, solve(problem, SolveOptions(solver, time_limit), job.cancelled))
            )
        except Refusal as refusal:
            job.report(Outcome(solver, fault=refusal.fault))


def _total(outcome: Outcome) -> str:
    return number(outcome.plan.total, 2) if outcome.plan else ""


def _time(outcome: Outcome) -> str:
    return seconds(outcome.plan.seconds) if outcome.plan else ""


def _verdict(outcome: Outcome) -> str:
    if outcome.plan:
        return plan_quality(outcome.plan) or ending_name(outcome.plan.ending)
    return describe(outcome.fault) if outcome.fault else ""
