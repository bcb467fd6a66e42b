from dataclasses import replace
from datetime import date, timedelta

import pypdfium2
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from tests.day.workday import stocked_project
from tests.ui.gestures import click, click_cell
from uzone_desktop.model import Settings, Solver
from uzone_desktop.model.import_settings import ImportSettings
from uzone_desktop.model.status import order_status
from uzone_desktop.storage.project_file import save_project
from uzone_desktop.text.day import status_name
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.window.main_window import MainWindow

HEADING = "Order,Due,Station,Item,Location,Quantity,Lot,Note"
PATIENCE = 60_000


class Supervisor:
    """Works a saved project in a real window. Only the system's file dialogs are stood in for."""

    def __init__(self, qtbot, monkeypatch, folder):
        self.qtbot, self.folder, self.path = qtbot, folder, folder / "Cell 4.uzone"
        self._monkeypatch, self.window = monkeypatch, None

    def start(self):
        self.window = MainWindow(Document())
        with self.qtbot.waitActive(self.window):
            self.window.show()
        self.window.start(self.path)
        self.document, self.plan = self.window.document, self.window.workspaces.plan
        self.commands = self.plan.commands

    def leave(self):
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
        self.wait(lambda: importer.dialog or importer.questions or not importer.busy)
        return importer

    def take(self, *rows, day=1):
        """The questions, if there are any."""
        importer = self.open_export(*rows, day=day)
        if importer.dialog:
            click(importer.dialog.import_button)
        self.wait(lambda: importer.questions or not importer.busy)
        return importer.questions

    def save_preview(self):
        """The text of each page."""
        printing, pdf = self.commands.printing, self.choose(self.folder / "sheets.pdf")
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
        for character in code:
            QTest.sendKeyEvent(
                QTest.KeyAction.Click,
                QApplication.focusWidget(),
                Qt.Key.Key_unknown,
                character,
                Qt.NoModifier,
            )
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)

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
        return {order.name: status_name(order_status(project, order)) for order in project.orders}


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
