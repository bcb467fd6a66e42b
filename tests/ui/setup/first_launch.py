"""Someone who starts the application for the first time, and only clicks."""

from functools import partial

from PySide6.QtCore import QStandardPaths, QTimer
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QFileDialog, QPushButton

from tests.ui.gestures import click
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.printing import printer_choice
from uzone_desktop.ui.window.getting_started import WELCOMED
from uzone_desktop.ui.window.main_window import MainWindow


class FirstLaunch:
    """The system's file and print dialogs count as one click each. Paper goes to `printed`."""

    def __init__(self, qtbot, monkeypatch, documents, files):
        self.clicks, self.printed = 0, []
        self._qtbot, self._documents, self._files = qtbot, documents, list(files)
        monkeypatch.setattr(QStandardPaths, "writableLocation", lambda _: str(documents))
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: self._choose_file())
        monkeypatch.setattr(QPrintDialog, "exec", lambda dialog: self._accept_printer(dialog))
        monkeypatch.setattr(printer_choice, "_DIALOG_NEEDS_A_PRINTER", False)
        preferences().remove(WELCOMED)
        self.window = MainWindow(Document())
        self.window.show()

    def leave(self):
        self.window.hide()
        self.window.deleteLater()

    def press_in_turn(self, *beginnings):
        """Each button as soon as it can be reached. A timer does it, since dialogs block."""
        waiting, self._pressing = list(beginnings), False

        def look():
            if waiting and not self._pressing and (button := self._button(waiting[0])):
                waiting.pop(0)
                self._pressing = True
                QTimer.singleShot(0, partial(self._press, button))

        eyes = QTimer(interval=20)
        eyes.timeout.connect(look)
        eyes.start()
        QTimer.singleShot(0, self.window.start)
        self._qtbot.waitUntil(lambda: not waiting and not self._pressing, timeout=120_000)
        eyes.stop()

    def _button(self, beginning):
        front = QApplication.activeModalWidget() or self.window
        for button in front.findChildren(QPushButton):
            reachable = button.window() is front and button.isVisible() and button.isEnabled()
            if reachable and button.text().replace("&", "").startswith(beginning):
                return button
        return None

    def _press(self, button):
        self.clicks += 1
        self._pressing = False
        click(button)

    def _choose_file(self):
        self.clicks += 1
        return str(self._files.pop(0)), ""

    def _accept_printer(self, dialog):
        self.clicks += 1
        self.printed.append(self._documents / f"{len(self.printed)}.pdf")
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(self.printed[-1]))
        return QPrintDialog.DialogCode.Accepted
