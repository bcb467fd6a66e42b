"""Find it: study the map, then point to items and locations on a blank one."""

import time
from dataclasses import replace
from enum import Enum, auto

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QProgressBar

from uzone_desktop.drawing.map import MapScene
from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Project
from uzone_desktop.text.places import stillage_summary, stock_captions
from uzone_desktop.text.training import duration_text, stillage_position
from uzone_desktop.training.finding import FindAnswer, FindQuiz, points_after
from uzone_desktop.training.profile import TrainingMode
from uzone_desktop.ui.train.frame import big_button, instruction_panel
from uzone_desktop.ui.train.maps import (
    WRONG_HIGHLIGHT,
    HighlightMap,
    StillageHighlight,
    without_labels,
)
from uzone_desktop.ui.train.rounds import RoundPage, RoundSummary
from uzone_desktop.ui.widgets.controls import STRETCH, column, label, row, set_role
from uzone_desktop.ui.widgets.messages import Notice

_RIGHT_ANSWER_MILLISECONDS = 700
_TICK_MILLISECONDS = 100
_LONGEST_HUGE_CODE = 10  # characters


class _Phase(Enum):
    STUDYING = auto()
    ASKING = auto()
    AFTER_RIGHT_ANSWER = auto()
    AFTER_WRONG_ANSWER = auto()  # after a miss, until the right stillage has been touched


class FindPage(RoundPage):
    def __init__(self, project: Project, quiz: FindQuiz) -> None:
        keys = tr("Arrow keys: go round the stillages · Enter: choose · + and -: zoom")
        super().__init__(TrainingMode.FIND, keys=keys)
        self.quiz, self._project, self._zone = quiz, project, project.zone
        self._phase = _Phase.STUDYING
        self._asked_at = self._hidden_at = time.monotonic()
        self.map = HighlightMap()
        self.map.stillage_clicked.connect(self._tap)
        self.map.show_scene(self._labelled_scene())
        self.code = label(tr("Take a look"), "title", wrap=True)
        self.detail = label(_introduction(project), wrap=True)
        self.feedback = label(tr("Right!"), "good")
        self.feedback.hide()
        self.correction = Notice()
        self.start_button = big_button(tr("Hide the labels and start"), self._ask, primary=True)
        self._count, self._clock, self._prompt = label(role="muted"), label(), label(wrap=True)
        self._points_bar = QProgressBar(textVisible=False)
        self._points_bar.hide()
        self._ticker = QTimer(self, interval=_TICK_MILLISECONDS)
        self._ticker.timeout.connect(self._show_time)
        self._pause = QTimer(self, singleShot=True, interval=_RIGHT_ANSWER_MILLISECONDS)
        self._pause.timeout.connect(self._ask)
        status = column(row(self._count, STRETCH, self._clock), self._points_bar)
        question = instruction_panel(
            self._prompt, self.code, self.detail, self.feedback, self.correction
        )
        self.lay_out_with_side_panel(self.map, column(status, question, self.start_button))
        self.setFocusProxy(self.map)

    @property
    def asking(self) -> bool:
        return self._phase is _Phase.ASKING

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Start the round on Enter, which the map passes on while no stillage is chosen."""
        if self._phase is _Phase.STUDYING and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._ask()
        else:
            super().keyPressEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        self._hidden_at = time.monotonic()

    def showEvent(self, event: QShowEvent) -> None:
        """Take the time for which another workspace was in front off the question's clock."""
        self._asked_at += time.monotonic() - max(self._hidden_at, self._asked_at)

    def _labelled_scene(self) -> MapScene:
        return MapScene(self._zone, captions=stock_captions(self._project))

    def _ask(self) -> None:
        if self.quiz.finished:
            self.finished.emit(self._summary())
            return
        if self._phase is _Phase.STUDYING:
            self.map.setFocus()
            self.start_button.hide()
            self._points_bar.show()
            set_role(self.detail, "heading")
        question, total = self.quiz.question, len(self.quiz.questions)
        self._phase, self._asked_at = _Phase.ASKING, time.monotonic()
        self.map.show_scene(MapScene(without_labels(self._zone)))
        self.map.show_highlights({})
        self._count.setText(
            tr("{number} of {count}", number=len(self.quiz.answers) + 1, count=total)
        )
        self._prompt.setText(
            tr("Where is this item?") if question.item else tr("Where is this stillage?")
        )
        self.code.setText(question.code)
        set_role(self.code, "huge" if len(question.code) <= _LONGEST_HUGE_CODE else "heading")
        self.detail.setText(question.item.description if question.item else "")
        self.detail.setVisible(bool(self.detail.text()))
        self.feedback.hide()
        self.correction.clear()
        self._show_time()
        self._ticker.start()

    def _show_time(self) -> None:
        elapsed = time.monotonic() - self._asked_at
        self._clock.setText(tr("{number}\N{NO-BREAK SPACE}s", number=int(elapsed)))
        self._points_bar.setValue(round(100 * points_after(elapsed)))

    def _tap(self, stillage: int) -> None:
        if self._phase is _Phase.STUDYING:
            self.map.show_highlights(
                {stillage: StillageHighlight("accent", self._zone.label(stillage))}
            )
            self.detail.setText(stillage_summary(self._project, stillage))
        elif self._phase is _Phase.ASKING:
            self._ticker.stop()
            answer = self.quiz.answer(stillage, time.monotonic() - self._asked_at)
            if answer.right:
                self._show_right_answer(answer)
            else:
                self._show_wrong_answer(answer)
        elif (
            self._phase is _Phase.AFTER_WRONG_ANSWER
            and stillage in self.quiz.answers[-1].question.stillages
        ):
            self._ask()

    def _show_right_answer(self, answer: FindAnswer) -> None:
        self._phase = _Phase.AFTER_RIGHT_ANSWER
        self.map.show_highlights(
            {answer.stillage: StillageHighlight("good", self._zone.label(answer.stillage))}
        )
        self.feedback.show()
        self._pause.start()

    def _show_wrong_answer(self, answer: FindAnswer) -> None:
        self._phase = _Phase.AFTER_WRONG_ANSWER
        zone, right = self._zone, answer.question.stillage
        self.map.show_scene(replace(self._labelled_scene(), selected=frozenset([right])))
        self.map.show_highlights(
            {answer.stillage: WRONG_HIGHLIGHT, right: StillageHighlight("good", zone.label(right))}
        )
        self.map.reveal(right)
        close = answer.stillage in zone.stack(right)
        lines = [
            tr("Right column, wrong level.")
            if close
            else tr("That was {code}.", code=zone.label(answer.stillage)),
            tr(
                "Go to {code}: {place}.",
                code=zone.label(right),
                place=stillage_position(zone, right),
            ),
            tr("Tap it to go on."),
        ]
        self.correction.say("\n".join(lines), "warning")

    def _summary(self) -> RoundSummary:
        quiz, picture = self.quiz, HighlightMap()
        picture.make_passive()
        picture.show_scene(MapScene(without_labels(self._zone)))
        picture.show_highlights(
            {each.stillage: StillageHighlight("good", "") for each in quiz.questions}
            | {each.stillage: WRONG_HIGHLIGHT for each in quiz.missed}
        )
        right, count = sum(answer.right for answer in quiz.answers), len(quiz.answers)
        average = number(quiz.seconds / count, 1)
        figures = [
            (tr("Right answers"), tr("{number} of {count}", number=right, count=count)),
            (tr("Time"), duration_text(quiz.seconds)),
            (tr("For each answer"), tr("{number}\N{NO-BREAK SPACE}s", number=average)),
        ]
        if quiz.missed:
            codes = ", ".join(question.code for question in quiz.missed)
            lesson = tr("Missed: {codes}. What you miss comes up more often.", codes=codes)
        else:
            lesson = (
                tr("No mistakes, and quick too.")
                if quiz.score == 100
                else tr("No mistakes. Now try to be quicker.")
            )
        missed = tuple(question.code for question in quiz.missed)
        return RoundSummary(
            self.result(quiz.score, quiz.seconds, missed=missed), lesson, picture, figures
        )


def _introduction(project: Project) -> str:
    if project.items_by_stillage:
        return tr("Tap a stillage to see what is in it.")
    return tr("No items are stored in this zone yet, so you will be asked for stillages only.")
