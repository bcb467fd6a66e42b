"""A plan, one large step at a time. Watch and Walk it are both built on this."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QVariantAnimation
from PySide6.QtWidgets import QProgressBar, QWidget

from uzone_desktop.drawing.map import MapScene, WalkProgress
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Plan, Project
from uzone_desktop.model.picks import lines_at_stops
from uzone_desktop.model.steps import Step, plan_steps
from uzone_desktop.text.training import exercise_name, instruction
from uzone_desktop.training.exercises import Exercise
from uzone_desktop.training.profile import TrainingMode
from uzone_desktop.ui.playback import LoadGauge
from uzone_desktop.ui.train.frame import huge_label, instruction_panel, touch_button
from uzone_desktop.ui.train.maps import WRONG_HIGHLIGHT, HighlightMap, StillageHighlight
from uzone_desktop.ui.train.rounds import RoundPage, RoundSummary
from uzone_desktop.ui.widgets.controls import (
    column,
    label,
    row,
    set_role,
)
from uzone_desktop.ui.widgets.messages import Notice

_MILLISECONDS_A_METRE = 130
_LONGEST_ANIMATION = 1200  # milliseconds


class StepsPage(RoundPage):
    """Shows a route one step at a time. A subclass calls `lay_out`, then `go_to(0)`."""

    def __init__(
        self, mode: TrainingMode, project: Project, exercise: Exercise, plan: Plan, keys: str
    ) -> None:
        super().__init__(mode, exercise_name(None, exercise.order), keys)
        self.project, self.exercise, self.plan = project, exercise, plan
        self.steps = plan_steps(plan, project.zone)
        stops = [at for at, step in enumerate(self.steps) if step.pick]
        lines = lines_at_stops(exercise.lines, exercise.problem.capacity, plan)
        self._lines = dict(zip(stops, lines, strict=True))  # by step
        self.index = 0
        self.map = HighlightMap()
        self.map.leave_keyboard_to_page()
        self.heading, self.place = huge_label(), label(wrap=True)
        self.goods = label(role="heading", wrap=True)
        self.notice, self.gauge = Notice(), LoadGauge()
        self.back_button = touch_button(tr("Back"), self.go_back)
        self.next_button = touch_button(tr("Next"), self.go_on, primary=True)
        self._count = label(role="muted")
        self._progress = QProgressBar(textVisible=False, maximum=len(self.steps))
        self._walk_animation = QVariantAnimation(self)
        self._walk_animation.setStartValue(0.0)
        self._walk_animation.setEndValue(1.0)
        self._walk_animation.valueChanged.connect(self._show_walker)

    @property
    def step(self) -> Step:
        return self.steps[self.index]

    def lay_out(self, *middle_buttons: QWidget) -> None:
        words = instruction_panel(self.heading, self.place, self.goods, self.notice)
        buttons = row(self.back_button, *middle_buttons, self.next_button)
        buttons.setStretch(buttons.count() - 1, 1)
        status = row(self._count, self._progress)
        self.lay_out_with_side_panel(self.map, column(status, words, self.gauge, buttons))

    def go_on(self) -> None:
        if self.index + 1 < len(self.steps):
            self.go_to(self.index + 1)
        else:
            self.finished.emit(self.summary())

    def go_back(self) -> None:
        self.go_to(max(self.index - 1, 0))

    def go_to(self, index: int) -> None:
        self.index = index
        step = self.step
        set_role(self.heading, "huge" if step.pick else "title")
        texts = instruction(self.project, step, self._lines.get(index))
        for widget, text in zip((self.heading, self.place, self.goods), texts, strict=True):
            widget.setText(text)
            widget.setVisible(bool(text))
        self._count.setText(tr("Step {number} of {count}", number=index + 1, count=len(self.steps)))
        self._progress.setValue(index + 1)
        self.back_button.setEnabled(index > 0)
        self.gauge.show_load(step.load, self.exercise.problem.capacity)
        self.show_on_map()
        self._animate_step(step)

    def summary(self) -> RoundSummary:
        raise NotImplementedError

    def summary_with_route(
        self, score: int, lesson: str, figures: Sequence[tuple[str, str]]
    ) -> RoundSummary:
        picture = HighlightMap()
        picture.make_passive()
        picture.show_scene(MapScene.of_plan(self.project.zone, self.plan))
        return RoundSummary(self.result(score, order=self.exercise.order), lesson, picture, figures)

    def show_on_map(self, wrong: Sequence[int] = ()) -> None:
        """Show the current step on the map, and cross out the `wrong` stillages."""
        zone, step = self.project.zone, self.step
        scene = replace(MapScene.of_plan(zone, self.plan), focus_trip=step.trip)
        if step.trip is None:
            wanted = frozenset(each.pick.stillage for each in self.steps if each.pick)
            scene = MapScene(zone, self.plan.depot, self.exercise.problem.depot_rule, wanted=wanted)
        self.map.show_scene(scene)
        highlights = dict.fromkeys(wrong, WRONG_HIGHLIGHT)
        if step.pick:
            highlights[step.pick.stillage] = StillageHighlight(
                "accent", zone.label(step.pick.stillage)
            )
            self.map.reveal(step.pick.stillage)
        self.map.show_highlights(highlights)

    def _animate_step(self, step: Step) -> None:
        self._walk_animation.stop()
        self._walk_animation.setDuration(
            min(round(step.length * _MILLISECONDS_A_METRE) + 1, _LONGEST_ANIMATION)
        )
        self._show_walker(0.0)
        self._walk_animation.start()

    def _show_walker(self, fraction: float) -> None:
        self.map.show_walker(WalkProgress(self.index, fraction))
