"""An importer, and the things that a user does with its dialog."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from tests.importing.helpers import STOCKED
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.importing import Importer

LEFT, Key = Qt.MouseButton.LeftButton, Qt.Key


class Desk:
    def __init__(self, qtbot, folder):
        self.qtbot, self.folder = qtbot, folder
        self.window = QWidget()
        qtbot.addWidget(self.window)
        self.window.show()
        self.document = Document(STOCKED)
        self.importer = Importer(self.document, self.window)

    @property
    def dialog(self):
        return self.importer.dialog

    def file(self, text, encoding="utf-8", name="list.csv"):
        (self.folder / name).write_text(text, encoding=encoding)
        return self.folder / name

    def open(self, text, encoding="utf-8"):
        self.importer.import_pick_list(self.file(text, encoding))
        self.settle()

    def settle(self):
        QApplication.processEvents()
        self.qtbot.waitUntil(self._waits_for_the_user, timeout=30_000)
        if self.dialog:
            self.dialog.activateWindow()
            self.qtbot.waitUntil(lambda: QApplication.activeWindow() is self.dialog)

    def _waits_for_the_user(self):
        return not (self.dialog or self.importer).busy

    def answer(self, text):
        buttons = self.dialog.questions.findChildren(QPushButton)
        self.click(next(button for button in buttons if button.text() == text))

    def click(self, widget, position=None):
        self.qtbot.mouseClick(widget, LEFT, pos=position or widget.rect().center())
        self.settle()

    def press(self, key):
        self.qtbot.keyClick(QApplication.focusWidget(), key)
        self.settle()

    def select_cell(self, row, column):
        cells = self.dialog.cells
        self.click(cells.viewport(), cells.visualRect(cells.model().index(row, column)).center())

    def type(self, text):
        for letter in text:
            self.qtbot.keyClicks(QApplication.focusWidget(), letter)

    def choose(self, chooser, text):
        chooser.setFocus()
        steps = chooser.findText(text) - chooser.currentIndex()
        assert chooser.isVisible()
        assert chooser.findText(text) >= 0
        self.press(Key.Key_Space)
        for _ in range(abs(steps)):
            self.qtbot.keyClick(chooser.view(), Key.Key_Down if steps > 0 else Key.Key_Up)
        self.qtbot.keyClick(chooser.view(), Key.Key_Return)
        self.settle()

    def confirm(self):
        self.click(self.dialog.import_button)

    def verdict(self, row):
        return self.dialog.cells.model().index(row, 0).data().replace("\xa0", " ")

    def lines(self, name):
        order = self.document.project.orders_by_name[name]
        return [(line.item, line.quantity, line.unit_weight) for line in order.lines]
