"""The trainee's route and the best one, walked side by side at the same pace."""

from decimal import Decimal

from PySide6.QtCore import QVariantAnimation
from PySide6.QtWidgets import QProgressBar, QWidget

from uzone_desktop.drawing.map import MapScene, WalkProgress
from uzone_desktop.language.numbers import metres
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Plan, Problem
from uzone_desktop.text.training import best_route_name
from uzone_desktop.training.scoring import RouteComparison, position_after
from uzone_desktop.ui.train.maps import HighlightMap
from uzone_desktop.ui.widgets.controls import STRETCH, column, icon_button, label, row

_MILLISECONDS_A_METRE = 110
_LONGEST_RACE = 9000  # milliseconds
_BAR_STEPS = 1000


class RouteRace(QWidget):
    def __init__(self, problem: Problem, comparison: RouteComparison) -> None:
        super().__init__()
        longest = comparison.own.total
        self.lanes = [
            _RaceLane(tr("Your route"), problem, comparison.own, comparison.own_metres, longest),
            _RaceLane(
                best_route_name(comparison),
                problem,
                comparison.best,
                comparison.best_metres,
                longest,
            ),
        ]
        self.clock = QVariantAnimation(self)
        self.clock.setStartValue(0.0)
        self.clock.setEndValue(longest + 0.01)  # just past the end, whatever the rounding
        self.clock.setDuration(min(round(longest * _MILLISECONDS_A_METRE), _LONGEST_RACE))
        for lane in self.lanes:
            self.clock.valueChanged.connect(lane.show_after)
            lane.show_after(0.0)
        self.replay_button = icon_button("play", tr("Race again"), self._start)
        self.replay_button.setAutoRaise(False)
        layout = row(self.lanes[0], self.replay_button, self.lanes[1])
        layout.setStretch(0, 1)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self._start()

    def _start(self) -> None:
        self.clock.stop()
        self.clock.start()


class _RaceLane(QWidget):
    def __init__(
        self, name: str, problem: Problem, plan: Plan, total: Decimal, longest: float
    ) -> None:
        super().__init__()
        self._problem, self._plan, self._longest = problem, plan, longest
        self.distance = label(metres(float(total)), "heading")
        self.map = HighlightMap()
        self.map.make_passive()
        self.map.show_scene(MapScene.of_plan(problem.zone, plan))
        self._bar = QProgressBar(textVisible=False, maximum=_BAR_STEPS)
        layout = column(row(label(name, "heading"), STRETCH, self.distance), self._bar, self.map)
        layout.setSpacing(3)
        self.setLayout(layout)

    def show_after(self, walked: float) -> None:
        position = position_after(self._problem, self._plan, walked)
        self.map.show_walker(WalkProgress(*position) if position else None)
        self._bar.setValue(round(_BAR_STEPS * min(walked, self._plan.total) / self._longest))
