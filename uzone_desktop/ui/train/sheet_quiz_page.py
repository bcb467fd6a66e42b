"""A quiz on a sheet: a real sheet on the left, and one question at a time on the right."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractSlider

from uzone_desktop.language.translation import tr
from uzone_desktop.text.sheet_questions import explanation, feedback, question_text, reply_text
from uzone_desktop.text.training import duration_text
from uzone_desktop.training.profile import TrainingMode
from uzone_desktop.training.sheet_questions import SheetQuestion, SheetTopic
from uzone_desktop.ui.train.frame import instruction_panel, touch_button
from uzone_desktop.ui.train.rounds import RoundPage, RoundSummary
from uzone_desktop.ui.train.sheet_view import SheetView
from uzone_desktop.ui.widgets.controls import column, escape_mnemonic, label, set_role
from uzone_desktop.ui.widgets.messages import Notice

_REPLY_KEYS = "ABC"  # letters, since many replies are numbers
# The stops are at the foot of the sheet.
_ABOUT_THE_STOPS = {
    SheetTopic.PICK_MORE,
    SheetTopic.TOTE_OF_ITEM,
    SheetTopic.TOTAL_TO_TAKE,
    SheetTopic.SHARE_OF_TOTE,
}
_Scroll = QAbstractSlider.SliderAction
_SCROLL_KEYS = {"Up": _Scroll.SliderPageStepSub, "Down": _Scroll.SliderPageStepAdd}


class SheetQuizPage(RoundPage):
    def __init__(self, mode: TrainingMode, questions: Sequence[SheetQuestion]) -> None:
        keys = tr("A, B or C: answer · Enter: next question · ↑ ↓: scroll the sheet")
        super().__init__(mode, keys=keys)
        self.questions, self.index = questions, 0
        self._answered = False
        self._missed: list[SheetQuestion] = []
        self.sheet = SheetView()
        self._count, self.prompt = label(role="muted"), label(role="heading", wrap=True)
        self.notice = Notice()
        self.reply_buttons = [
            touch_button("", partial(self._reply, at)) for at in range(len(_REPLY_KEYS))
        ]
        self.next_button = touch_button(tr("Next"), self._go_on, primary=True)
        words = instruction_panel(self.prompt, self.notice)
        side = column(self._count, words, *self.reply_buttons, self.next_button)
        self.lay_out_with_side_panel(self.sheet, side)
        for at, key in enumerate(_REPLY_KEYS):
            self.bind(key, partial(self._reply, at))
        for key in ("Return", "Enter", "Right"):
            self.bind(key, self._go_on)
        for key, step in _SCROLL_KEYS.items():
            self.bind(key, partial(self.sheet.verticalScrollBar().triggerAction, step))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._ask()

    @property
    def question(self) -> SheetQuestion:
        return self.questions[self.index]

    def _ask(self) -> None:
        question, bar = self.question, self.sheet.verticalScrollBar()
        self._answered = False
        _show_sheet(self.sheet, question)
        bar.setValue(bar.maximum() if question.topic in _ABOUT_THE_STOPS else 0)
        count = len(self.questions)
        self._count.setText(tr("{number} of {count}", number=self.index + 1, count=count))
        self.prompt.setText(question_text(question))
        for key, button, reply in zip(
            _REPLY_KEYS, self.reply_buttons, question.replies, strict=False
        ):
            text = tr("{key}:  {reply}", key=key, reply=reply_text(question, reply))
            button.setText(escape_mnemonic(text))
        self.notice.clear()
        self._show_buttons()

    def _show_buttons(self) -> None:
        for at, button in enumerate(self.reply_buttons):
            replies = self.question.replies[at : at + 1]
            is_right = self._answered and self.question.right in replies
            button.setVisible(bool(replies))
            if is_right:
                button.setText(f"\N{CHECK MARK} {button.text()}")
            set_role(button, "right" if is_right else None)
            button.setEnabled(not self._answered)
        self.next_button.setEnabled(self._answered)

    def _reply(self, at: int) -> None:
        question = self.question
        if self._answered or at >= len(question.replies):
            return
        self._answered, reply = True, question.replies[at]
        if reply != question.right:
            self._missed.append(question)
        self.notice.say(feedback(question, reply), "info" if reply == question.right else "warning")
        self._show_buttons()

    def _go_on(self) -> None:
        if self._answered and self.index + 1 < len(self.questions):
            self.index += 1
            self._ask()
        elif self._answered:
            self.finished.emit(self._summary())

    def _summary(self) -> RoundSummary:
        count = len(self.questions)
        right = count - len(self._missed)
        result = self.result(100 * right // count)
        question, picture = next(iter(self._missed), self.questions[0]), SheetView()
        _show_sheet(picture, question)
        figures = [
            (tr("Right answers"), tr("{number} of {count}", number=right, count=count)),
            (tr("Time"), duration_text(result.seconds)),
        ]
        return RoundSummary(result, explanation(question), picture, figures)


def _show_sheet(view: SheetView, question: SheetQuestion) -> None:
    is_reprint = question.topic is SheetTopic.REPRINT
    view.show_sheets(question.batch or [question.sheet], reprint=is_reprint)
