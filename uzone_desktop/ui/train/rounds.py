"""What all exercises share: how a round ends, and the screen with its result."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from uzone_desktop.text.training import mode_name, praise, score_text
from uzone_desktop.training.profile import RoundResult, TrainingMode
from uzone_desktop.ui.train.frame import TrainingPage, big_button, huge_label, small_label
from uzone_desktop.ui.train.stars import StarRating
from uzone_desktop.ui.widgets.controls import column, label, panel, row


@dataclass(frozen=True)
class RoundSummary:
    """The result, lesson, picture and figures that are shown after a round."""

    result: RoundResult
    lesson: str
    picture: QWidget
    figures: Sequence[tuple[str, str]]  # name and value
    is_sum: bool = False  # the first figure is the sum of the others


class RoundPage(TrainingPage):
    finished = Signal(object)  # a `RoundSummary`

    def __init__(self, mode: TrainingMode, exercise: str = "", keys: str = "") -> None:
        super().__init__(" · ".join(filter(None, [mode_name(mode), exercise])), keys)
        self._mode, self._began = mode, time.monotonic()

    def result(self, score: int, seconds: float | None = None, **details: Any) -> RoundResult:
        """Return this round's result. Without `seconds`, it is timed from the round's start."""
        seconds = time.monotonic() - self._began if seconds is None else seconds
        now = datetime.now().replace(microsecond=0)
        return RoundResult(self._mode, now, score, round(seconds, 1), **details)


class ResultPage(TrainingPage):
    def __init__(
        self, title: str, summary: RoundSummary, choices: Sequence[tuple[str, Callable[[], object]]]
    ) -> None:
        """Show the summary with a button for each choice, of which the last is suggested."""
        super().__init__(title)
        self.summary, result = summary, summary.result
        self.buttons = [big_button(*each, primary=each is choices[-1]) for each in choices]
        self.lesson = label(summary.lesson, wrap=True)
        words = column(label(praise(result), "heading"), self.lesson)
        words.setSpacing(0)
        score = huge_label(
            "" if result.mode is TrainingMode.WATCH else score_text(result.score), wrap=False
        )
        top = row(StarRating(result.stars), score, words, *self.buttons)
        top.setSpacing(12)
        top.setStretch(2, 1)
        figures = row()
        for name, value in summary.figures:
            figures.addWidget(_figure(name, value), stretch=1)
        if summary.is_sum:
            for at in range(1, len(summary.figures)):
                figures.insertWidget(2 * at - 1, label("=" if at == 1 else "+", "heading"))
        layout = column(top, summary.picture, figures)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.buttons[-1])


def _figure(name: str, value: str) -> QWidget:
    layout = row(small_label(name), label(value, "heading"), margin=8)
    layout.setStretch(0, 1)
    return panel(layout, "card")
