"""The decisions that a repeated export needs, beside what it changes."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QCheckBox, QRadioButton, QTreeWidgetItem, QWidget

from uzone_desktop.day.merge_result import ChangeKind, MergeResult
from uzone_desktop.importing.pending_import import PendingImport
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model.import_settings import MissingAnswer, RepeatAnswer, SourceAnswers
from uzone_desktop.text.order_changes import summarise_import
from uzone_desktop.ui.importing.order_changes import OrderChangesList, order_name_of
from uzone_desktop.ui.widgets.controls import STRETCH, column, label, row
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog
from uzone_desktop.ui.widgets.progress import run_and_wait

_Answer = TypeVar("_Answer")
Decisions = Mapping[str, MissingAnswer | RepeatAnswer]
_ROWS_IN_VIEW = (6, 16)
_MISSING = {
    MissingAnswer.KEEP: mark("Keep them"),
    MissingAnswer.CANCEL: mark("Cancel the ticked ones"),
}
_REPEATS = {
    RepeatAnswer.SAME: mark("The same orders, only moved"),
    RepeatAnswer.NEW: mark("The ticked ones are new, and are printed again"),
}
_FALLS = {
    False: mark("Less is wanted: print what to put back"),
    True: mark("It has been picked: this list shows only what is still open"),
}


def needs_decisions(intake: MergeResult, answers: SourceAnswers) -> bool:
    unasked = (
        (answers.missing is None and intake.of(ChangeKind.MISSING)),
        intake.of(ChangeKind.UNCLEAR),
        (answers.open_only is None and intake.has_shrunk_printed_lines),
    )
    return any(unasked)


class _RadioQuestion(QWidget, Generic[_Answer]):
    """One question, and its answers side by side."""

    def __init__(
        self, question: str, options: Mapping[_Answer, str], first: _Answer | None = None
    ) -> None:
        super().__init__()
        self.buttons = {value: QRadioButton(tr(text)) for value, text in options.items()}
        self.group = QButtonGroup(self)
        for value, each in self.buttons.items():
            self.group.addButton(each)
            each.setChecked(value is first)
        answers = row(*self.buttons.values(), STRETCH)
        answers.setSpacing(18)
        self.setLayout(column(label(question, wrap=True), answers))

    @property
    def answer(self) -> _Answer | None:
        return next((value for value, each in self.buttons.items() if each.isChecked()), None)


class OrderQuestionsDialog(ConfirmDialog):
    """Each question is answered for its whole group. Unticking an order makes it the exception."""

    def __init__(self, arrival: PendingImport, first: MergeResult, parent: QWidget | None) -> None:
        super().__init__(parent, tr("What the pick list changes"), tr("Import"))
        self.decided: MergeResult | None = None
        self._arrival = arrival
        self._known = answers = arrival.answers
        self._spared: set[str] = set()
        self._intake = first
        self.headline = label(role="heading", wrap=True)
        self.list = OrderChangesList()
        self.repeats = _RadioQuestion(tr("What are the orders under “Questions”?"), _REPEATS)
        self.missing = _RadioQuestion(
            tr("The file may be only a part of the day. What about the orders that are not in it?"),
            _MISSING,
            MissingAnswer.KEEP,
        )
        self.falls = _RadioQuestion(
            tr("What does it mean when a printed line shrinks or disappears?"),
            _FALLS,
            False,
        )
        self.remember = QCheckBox(tr("Answer the same for every pick list like this one"))
        self._asked: dict[_RadioQuestion[Any], bool] = {
            self.repeats: bool(first.of(ChangeKind.UNCLEAR)),
            self.missing: answers.missing is None and bool(first.of(ChangeKind.MISSING)),
            self.falls: answers.open_only is None and first.has_shrunk_printed_lines,
        }
        self.lay_out(self.headline, self.list, *self._asked, self.remember)
        for choice, asked in self._asked.items():
            choice.setVisible(asked)
            choice.group.buttonClicked.connect(self._show_ticks)
        self.remember.setVisible(self._asked[self.repeats] or self._asked[self.missing])
        self.falls.group.buttonClicked.connect(self._read_again)
        self.list.itemChanged.connect(self._note_tick)
        self._show_effects()
        rows = min(max(self.list.rows_in_view(), _ROWS_IN_VIEW[0]), _ROWS_IN_VIEW[1])
        self.list.setMinimumHeight(rows * self.list.sizeHintForRow(0) + 8)
        self.resize(760, 0)

    @property
    def answers(self) -> SourceAnswers:
        """Those to remember. What a shrinking line means is a fact about the source."""
        answers = self._known
        if self._asked[self.falls]:
            answers = replace(answers, open_only=self.falls.answer is True)
        if self.remember.isChecked() and self._asked[self.missing]:
            answers = replace(answers, missing=self.missing.answer)
        if self.remember.isChecked() and self._asked[self.repeats]:
            answers = replace(answers, repeats=self.repeats.answer)
        return answers

    @property
    def decisions(self) -> Decisions:
        decisions: dict[str, MissingAnswer | RepeatAnswer] = {}
        for effect in self._intake.of(ChangeKind.MISSING):
            chosen = self.missing.answer is MissingAnswer.CANCEL and effect.name not in self._spared
            decisions[effect.name] = MissingAnswer.CANCEL if chosen else MissingAnswer.KEEP
        for effect in self._intake.of(ChangeKind.UNCLEAR):
            chosen = self.repeats.answer is RepeatAnswer.NEW and effect.name not in self._spared
            decisions[effect.name] = RepeatAnswer.NEW if chosen else RepeatAnswer.SAME
        return decisions

    def accept(self) -> None:
        arrival, decisions = self._arrival.with_answers(self.answers), self.decisions
        with suppress(Cancelled):
            self.decided = run_and_wait(
                self, tr("Reading…"), lambda _: arrival.merge(arrival.answers, decisions)
            )
            super().accept()

    def _read_again(self) -> None:
        answers = replace(self._known, open_only=self.falls.answer is True)
        with suppress(Cancelled):
            self._intake = run_and_wait(
                self, tr("Reading…"), lambda _: self._arrival.merge(answers)
            )
            self._show_effects()

    def _show_effects(self) -> None:
        self.headline.setText(summarise_import(self._intake.effects))
        self.list.show_effects(self._intake.effects)
        self._show_ticks()

    def _show_ticks(self) -> None:
        ticked = {
            ChangeKind.MISSING: self.missing.answer is MissingAnswer.CANCEL,
            ChangeKind.UNCLEAR: self.repeats.answer is RepeatAnswer.NEW,
        }
        self.list.blockSignals(True)
        for change, group in self.list.groups.items():
            for item in filter(None, map(group.child, range(group.childCount()))):
                spared = order_name_of(item) in self._spared
                state = Qt.CheckState.Unchecked if spared else Qt.CheckState.Checked
                item.setData(
                    0, Qt.ItemDataRole.CheckStateRole, state if ticked.get(change) else None
                )
        self.list.blockSignals(False)
        self.confirm_button.setEnabled(not self._asked[self.repeats] or bool(self.repeats.answer))

    def _note_tick(self, item: QTreeWidgetItem) -> None:
        if name := order_name_of(item):
            self._spared -= {name}
            self._spared |= set() if item.checkState(0) is Qt.CheckState.Checked else {name}
