"""The preview's questions, each on a tinted line with its answers."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from uzone_desktop.importing import DecimalMark, parse_number
from uzone_desktop.language.numbers import decimal_separator
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Refusal
from uzone_desktop.model.quantities import require_pack_size
from uzone_desktop.ui.importing.questions import ChoicesEdit, PreviewQuestion
from uzone_desktop.ui.widgets.controls import (
    button,
    column,
    escape_mnemonic,
    label,
    panel,
    row,
    set_role,
)

_LONGEST_ANSWER, _LONGEST_QUESTION = 40, 300  # characters; the file's own text may be of any length
_SIZE_WIDTH = 90


class QuestionsPanel(QWidget):
    answered = Signal(object)  # the answer's `ChoicesEdit`

    def __init__(self) -> None:
        super().__init__()
        self._lines: list[QWidget] = []
        self._layout = column()
        self._layout.setSpacing(4)
        self.setLayout(self._layout)
        self.setAccessibleName(tr("Questions"))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def show_questions(self, questions: Sequence[PreviewQuestion]) -> None:
        for line in self._lines:
            line.setParent(None)
            line.deleteLater()
        self._lines = [self._line(question) for question in questions]
        previous: QWidget = self
        for line in self._lines:
            self._layout.addWidget(line)
            line.show()
            for control in line.findChildren(QWidget):
                if control.focusPolicy() != Qt.FocusPolicy.NoFocus:
                    self.setTabOrder(previous, control)
                    previous = control
        self.setVisible(bool(questions))

    def take_focus(self) -> bool:
        """Focus the panel and not an answer, so that an Enter out of habit answers nothing."""
        if self._lines:
            (self._lines[0].findChild(QLineEdit) or self).setFocus()
        return bool(self._lines)

    def _line(self, question: PreviewQuestion) -> QWidget:
        controls: list[QWidget] = [
            button(
                escape_mnemonic(f"{answer.text:.{_LONGEST_ANSWER}}"),
                partial(self.answered.emit, answer.effect),
            )
            for answer in question.answers
        ]
        if question.with_size:
            controls += self._size_entry(question.with_size)
        layout = row(label(f"{question.text:.{_LONGEST_QUESTION}}", wrap=True), *controls)
        layout.setContentsMargins(8, 4, 4, 4)
        layout.setStretch(0, 1)
        line = panel(layout)
        set_role(line, "warning")
        return line

    def _size_entry(self, with_size: Callable[[Decimal], ChoicesEdit]) -> list[QWidget]:
        entry = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight, placeholderText=tr("Pack size"))
        entry.setAccessibleName(tr("Pack size"))
        entry.setMinimumWidth(_SIZE_WIDTH)
        entry.setMaximumWidth(_SIZE_WIDTH + _SIZE_WIDTH // 2)

        def answer() -> None:
            if size := _size(entry.text()):
                self.answered.emit(with_size(size))

        remember = button(tr("Remember"), answer)
        remember.setEnabled(False)
        entry.textChanged.connect(lambda text: remember.setEnabled(bool(_size(text))))
        entry.returnPressed.connect(answer)
        return [entry, remember]


def _size(text: str) -> Decimal | None:
    try:
        size = parse_number(text, DecimalMark(decimal_separator())) or Decimal(0)
        require_pack_size(size, "")
    except Refusal:
        return None
    return size
