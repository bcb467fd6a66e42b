"""Fonts sized in the painter's own units: pixels on screen, points on a scaled page."""

from PySide6.QtGui import QFont


def sized_font(size: float, *, bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(max(1, round(size)))
    font.setBold(bold)
    # Unhinted text measures the same at every resolution and screen scaling.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
