"""The Plan workspace's charts: total against depot position, and the search over time."""

import numpy as np
import pyqtgraph
from PySide6.QtCore import Qt

from uzone_desktop.drawing.colours import Colours
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Plan, Problem
from uzone_desktop.routing import Progress, totals_along
from uzone_desktop.ui.widgets.chart import Chart

_CURVE_POINTS = 160
_Y_RANGE = 0.1  # the share of the best total that is shown above it


class DepotCurve(Chart):
    """Plots the route's length against the depot's distance from the entrance."""

    def __init__(self) -> None:
        super().__init__(tr("The depot’s distance from the entrance (m)"), tr("Total (m)"))
        self._shown: tuple[Problem, Plan] | None = None

    def show_plan(self, problem: Problem | None, plan: Plan | None) -> None:
        self._shown = (problem, plan) if problem and plan else None
        self.redraw()

    def draw(self, theme: Colours) -> None:
        self.getPlotItem().setVisible(self._shown is not None)
        if self._shown is None:
            return
        problem, plan = self._shown
        positions = np.linspace(0, problem.zone.length, _CURVE_POINTS)
        totals = totals_along(problem, plan, positions, plan.depot.y)
        self.plot(positions, totals, pen=pyqtgraph.mkPen(theme.accent, width=2))
        self.plot([plan.depot.x], [plan.total], symbol="s", symbolBrush=theme.text, symbolPen=None)


class ConvergenceChart(Chart):
    """Plots the best route so far and the proven minimum against the search time."""

    def __init__(self) -> None:
        super().__init__(tr("Search time (s)"), tr("Total (m)"))
        self._history: list[Progress] = []
        self._legend = self.addLegend(offset=(-1, 1), verSpacing=-6)

    def show_history(self, history: list[Progress]) -> None:
        if history != self._history:
            self._history = list(history)
            self.redraw()

    def draw(self, theme: Colours) -> None:
        history = self._history
        plans = [(each.seconds, each.plan.total) for each in history if each.plan]
        bounds = [(each.seconds, each.lower_bound) for each in history if each.lower_bound]
        self._legend.setLabelTextColor(theme.text)
        if plans:  # the first rough plan and bound would flatten all that follows
            best = plans[-1][1]
            last_bound = bounds[-1][1] if bounds else best
            self.setYRange(min(last_bound, best * (1 - _Y_RANGE / 2)), best * (1 + _Y_RANGE))
        for points, name, colour, style in (
            (plans, tr("Best route"), theme.trips[0], Qt.PenStyle.SolidLine),
            (bounds, tr("Proven minimum"), theme.trips[1], Qt.PenStyle.DashLine),
        ):
            if points:
                times, totals = np.transpose([*points, (history[-1].seconds, points[-1][1])])
                pen = pyqtgraph.mkPen(colour, width=2, style=style)
                self.plot(times, totals, pen=pen, stepMode="right", name=name)
                self.plot(times[-1:], totals[-1:], symbolBrush=colour, symbolPen=None, symbolSize=7)
