"""Creates and measures fonts in the painter's units: pixels on screen, and points on paper."""

import sys
from functools import lru_cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter
from PySide6.QtWidgets import QApplication

CAPITAL_MIDDLE = 0.355  # of the size: from the baseline to the middle of capitals and figures


@lru_cache(maxsize=256)
def sized_font(size: float, *, bold: bool = False) -> QFont:
    """Return the application's font at a size in the painter's units. Do not change it."""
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
    """Return the width of one line of text, in the same units as the font size."""
    return _font_metrics(size, bold).horizontalAdvance(text)


@lru_cache(maxsize=256)
def _font_metrics(size: int, bold: bool) -> QFontMetricsF:
    return QFontMetricsF(sized_font(size, bold=bold))


def write_centred(
    painter: QPainter, x: float, y: float, text: str, size: int, bold: bool = False
) -> None:
    """Draw text with its centre at (x, y), much faster than Qt's own centring does.

    The painter's font must already be set to `size` and `bold`.
    """
    painter.drawText(QPointF(x - text_width(text, size, bold) / 2, y + CAPITAL_MIDDLE * size), text)


def ensure_application() -> None:
    """Create Qt's application object if there is none. Fonts need it, even without a window."""
    if QApplication.instance() is None:
        # Qt's offscreen platform finds no fonts on Windows, whose own platform needs no screen.
        platform = "windows" if sys.platform == "win32" else "offscreen"
        # Not a plain QGuiApplication, with which this process could never open a window.
        QApplication(["uzone", "-platform", platform])
