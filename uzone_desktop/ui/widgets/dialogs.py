"""Dialogs that ask the user to confirm or cancel."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout, QMessageBox, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.widgets.controls import column, set_role
from uzone_desktop.ui.widgets.messages import message_box


class ConfirmDialog(QDialog):
    """A dialog with some content above one main button and Cancel."""

    def __init__(self, parent: QWidget | None, title: str, confirmation: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._buttons = QDialogButtonBox()
        self.confirm_button = self._buttons.addButton(
            confirmation, QDialogButtonBox.ButtonRole.AcceptRole
        )
        self.confirm_button.setDefault(True)
        set_role(self.confirm_button, "primary")
        self._buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    def lay_out(self, *parts: QWidget | QLayout) -> None:
        """Put these parts in a column above the buttons."""
        layout = column(*parts, self._buttons, margin=12)
        layout.setSpacing(10)
        self.setLayout(layout)

    def ask(self) -> bool:
        """Show the dialog and return whether it was confirmed.

        Read its fields at once afterwards, because it is about to be deleted.
        """
        confirmed = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return confirmed


def confirm(parent: QWidget, question: str, consequences: str, verb: str) -> bool:
    """Ask a question with a button named `verb` and Cancel, and return whether it was confirmed.

    Enter does not confirm, since a scanner may send it.
    """
    return choose(parent, question, consequences, verb) == 0


def choose(parent: QWidget, question: str, explanation: str, *answers: str) -> int | None:
    """Return the index of the answer that is clicked, or None for Cancel, which Enter gives."""
    box = message_box(parent, question, explanation, QMessageBox.Icon.Question)
    clicked: list[int] = []
    for index, answer in enumerate(answers):
        button = box.addButton(answer, QMessageBox.ButtonRole.AcceptRole)
        button.clicked.connect(lambda _=False, at=index: clicked.append(at))
        set_role(button, None if index else "primary")
    box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.exec()
    return clicked[0] if clicked else None
