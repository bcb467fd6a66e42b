"""Plays the Train workspace with the mouse and the keyboard, as a trainee does."""

import time

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from uzone_desktop.training.profile import TrainingMode
from uzone_desktop.ui.train.menus import WaitingPage

LEFT = Qt.MouseButton.LeftButton


def wait_until(condition):
    for _ in range(3000):
        QApplication.processEvents()
        if value := condition():
            return value
        QTest.qWait(5)
        time.sleep(0.005)  # lets a worker's thread run
    raise TimeoutError


class Player:
    def __init__(self, workspace, document):
        self.workspace, self.document = workspace, document

    @property
    def page(self):
        QApplication.processEvents()
        return self.workspace.page

    def press(self, *keys, modifier=Qt.KeyboardModifier.NoModifier):
        for key in keys:
            QTest.keyClick(
                wait_until(QApplication.focusWidget), getattr(Qt.Key, f"Key_{key}"), modifier
            )

    def type(self, text, end="Return"):
        QTest.keyClicks(wait_until(QApplication.focusWidget), text)
        self.press(end)

    def click(self, widget, position=None):
        QTest.mouseClick(widget, LEFT, pos=position or widget.rect().center())

    def choose(self, row):
        grid = self.page.grid
        grid.scrollToItem(grid.item(row))
        self.click(grid.viewport(), grid.visualItemRect(grid.item(row)).center())
        wait_until(lambda: not isinstance(self.page, WaitingPage))
        return self.page

    def open(self, mode, row=None):
        page = self.choose(list(TrainingMode).index(mode))
        return page if row is None else self.choose(row)

    def tap_stillage(self, stillage):
        view = self.page.map
        self.click(view, view.viewport.stillage_box(stillage).center().toPoint())

    def tap_depot(self):
        self.click(self.page.map, self._position(self.page.attempt.depot))

    def drag_depot(self, point):
        view = self.page.map
        QTest.mousePress(view, LEFT, pos=self._position(self.page.attempt.depot))
        QTest.mouseMove(view, self._position(point) - QPoint(15, 0))
        QTest.mouseMove(view, self._position(point))
        QTest.mouseRelease(view, LEFT, pos=self._position(point))

    def pick_in_turn(self, indices):
        """Back to the depot whenever the next pick does not fit, and at the end."""
        page = self.page
        for index in indices:
            if not page.attempt.fits(index):
                self.tap_depot()
            self.tap_stillage(page.problem.picks[index].stillage)
        self.tap_depot()

    def answer_all(self, wrong=0):
        """In Read a change, with so many mistakes."""
        page = self.page
        while self.page is page:
            replies, missing = page.question.replies, page.index < wrong
            at = next(
                at for at, reply in enumerate(replies) if (reply != page.question.right) == missing
            )
            self.press("ABC"[at], "Return")

    def _position(self, point):
        return self.page.map.viewport.position(point).toPoint()
