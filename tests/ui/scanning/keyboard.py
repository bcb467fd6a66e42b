"""A keyboard whose keys carry the times that a scanner's or a person's would."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

_NAMED_KEYS = {"\r": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab}


class Keyboard:
    """Sends keys to the focus or an open popup, as the system does. It never really waits."""

    def __init__(self):
        self.time = 1000

    def scan(self, code, end="\r", interval=4):
        self.time += 1000
        self.type(code + end, interval)

    def type(self, text, interval):
        """Press each key after the last one was released."""
        for character in text:
            self.press(character)
            self.time += interval // 2
            self.release(character)
            self.time += interval - interval // 2

    def roll(self, text, interval):
        """Press each key before the last one is released, as a fast typist does."""
        for previous, character in zip(["", *text], text, strict=False):
            self.press(character)
            if previous:
                self.release(previous)
            self.time += interval
        self.release(text[-1])

    def press(self, character, *, repeat=False, modifier=Qt.KeyboardModifier.NoModifier):
        for kind in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            self._send(kind, character, repeat, modifier)

    def release(self, character):
        self._send(QEvent.Type.KeyRelease, character, False, Qt.KeyboardModifier.NoModifier)

    def _send(self, kind, character, repeat, modifier):
        key = _NAMED_KEYS.get(character) or ord(character.upper()[0])
        event = QKeyEvent(kind, key, modifier, character, repeat)
        event.setTimestamp(self.time)
        popups = [
            window
            for window in QApplication.topLevelWindows()
            if window.type() == Qt.WindowType.Popup and window.isVisible()
        ]
        is_for_popup = popups and kind is not QEvent.Type.ShortcutOverride
        QApplication.sendEvent(popups[0] if is_for_popup else QApplication.focusWindow(), event)
