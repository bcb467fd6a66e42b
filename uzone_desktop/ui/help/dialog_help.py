"""F1 inside dialogs, which the menu's shortcut does not reach."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from uzone_desktop.ui.help.window import HelpWindow

_PAGES = {  # by the package of `ui` that a dialog comes from
    "setup": "setup.md",
    "zone": "zone.md",
    "settings": "zone.md",
    "importing": "importing.md",
    "printing": "printing.md",
    "day": "shift.md",
    "session": "projects.md",
    "train": "training.md",
    "advise": "advice.md",
}
_KEY_NAME = "help key"
_DIRECT = Qt.FindChildOption.FindDirectChildrenOnly


class DialogHelp(QObject):
    """Adds the F1 shortcut to each dialog when it becomes active."""

    def __init__(self, window: QWidget, usual_page: Callable[[], str]) -> None:
        super().__init__(window)
        self._usual_page = usual_page
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        # Not an event filter: that would take every event of the application through Python.
        application.focusWindowChanged.connect(self._add_shortcut)

    def _add_shortcut(self) -> None:
        dialog = QApplication.activeWindow()
        if not isinstance(dialog, QDialog) or isinstance(dialog, HelpWindow):
            return
        if not dialog.findChild(QShortcut, _KEY_NAME, _DIRECT):
            key = QShortcut(QKeySequence(Qt.Key.Key_F1), dialog)
            key.setObjectName(_KEY_NAME)
            key.activated.connect(self._show_manual)

    def _show_manual(self) -> None:
        """Open the manual as a child of the dialog, because a modal dialog blocks other windows."""
        dialog = self.sender().parent()
        assert isinstance(dialog, QDialog)
        manual = dialog.findChild(HelpWindow, options=_DIRECT)
        if not manual:
            manual = HelpWindow(dialog)
            dialog.finished.connect(manual.close)
        manual.open_at(next(_pages_about(dialog), None) or self._usual_page())


def _pages_about(widget: QWidget | None) -> Iterator[str]:
    """Yield the pages about the widget and then about its parents. A message box has no page."""
    while widget:
        package = type(widget).__module__.removeprefix("uzone_desktop.ui.").partition(".")[0]
        if package in _PAGES:
            yield _PAGES[package]
        widget = widget.parentWidget()
