"""What the small dialogs have in common."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLayout, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.widgets.controls import column, set_role


class Question(QDialog):
    """Some content above one main button and Cancel."""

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
        layout = column(*parts, self._buttons, margin=12)
        layout.setSpacing(10)
        self.setLayout(layout)

    def ask(self) -> bool:
        """Whether it was confirmed. Read the answer at once: the dialog is then deleted."""
        confirmed = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return confirmed
