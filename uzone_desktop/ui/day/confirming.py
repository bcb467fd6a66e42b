"""Asking before a step that Undo cannot take back."""

from PySide6.QtWidgets import QMessageBox, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.widgets.controls import set_role
from uzone_desktop.ui.widgets.messages import message_box


def confirm(parent: QWidget, question: str, consequences: str, verb: str) -> bool:
    """Enter does not confirm, since a scanner may send it."""
    box = message_box(parent, question, consequences, QMessageBox.Icon.Question)
    clicked: list[bool] = []
    yes = box.addButton(verb, QMessageBox.ButtonRole.AcceptRole)
    yes.clicked.connect(lambda: clicked.append(True))
    set_role(yes, "primary")
    box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.exec()
    return bool(clicked)
