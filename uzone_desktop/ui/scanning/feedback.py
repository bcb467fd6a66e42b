"""Answers a scan in large type and with a sound, for someone who stands away from the screen."""

import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto

from PySide6.QtCore import QObject, QPoint, Qt, QTimer
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent
from PySide6.QtWidgets import QApplication, QFrame, QLabel, QWidget

from uzone_desktop.text.names import with_whole_codes
from uzone_desktop.ui.scanning.settings import load_scanner_settings
from uzone_desktop.ui.widgets.controls import column, label

_HEADLINE_SCALE = 2.6  # times the usual size of type
_DETAIL_SCALE = 1.5
_BANNER_WIDTH = 560
_BANNER_MARGIN = 24
_LONGEST_HEADLINE = 80  # characters; a QR code can hold thousands


class ScanVerdict(Enum):
    ACCEPTED = auto()
    FOUND = auto()  # and not marked yet
    WARNING = auto()  # the sheet was found, but something about it needs attention
    REJECTED = auto()


@dataclass(frozen=True)
class ScanAnswer:
    """Says what became of a scan: a few large words, and a sentence on what to do next."""

    verdict: ScanVerdict
    headline: str
    detail: str = ""


@dataclass(frozen=True)
class _VerdictStyle:
    background: str
    ink: str
    shown_milliseconds: int
    tones: tuple[tuple[int, int], ...]  # pitch in hertz and length in milliseconds


_STYLES = {
    ScanVerdict.ACCEPTED: _VerdictStyle("#146c43", "white", 3000, ((1320, 120),)),
    ScanVerdict.FOUND: _VerdictStyle("#0b5cad", "white", 3000, ((1320, 120),)),
    ScanVerdict.WARNING: _VerdictStyle("#ffc845", "black", 8000, ((880, 150), (660, 150))),
    ScanVerdict.REJECTED: _VerdictStyle("#b3261e", "white", 8000, ((300, 600),)),
}


class ScanFeedback(QObject):
    """Shows the answer to the latest scan over the window, without taking the focus or clicks."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._parent = parent
        self.answer: ScanAnswer | None = None  # the one on the screen
        self.banner: QFrame | None = None
        self._hide_timer = QTimer(self, singleShot=True)
        self._hide_timer.timeout.connect(self.clear)

    def show(self, answer: ScanAnswer) -> None:
        self.clear()
        style = _STYLES[answer.verdict]
        self.answer, self.banner = answer, _build_banner(answer, self._parent.window())
        self.banner.show()
        self._hide_timer.start(style.shown_milliseconds)
        spoken = f"{answer.headline} {answer.detail}"
        QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self.banner, spoken))
        if load_scanner_settings().sound:
            play_tones(style.tones)

    def clear(self) -> None:
        if self.banner is not None:
            self.banner.hide()
            self.banner.deleteLater()
        self.answer = self.banner = None


def play_tones(tones: tuple[tuple[int, int], ...]) -> None:
    """Play pairs of pitch and length on Windows. Other systems have only their one alert sound."""
    if sys.platform == "win32":
        import winsound

        def play() -> None:
            with suppress(RuntimeError):  # the PC has no sound device
                for hertz, milliseconds in tones:
                    winsound.Beep(hertz, milliseconds)

        threading.Thread(target=play, daemon=True).start()  # Beep returns when the tone ends
    else:
        QApplication.beep()


def _build_banner(answer: ScanAnswer, window: QWidget) -> QFrame:
    style = _STYLES[answer.verdict]
    banner = QFrame(window)
    banner.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    banner.setStyleSheet(f"background: {style.background}; color: {style.ink}; border-radius: 8px;")
    headline = answer.headline
    if len(headline) > _LONGEST_HEADLINE:
        headline = f"{headline[:_LONGEST_HEADLINE]}…"
    layout = column(_large_label(headline, _HEADLINE_SCALE, weight=700), margin=18)
    if answer.detail:
        layout.addWidget(_large_label(answer.detail, _DETAIL_SCALE, weight=400))
    banner.setLayout(layout)

    width = min(max(_BANNER_WIDTH, banner.minimumSizeHint().width()), window.width())
    banner.resize(width, banner.heightForWidth(width))
    # On the right, so that the scanned orders, their state and its buttons stay in view.
    corner = QPoint(max(window.width() - width - _BANNER_MARGIN, 0), window.height() * 2 // 5)
    if QApplication.activeWindow() not in (window, None):  # a dialog would cover a child widget
        banner.setWindowFlags(Qt.WindowType.ToolTip | Qt.WindowType.WindowTransparentForInput)
        corner = window.mapToGlobal(corner)
    banner.move(corner)
    return banner


def _large_label(text: str, scale: float, weight: int) -> QLabel:
    widget = label(with_whole_codes(text), wrap=True)
    widget.setAlignment(Qt.AlignmentFlag.AlignCenter)
    points = round(QApplication.font().pointSizeF() * scale)
    widget.setStyleSheet(f"font-size: {points}pt; font-weight: {weight};")
    return widget
