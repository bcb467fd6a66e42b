"""Shows which solver found the route and how its search went, and lets the user try another."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Plan, Solver
from uzone_desktop.model.settings import TIME_LIMIT_LIMITS
from uzone_desktop.text.search import describe_search
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.plan.comparison import SolverComparisonDialog
from uzone_desktop.ui.plan.order_planner import CurrentOrderPlanner
from uzone_desktop.ui.widgets.chart_loading import preload_charts
from uzone_desktop.ui.widgets.controls import button, column, combo_box, form, label, row
from uzone_desktop.ui.widgets.number_box import NumberBox

if TYPE_CHECKING:
    from uzone_desktop.ui.plan.charts import ConvergenceChart


class SolverPanel(QWidget):
    def __init__(self, document: Document, planner: CurrentOrderPlanner) -> None:
        super().__init__()
        self._document, self._planner = document, planner
        self.solver = combo_box([solver.label for solver in Solver])
        self.time_limit = NumberBox(TIME_LIMIT_LIMITS, 2, tr("s"))
        self.shift_time_limit = NumberBox(TIME_LIMIT_LIMITS, 2, tr("s"))
        self._charted: Plan | None = None
        self.facts = label(wrap=True)
        self.chart: ConvergenceChart | None = None
        self.replan_button = button(tr("Plan again"), planner.replan)
        self.compare_button = button(tr("Compare solvers…"), self._compare)
        self._layout = column(
            label(tr("How the route was found"), "heading"),
            form(
                (tr("Solver"), self.solver),
                (tr("Time for one order"), self.time_limit),
                (tr("Time for all orders"), self.shift_time_limit),
            ),
            row(self.replan_button, self.compare_button),
            self.facts,
        )
        self.setLayout(self._layout)
        planner.changed.connect(self._refresh)
        self.solver.activated.connect(self._change_search)
        self.time_limit.valueChanged.connect(self._change_search)
        self.shift_time_limit.valueChanged.connect(self._change_shift_time)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()
        preload_charts(self, self._add_chart)

    def _add_chart(self) -> None:
        if self.chart is None:
            from uzone_desktop.ui.plan.charts import ConvergenceChart

            self.chart = ConvergenceChart()
            self.chart.setMinimumHeight(200)
            self._layout.insertWidget(self._layout.indexOf(self.facts), self.chart)
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        settings, plan = self._document.project.settings, self._planner.plan
        self.solver.setCurrentIndex(list(Solver).index(settings.solver))
        self.time_limit.show_value(settings.time_limit)
        self.shift_time_limit.show_value(settings.shift_time_limit)
        self.replan_button.setEnabled(self._planner.can_search)
        self.compare_button.setEnabled(bool(self._planner.route.problem))
        self.facts.setText("\n".join(describe_search(plan)) if plan else "")
        if self.chart is None:
            return
        self.chart.setVisible(bool(self._planner.history))
        self.chart.show_history(self._planner.history)
        # A search for many orders leaves no record of its course, so this one is searched again.
        if plan and plan is not self._charted and not (self._planner.history or self._planner.busy):
            self._charted = plan
            self._planner.search()

    def _change_search(self) -> None:
        project = self._document.project
        solver = list(Solver)[self.solver.currentIndex()]
        settings = replace(project.settings, solver=solver, time_limit=self.time_limit.value())
        if settings != project.settings:
            self._document.edit(tr("change solver"), replace(project, settings=settings))
            self._planner.replan()

    def _change_shift_time(self, seconds: float) -> None:
        project = self._document.project
        settings = replace(project.settings, shift_time_limit=seconds)
        self._document.edit(tr("change solver"), replace(project, settings=settings))

    def _compare(self) -> None:
        if problem := self._planner.route.problem:
            SolverComparisonDialog(problem, self._document.project.settings.time_limit, self).open()
