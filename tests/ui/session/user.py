"""Someone at the window, who presses keys and answers dialogs as a test has told them to."""

from collections import deque
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QLineEdit, QPushButton

from uzone_desktop.ui.widgets.progress import WaitingDialog


class User(QObject):
    def __init__(self):
        super().__init__()
        self.answers = deque()  # a button's text, or a path to type into a file dialog
        self.read = []  # the text of each dialog answered
        self.surprises = []
        self._patient = True
        self._timer = QTimer(self, interval=5)
        self._timer.timeout.connect(self._look)
        self._timer.start()

    def will_answer(self, *answers):
        self.answers.extend(answers)

    def give_up_waiting(self):
        """Once."""
        self._patient = False
        self.will_answer("Cancel")

    def turn_to(self, window):
        window.activateWindow()
        # Offscreen, a closed waiting dialog keeps the focus, and its parent passes for active.
        QApplication.processEvents()
        assert QTest.qWaitForWindowActive(window)

    def press(self, window, keys):
        self.turn_to(window)
        QTest.keySequence(window.focusWidget() or window, QKeySequence(keys))

    def choose(self, menu, text):
        entry = menu_entry(menu, text)
        QTest.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(entry).center())

    def leave(self):
        self._timer.stop()
        assert not self.surprises, self.surprises
        assert not self.answers, self.answers

    def _look(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or (self._patient and isinstance(dialog, WaitingDialog)):
            return
        self._patient |= isinstance(dialog, WaitingDialog)
        text = "\n".join(label.text() for label in dialog.findChildren(QLabel))
        self.read.append(text)
        answer = self.answers.popleft() if self.answers else None
        buttons = {each.text().replace("&", ""): each for each in dialog.findChildren(QPushButton)}
        if isinstance(answer, Path) and isinstance(dialog, QFileDialog):
            name = dialog.findChild(QLineEdit, "fileNameEdit")
            name.setText(str(answer))
            QTest.keyClick(name, Qt.Key.Key_Return)
        elif answer in buttons:
            QTest.mouseClick(buttons[answer], Qt.MouseButton.LeftButton)
        elif isinstance(answer, Qt.Key):
            QTest.keyClick(dialog, answer)
        else:
            self.surprises.append((text, answer))
            dialog.reject()


def menu_entry(menu, text):
    if not menu.isVisible():
        menu.popup(menu.parentWidget().pos())
    return next(each for each in menu.actions() if text in each.text().replace("&", ""))
