"""The To check list: every open question, each with the buttons that answer it."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby, starmap

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QLayout, QPushButton, QWidget

from uzone_desktop.day.due_parts import can_print_rest
from uzone_desktop.day.to_check import (
    Check,
    checks_of_waiting_orders,
    count_orders_by_empty_stillage,
    sort_checks,
)
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model.questions import Answer, Question
from uzone_desktop.text.names import with_whole_codes
from uzone_desktop.text.to_check import answer_name, group_checks, question_text
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.prompts import Prompt
from uzone_desktop.ui.orders.orders_model import OrdersModel
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    escape_mnemonic,
    label,
    panel,
    row,
    scroll_area,
    set_role,
)

_MOST_DESCRIBED = 60  # orders of one question
_MOST_SHOWN = 10  # entries of one question; the next ones follow as these are answered


class ToCheckPanel(QWidget):
    """Shows a card for each kind of question. It only reports the answers; it changes nothing."""

    count_changed = Signal(int)
    answered = Signal(list, object, bool)  # the `Check`s, the `Answer`, and whether for good
    rest_requested = Signal(list)  # the held orders to print without what holds them
    refilled = Signal(int)  # a stillage that was out of use
    orders_chosen = Signal(list)  # their names
    correction_requested = Signal(str)

    def __init__(self, document: Document, orders: OrdersModel) -> None:
        super().__init__()
        self._document, self._orders = document, orders
        self.checks: list[Check] = []
        self.count = 0
        self._shown: object = None
        self._area = scroll_area(QWidget())
        self._area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setLayout(column(label(tr("To check"), "heading"), self._area))
        orders.rearranged.connect(self._refresh)
        document.changed.connect(self._follow_waiting_orders)
        document.prompts_changed.connect(self._refresh)
        self._waiting = document.project.waiting
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_cards()

    def _follow_waiting_orders(self) -> None:
        if self._waiting is not self._document.project.waiting:
            self._refresh()

    def _refresh(self) -> None:
        project = self._document.project
        self._waiting = project.waiting
        of_orders = (check for each in self._orders.known.values() for check in each.checks)
        self.checks = sort_checks([*checks_of_waiting_orders(project), *of_orders])
        if (count := len(self.checks) + len(self._document.prompts)) != self.count:
            self.count = count
            self.count_changed.emit(count)
        if self.isVisible():
            self._show_cards()

    def _show_cards(self) -> None:
        prompts = list(self._document.prompts.values())
        groups = [list(checks) for _, checks in groupby(self.checks, key=lambda c: c.question)]
        project = self._document.project
        entries = [group_checks(project, g[:_MOST_DESCRIBED])[:_MOST_SHOWN] for g in groups]
        texts = [[facts for _, facts in each] for each in entries]
        empty = sorted(count_orders_by_empty_stillage(project, self.checks).items())
        stocked = project.zone.out_of_use.intersection(project.items_by_stillage)
        unneeded = sorted(stocked.difference(stillage for stillage, _ in empty))
        asked = [(check.question, check.order.name) for check in self.checks]
        shown = prompts, asked, texts, empty, unneeded
        if shown == self._shown:
            return
        self._shown = shown
        cards = [*map(_prompt_card, prompts), *starmap(self._empty_stillage_card, empty)]
        cards += map(self._question_card, groups, entries)
        position = self._area.verticalScrollBar().value()
        if old := self._area.takeWidget():
            old.deleteLater()  # one of its buttons may have led here
        cards = cards or [label(tr("There is nothing to check."), "muted")]
        cards += (self._empty_stillage_card(stillage, 0) for stillage in unneeded[:_MOST_SHOWN])
        self._area.setWidget(panel(column(*cards, STRETCH)))
        self._area.verticalScrollBar().setValue(position)

    def _question_card(
        self, checks: list[Check], entries: Sequence[tuple[list[Check], str]]
    ) -> QWidget:
        question = checks[0].question
        heading = label(question_text(question), wrap=True)
        heading.setStyleSheet("font-weight: 600;")
        layout = column(heading, margin=8)
        for_good = QCheckBox(tr("Give this answer for later files too"))
        # These two say what the ERP's files mean, which does not differ from order to order.
        for_good.setChecked(question in (Question.REPEAT, Question.SHRUNK))
        if any(check.can_answer_for_good for check in checks):
            layout.addWidget(for_good)
        if len(entries) > 1 and (buttons := self._buttons(checks, for_good.isChecked)):
            layout.addLayout(
                column(label(tr("All {count}:", count=len(checks))), row(*buttons, STRETCH))
            )
        for alike, words in entries:
            layout.addSpacing(6)
            layout.addLayout(self._entry(alike, words, for_good.isChecked))
        if (more := len(checks) - sum(len(alike) for alike, _ in entries)) > 0:
            layout.addWidget(label(tr("and {count} more", count=more), "muted"))
        return panel(layout, "card")

    def _empty_stillage_card(self, stillage: int, orders: int) -> QWidget:
        location = self._document.project.zone.label(stillage)
        needed = trn(
            "{count} order in this list needs it. If it will be filled soon, you can simply wait.",
            "{count} orders in this list need it. If it will be filled soon, you can simply wait.",
            orders,
        )
        words = [tr("{location} is empty.", location=location), *([needed] if orders else [])]
        text = escape_mnemonic(tr("{location} is filled again", location=location))
        refilled = button(text, partial(self.refilled.emit, stillage))
        facts = label(with_whole_codes(" ".join(words)), wrap=True)
        return panel(
            column(facts, row(refilled, STRETCH), margin=8), "warning" if orders else "card"
        )

    def _entry(self, checks: list[Check], words: str, is_for_good: Callable[[], bool]) -> QLayout:
        names = [check.order.name for check in checks]
        title = names[0][:40]
        if len(names) > 1:
            title = tr("{order} and {count} more", order=names[0][:24], count=len(names) - 1)
        name = button(escape_mnemonic(title), partial(self.orders_chosen.emit, names))
        set_role(name, "link")
        buttons = self._buttons(checks, is_for_good)
        layout = column(
            row(name, STRETCH), label(with_whole_codes(words), wrap=True), row(*buttons, STRETCH)
        )
        layout.setSpacing(3)
        return layout

    def _buttons(self, checks: list[Check], is_for_good: Callable[[], bool]) -> list[QPushButton]:
        question, project = checks[0].question, self._document.project
        keys = [(check.question, check.order.name, check.order.due) for check in checks]

        def current() -> list[Check]:
            """Return these entries with their orders as they are now, which a card may not have."""
            return [c for c in self.checks if (c.question, c.order.name, c.order.due) in keys]

        def answer(given: Answer) -> None:
            self.answered.emit(current(), given, is_for_good())

        buttons = [button(answer_name(each), partial(answer, each)) for each in question.answers]
        if question is Question.HELD:
            if not count_orders_by_empty_stillage(project, checks):
                correct = partial(self.correction_requested.emit, checks[0].order.name)
                buttons.append(button(tr("Correct it"), correct))
            if any(can_print_rest(project, check.order) for check in checks):
                rest = button(
                    tr("Print the other lines…"),
                    lambda: self.rest_requested.emit([c.order for c in current()]),
                )
                buttons.append(rest)
        return buttons


def _prompt_card(prompt: Prompt) -> QWidget:
    buttons = [button(answer.label, answer.act) for answer in prompt.answers]
    return panel(column(label(prompt.text, wrap=True), row(*buttons, STRETCH), margin=8), "warning")
