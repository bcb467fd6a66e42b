"""A window that can print, and someone who sits at it."""

import threading
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from tests.drawing.sheets.shifts import shift
from uzone_desktop.drawing.sheets.booklet import PageRenderer
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.printing import Printing
from uzone_desktop.ui.printing.preview import PrintPreviewDialog
from uzone_desktop.ui.widgets.progress import WaitingDialog


class Desk:
    """Three planned orders, of a page each."""

    def __init__(self, qtbot, monkeypatch):
        self.qtbot, self._monkeypatch = qtbot, monkeypatch
        self.window, self.document = QWidget(), Document(shift(3, lines=4))
        self.printing = Printing(self.document, self.window)
        self.announcements = []
        self.printing.announced.connect(self.announcements.append)
        qtbot.addWidget(self.window)
        self.window.resize(1366, 700)
        self.window.show()

    @property
    def names(self):
        return list(self.document.project.orders_by_name)

    @property
    def sheets(self):
        return [sheet for order in self.document.project.orders for sheet in order.sheets]

    @property
    def recorded(self):
        assert all(sheet.in_transit is None for sheet in self.sheets)
        return [sheet.code for sheet in self.sheets]

    def change(self, index, **changes):
        project = self.document.project
        orders = list(project.orders)
        orders[index] = replace(orders[index], **changes)
        self.document.load(replace(project, orders=tuple(orders)))

    def click(self, button):
        assert button.isVisible()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)

    def previews(self):
        return [each for each in self.window.findChildren(PrintPreviewDialog) if each.isVisible()]

    def preview(self):
        [dialog] = self.previews()
        self.qtbot.waitUntil(lambda: not dialog.worker.busy, timeout=60_000)
        return dialog

    def message(self):
        """Reads it and closes it."""
        boxes = [box for box in self.window.findChildren(QMessageBox) if box.isVisible()]
        text = " ".join(f"{box.text()} {box.informativeText()}" for box in boxes)
        for box in boxes:
            box.accept()
        return text

    def will_cancel_during_page(self, number):
        clicked, painted, paint = threading.Event(), [], PageRenderer.paint

        def paint_slowly(edition, painter, page):
            if threading.current_thread() is not threading.main_thread():
                painted.append(page)
                assert len(painted) != number or clicked.wait(60)
            paint(edition, painter, page)

        def look():
            dialog = QApplication.activeModalWidget()
            if len(painted) == number and isinstance(dialog, WaitingDialog):
                timer.stop()
                self.click(dialog.cancel_button)
                clicked.set()

        self._monkeypatch.setattr(PageRenderer, "paint", paint_slowly)
        timer = QTimer(self.window, interval=5)
        timer.timeout.connect(look)
        timer.start()
