"""Qt needs an application object before it can use a font, even where there is no window."""

import sys

from PySide6.QtWidgets import QApplication


def ensure_application() -> None:
    if QApplication.instance() is None:
        # Qt's offscreen platform finds no fonts on Windows, whose own platform needs no screen.
        platform = "windows" if sys.platform == "win32" else "offscreen"
        # Not a plain QGuiApplication, with which this process could never open a window.
        QApplication(["uzone", "-platform", platform])
