"""Starts Qt and shows the window."""

import sys
from pathlib import Path

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from uzone_desktop.paths import RESOURCES
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.main_window import MainWindow
from uzone_desktop.ui.theme import follow_system_theme
from uzone_desktop.ui.workers import stop_all_jobs


def run(path: Path | None = None) -> int:
    application = QApplication(sys.argv[:1])
    application.setApplicationName("U-Zone Desktop")
    application.setWindowIcon(QIcon(str(RESOURCES / "icons" / "application.svg")))
    follow_system_theme(application)
    window = MainWindow(Document())
    window.show()
    try:
        return application.exec()
    finally:
        stop_all_jobs()
