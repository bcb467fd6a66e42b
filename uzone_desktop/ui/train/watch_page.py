"""Watch: a planned order, with the reason for every step."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent

from uzone_desktop.language.numbers import metres
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Plan, Project
from uzone_desktop.text.training import reason_text
from uzone_desktop.training.exercises import Exercise
from uzone_desktop.training.explanations import explain_steps
from uzone_desktop.training.profile import TrainingMode
from uzone_desktop.ui.train.frame import touch_button
from uzone_desktop.ui.train.rounds import RoundSummary
from uzone_desktop.ui.train.steps_page import StepsPage

_READING_MILLISECONDS = 4500


class WatchPage(StepsPage):
    def __init__(self, project: Project, exercise: Exercise, plan: Plan) -> None:
        keys = tr("Enter or →: next step · ←: back · Space: play or pause")
        super().__init__(TrainingMode.WATCH, project, exercise, plan, keys)
        self._explanations = explain_steps(exercise.problem, plan)
        self.autoplay = QTimer(self, interval=_READING_MILLISECONDS)
        self.autoplay.timeout.connect(self.go_on)
        self.play_button = touch_button(tr("Play"), self._toggle)
        for key in ("Return", "Enter", "Right"):
            self.bind(key, self.go_on)
        self.bind("Left", self.go_back)
        self.bind("Space", self._toggle)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.lay_out(self.play_button)
        self.go_to(0)

    def go_to(self, index: int) -> None:
        super().go_to(index)
        self.notice.say(reason_text(self.project, self._explanations[index]))
        self._set_playing(self.autoplay.isActive())  # a whole reading time for the new step

    def summary(self) -> RoundSummary:
        figures = [
            (tr("Picks"), str(len(self.exercise.problem.picks))),
            (tr("Trips"), str(len(self.plan.trips))),
            (tr("Total"), metres(self.plan.total)),
        ]
        lesson = tr("Depot near the work, neighbours on one trip, and always one way round.")
        return self.summary_with_route(100, lesson, figures)

    def hideEvent(self, event: QHideEvent) -> None:
        self._set_playing(False)

    def _toggle(self) -> None:
        self._set_playing(not self.autoplay.isActive())
        if self.autoplay.isActive():
            self.go_on()

    def _set_playing(self, playing: bool) -> None:
        if playing:
            self.autoplay.start()
        else:
            self.autoplay.stop()
        self.play_button.setText(tr("Pause") if playing else tr("Play"))
