"""Fonts sized in the painter's own units: pixels on screen, points on a scaled page."""

import sys
from functools import lru_cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter
from PySide6.QtWidgets import QApplication

CAPITAL_MIDDLE = 0.355  # of the size: from the baseline to the middle of capitals and figures


def sized_font(size: float, *, bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(max(1, round(size)))
    font.setBold(bold)
    # Unhinted text measures the same at every resolution and screen scaling.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # A PDF would hold "fi" as one character, and a search for "Profil" would miss it.
    font.setFeature(QFont.Tag("liga"), 0)
    return font


@lru_cache(maxsize=20_000)
def text_width(text: str, size: int, bold: bool = False) -> float:
    return QFontMetricsF(sized_font(size, bold=bold)).horizontalAdvance(text)


def write_centred(
    painter: QPainter, x: float, y: float, text: str, size: int, bold: bool = False
) -> None:
    """In the painter's font, which is of that size. Far cheaper than Qt's own centring."""
    painter.drawText(QPointF(x - text_width(text, size, bold) / 2, y + CAPITAL_MIDDLE * size), text)


def ensure_application() -> None:
    if QApplication.instance() is None:
        # Qt's offscreen platform finds no fonts on Windows, whose own platform needs no screen.
        platform = "windows" if sys.platform == "win32" else "offscreen"
        # Not a plain QGuiApplication, with which this process could never open a window.
        QApplication(["uzone", "-platform", platform])
