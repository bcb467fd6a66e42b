"""Widgets and dialogs that show a message to the user."""

from typing import Literal

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QFrame,
    QMessageBox,
    QPushButton,
    QWidget,
)

from uzone_desktop.ui.widgets.controls import STRETCH, column, label, row, set_role

_LONGEST_NOTICE = 320  # characters; more would push the workspace off the screen
_LONGEST_BESIDE_BUTTONS = 50
_ACROSS, _DOWN = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom


class Notice(QFrame):
    """A tinted box with a message and optional buttons. It is hidden while it has no text."""

    def __init__(self, *buttons: QPushButton) -> None:
        super().__init__()
        self._label = label(wrap=True)
        self._buttons = buttons
        self._layout = row(self._label, row(*buttons), margin=7)
        self._layout.setStretch(0, 1)
        self.setLayout(self._layout)
        self.hide()

    def text(self) -> str:
        return self._label.text()

    def say(self, text: str, tone: Literal["info", "warning", "danger"] = "info") -> None:
        """Show the text in the tone's colour. Empty text hides the notice."""
        if len(text) > _LONGEST_NOTICE:
            text = f"{text[: _LONGEST_NOTICE // 2]} … {text[-_LONGEST_NOTICE // 2 :]}"
        self._label.setText(text)
        shown = sum(not each.isHidden() for each in self._buttons)
        is_crowded = shown > 1 and len(text) > _LONGEST_BESIDE_BUTTONS
        self._layout.setDirection(_DOWN if is_crowded else _ACROSS)
        set_role(self, tone)
        self.setVisible(bool(text))

    def clear(self) -> None:
        self.say("")


class EmptyState(QWidget):
    """Fills a panel that has nothing to show yet, and says what to do next."""

    def __init__(self, title: str, advice: str, *buttons: QPushButton) -> None:
        super().__init__()
        texts = label(title, "title", wrap=True), label(advice, "muted", wrap=True)
        for text in texts:
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        layout = column(STRETCH, *texts, row(STRETCH, *buttons, STRETCH), STRETCH, margin=24)
        layout.setSpacing(14)
        self.setLayout(layout)


def message_box(
    parent: QWidget | None,
    headline: str,
    explanation: str = "",
    icon: QMessageBox.Icon = QMessageBox.Icon.Warning,
) -> QMessageBox:
    """Return a plain-text message box that has no buttons yet and is not yet shown."""
    box = QMessageBox(icon, QApplication.applicationName(), headline, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setInformativeText(explanation)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def warn(parent: QWidget | None, headline: str, explanation: str = "") -> None:
    """Show a warning in a message box, without waiting for it to be closed."""
    message_box(parent, headline, explanation).open()
