"""Starts Qt and shows the window."""

import logging
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from uzone_desktop.paths import RESOURCES
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.error_log import log_errors
from uzone_desktop.ui.common.language import apply_language, preferred_language
from uzone_desktop.ui.common.responsiveness import create_application
from uzone_desktop.ui.common.theme import follow_system_theme
from uzone_desktop.ui.common.workers import stop_all_jobs
from uzone_desktop.ui.session.error_reporter import ErrorReporter
from uzone_desktop.ui.window.main_window import MainWindow


def run(path: Path | None = None) -> int:
    """Show the window until it is closed, with this project or pick list. Return the exit code."""
    with log_errors():
        try:
            return _run_application(path)
        except Exception:
            logging.getLogger(__name__).exception("The window could not be started")
            raise
        finally:
            stop_all_jobs()


def _run_application(path: Path | None) -> int:
    application = create_application(sys.argv[:1])
    application.setApplicationName("U-Zone Desktop")
    application.setWindowIcon(QIcon(str(RESOURCES / "icons" / "application.svg")))
    follow_system_theme(application)
    reopening = True
    while reopening:
        reopening, path = _show_window(application, path)
    return 0


def _show_window(application: QApplication, path: Path | None) -> tuple[bool, Path | None]:
    """Show one window until it is closed.

    Returns:
        Whether to open it again in another language, and the project to show then.
    """
    apply_language(application, preferred_language())
    window = MainWindow(Document())
    application.commitDataRequest.connect(window.prepare_for_log_off)
    with ErrorReporter(window, window.session.autosave.update_now).installed():
        window.show_as_last_time()
        QTimer.singleShot(0, window, lambda: window.start(path))
        application.exec()
    stop_all_jobs()
    # Its destructor signals, to slots that would then read what is left of it.
    window.document.undo_stack.blockSignals(True)
    window.deleteLater()
    return window.wants_reopening, window.session.reopening_path
