"""Explains the depot's position: what the route saves, and how long it would be from elsewhere."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from uzone_desktop.language.numbers import metres, percent
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Plan, Problem
from uzone_desktop.routing import baseline_plan
from uzone_desktop.ui.plan.order_planner import CurrentOrderPlanner
from uzone_desktop.ui.widgets.chart_loading import preload_charts
from uzone_desktop.ui.widgets.controls import column, label, panel

if TYPE_CHECKING:
    from uzone_desktop.ui.plan.charts import DepotCurve

_CURVE_HEIGHT = 190
_DELAY_MILLISECONDS = 400  # while a search runs: the curve is slow to draw
_SMALLEST_SAVING = 0.05  # metres


class DepotPanel(QWidget):
    def __init__(self, planner: CurrentOrderPlanner) -> None:
        super().__init__()
        self._planner = planner
        self.curve: DepotCurve | None = None
        self.saving = label(wrap=True)
        meaning = tr(
            "The depot is the pallet or trolley on which the order is collected. "
            "The curve shows how long the route would be with the depot in another place."
        )
        self._curve_layout = column(margin=1)
        card = panel(self._curve_layout, "card")
        card.setFixedHeight(_CURVE_HEIGHT)
        heading = label(tr("Why the depot stands there"), "heading")
        self.setLayout(column(heading, label(meaning, "muted", wrap=True), card, self.saving))
        self._delay = QTimer(self, singleShot=True)
        self._delay.timeout.connect(lambda: preload_charts(self, self._show_plan))
        planner.changed.connect(self._refresh_soon)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh_soon()

    def _refresh_soon(self) -> None:
        if self.isVisible():
            is_improving = self._planner.busy and self._planner.plan is not None
            self._delay.start(_DELAY_MILLISECONDS if is_improving else 0)

    def _show_plan(self) -> None:
        if self.curve is None:
            from uzone_desktop.ui.plan.charts import DepotCurve

            self.curve = DepotCurve()
            self._curve_layout.addWidget(self.curve)
        problem, plan = self._planner.route.problem, self._planner.plan
        if problem and plan and plan.trips:
            self.curve.show_plan(problem, plan)
            self.saving.setText(_describe_saving(plan, problem))
        else:
            self.curve.show_plan(None, None)
            self.saving.clear()


def _describe_saving(plan: Plan, problem: Problem) -> str:
    unplanned = baseline_plan(problem).total
    saved = unplanned - plan.total
    if saved < _SMALLEST_SAVING:
        return tr("Leaving the depot at the entrance and picking round the U would be as short.")
    return tr(
        "This route is {distance} ({share}) shorter than leaving the depot at the entrance "
        "and picking round the U.",
        distance=metres(saved),
        share=percent(saved / unplanned),
    )
