"""The window's part of `uzone self-test`: it is built and painted, but never put on a screen."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QFontDatabase, QIcon
from PySide6.QtWidgets import QApplication, QTabWidget, QWidget

from uzone_desktop.drawing.fonts import ensure_application
from uzone_desktop.model import Project
from uzone_desktop.paths import RESOURCES
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import stop_all_jobs
from uzone_desktop.ui.window.main_window import MainWindow
from uzone_desktop.ui.window.workspaces import Workspace

_TIMEOUT_SECONDS = 60


def draw_every_workspace(project: Project) -> None:
    """Plan the first order and paint each tab of each workspace. Raise if any of that fails."""
    ensure_application()
    if not QFontDatabase.families():
        raise RuntimeError("Qt finds no fonts")
    if QIcon(str(RESOURCES / "icons" / "application.svg")).pixmap(32).isNull():
        raise RuntimeError("Qt cannot draw the application's icon")
    document = Document(project)
    with _raising_errors_of_slots(), _unseen_window(document) as window:
        _wait_until(lambda: bool(document.current_order and document.current_order.plan))
        for workspace in Workspace:
            window.workspaces.switch_to(workspace)
            _paint_every_tab(window.workspaces.widget(workspace))


@contextmanager
def _raising_errors_of_slots() -> Iterator[None]:
    """Raise the first error of a Qt slot at the end, which Qt would only print."""
    errors: list[BaseException] = []
    before, sys.excepthook = sys.excepthook, lambda _kind, error, _trace: errors.append(error)
    try:
        yield
    finally:
        sys.excepthook = before
        if errors:
            raise errors[0]


@contextmanager
def _unseen_window(document: Document) -> Iterator[MainWindow]:
    window = MainWindow(document)
    window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    try:
        window.show()
        yield window
    finally:
        window.close()
        stop_all_jobs()
        window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _wait_until(done: Callable[[], bool]) -> None:
    deadline = time.monotonic() + _TIMEOUT_SECONDS
    while not done():
        if time.monotonic() > deadline:
            raise TimeoutError("the window has not planned its order")
        QApplication.processEvents()
        time.sleep(0.01)


def _paint_every_tab(workspace: QWidget) -> None:
    _paint(workspace)
    for tabs in workspace.findChildren(QTabWidget):
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            _paint(workspace)


def _paint(widget: QWidget) -> None:
    QApplication.processEvents()
    picture = widget.grab().toImage()
    blank = picture.copy()
    blank.fill(picture.pixelColor(0, 0))
    if picture == blank:
        raise RuntimeError(f"{type(widget).__name__} is blank")
