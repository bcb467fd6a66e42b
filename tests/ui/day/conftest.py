from dataclasses import replace
from datetime import date, timedelta

import pypdfium2
import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QPushButton

from tests.day.workday import stocked_project
from tests.ui.gestures import click, click_cell
from tests.ui.scanning.keyboard import Keyboard
from uzone_desktop.model import Settings, Solver
from uzone_desktop.model.import_settings import ImportSettings
from uzone_desktop.storage.project_file import save_project
from uzone_desktop.text.day import order_state_name
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.window.main_window import MainWindow

HEADING = "Order,Due,Station,Item,Location,Quantity,Lot,Note"
PATIENCE = 30_000


class Supervisor:
    """Works a saved project in a real window. Only the system's file dialogs are stood in for."""

    def __init__(self, qtbot, monkeypatch, folder):
        self.qtbot, self.folder, self.path = qtbot, folder, folder / "Cell 4.uzone"
        self._monkeypatch, self.window = monkeypatch, None
        self.keyboard = Keyboard()

    def start(self):
        self.window = MainWindow(Document())
        with self.qtbot.waitActive(self.window):
            self.window.show()
        self.window.start(self.path)
        self.document, self.plan = self.window.document, self.window.workspaces.plan
        self.commands = self.plan.commands

    def leave(self):
        self.wait(lambda: not self.window.session.saver.running)
        self.window.session.watcher.watch(None)
        self.window.hide()
        self.window.deleteLater()

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def choose(self, path):
        for name in ("getOpenFileName", "getSaveFileName"):
            self._monkeypatch.setattr(QFileDialog, name, lambda *_, **__: (str(path), ""))
        return path

    def export(self, *rows, day=1, path=None):
        """In a row, @ stands for the due day."""
        due = str(date.today() + timedelta(days=day))
        path = path or self.folder / "export.csv"
        path.write_text("\n".join([HEADING, *rows, ""]).replace("@", due), encoding="utf-8")
        return path

    def open_export(self, *rows, day=1):
        """Up to the first dialog, if one opens."""
        importer = self.commands.importer
        self.choose(self.export(*rows, day=day))
        click(self.commands.open_button)
        self.wait(lambda: importer.dialog or not importer.busy)
        return importer

    def take(self, *rows, day=1):
        """Import the rows, and return the To check list."""
        importer = self.open_export(*rows, day=day)
        if importer.dialog:
            click(importer.dialog.import_button)
        self.wait(lambda: not importer.busy)
        return self.checks()

    def checks(self):
        self.wait(lambda: self.plan.orders.model.current)
        return [(each.order.name, each.question.value) for each in self.plan.day.to_check.checks]

    def answer(self, text, index=0):
        """Click a button in the To check list. Of several, the first answers for all orders."""
        if not self.plan.side.to_check_button.isChecked():
            click(self.plan.side.to_check_button)
        QApplication.processEvents()
        buttons = self.plan.day.to_check.findChildren(QPushButton)
        click([each for each in buttons if each.text() == text and each.isVisible()][index])

    def end_shift(self, *, all_picked):
        def end(dialog):
            if all_picked:
                QTest.keyClick(dialog.all, " ")
            click(dialog.confirm_button)

        self.answering(self.plan.day.end_shift.trigger, end)

    def settle(self):
        self.wait(lambda: not (self.window.session.saver.running or self.plan.shift.worker.busy))

    @property
    def scan_answer(self):
        answer = self.plan.day.scanner.feedback.answer
        return f"{answer.headline} {answer.detail}" if answer else ""

    def save_preview(self):
        """The text of each page."""
        printing, pdf = self.plan.print_commands.printing, self.choose(self.folder / "sheets.pdf")
        self.wait(lambda: QApplication.activeModalWidget() is printing.preview is not None)
        with self.qtbot.waitSignal(printing.announced, timeout=PATIENCE):
            click(printing.preview.save_button)
        self.wait(lambda: QApplication.activeModalWidget() is None)
        with pypdfium2.PdfDocument(pdf.read_bytes()) as pages:
            return [" ".join(page.get_textpage().get_text_range().split()) for page in pages]

    def print(self):
        click(self.commands.print_button)
        return self.save_preview()

    def select(self, name):
        click_cell(self.plan.orders.view, self.listed().index(name))

    def press(self, keys):
        self.activate()
        QTest.keySequence(QApplication.focusWidget(), QKeySequence(keys))

    def scan(self, code):
        self.activate()
        self.keyboard.scan(code)

    def activate(self):
        self.window.activateWindow()
        QApplication.processEvents()  # offscreen, a closed waiting dialog may still have the focus
        assert QTest.qWaitForWindowActive(self.window)

    def answering(self, act, answer):
        """Do something that opens a modal dialog, and give that to `answer`, or click this text."""
        seen = []

        def look():
            dialog = QApplication.activeModalWidget()
            if dialog and not seen and type(dialog).__name__ != "WaitingDialog":
                seen.append(dialog.informativeText() if isinstance(dialog, QMessageBox) else "")
                if callable(answer):
                    return answer(dialog)
                click(next(b for b in dialog.buttons() if b.text().replace("&", "") == answer))
            return None

        timer = QTimer(interval=10)
        timer.timeout.connect(look)
        timer.start()
        act()
        timer.stop()
        return seen[0]

    def listed(self):
        return [row.order.name for row in self.plan.orders.model.rows]

    def states(self):
        project = self.document.project
        return {order.name: order_state_name(project, order) for order in project.orders}


@pytest.fixture
def supervisor(qtbot, monkeypatch, tmp_path):
    supervisor = Supervisor(qtbot, monkeypatch, tmp_path)
    quick = Settings(solver=Solver.DP)
    save_project(
        supervisor.path, replace(stocked_project(), settings=quick, routine=ImportSettings())
    )
    supervisor.start()
    yield supervisor
    supervisor.leave()
