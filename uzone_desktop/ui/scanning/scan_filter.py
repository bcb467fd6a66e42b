"""The one event filter that takes scans out of the application's key events.

Each typed character is held back for a moment. If it turns out to be part of a scan, no widget ever
sees it. Otherwise it is sent on, in its order.

The filter watches the QWindow that has the focus, which gets each key before its widgets and
shortcuts do. A filter on the QApplication would also be called for every paint, timer and layout
event, and would wait for Python's interpreter lock each time while routes are being planned.
"""

from collections.abc import Callable
from typing import cast

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QWidget
from shiboken6 import isValid

from uzone_desktop.ui.scanning.key_burst import KEY_INTERVAL, KeyBurst
from uzone_desktop.ui.scanning.settings import load_scanner_settings

_Type, _Key, _Modifier = QEvent.Type, Qt.Key, Qt.KeyboardModifier
_KEY_EVENTS = frozenset({_Type.ShortcutOverride, _Type.KeyPress, _Type.KeyRelease})
_END_KEYS = frozenset({_Key.Key_Return, _Key.Key_Enter, _Key.Key_Tab})
# These type nothing themselves. On a German keyboard, a scanner's = and ` are dead keys.
_SILENT_KEYS = frozenset(
    {_Key.Key_Shift, _Key.Key_Control, _Key.Key_Alt, _Key.Key_AltGr, _Key.Key_Mode_switch}
    | {_Key.Key_CapsLock, _Key.Key_NumLock}
    | {_Key.Key_Dead_Acute, _Key.Key_Dead_Grave, _Key.Key_Dead_Circumflex}
)
_GROUP_SEPARATOR = "\x1d"  # stands between the fields of a GS1 barcode
_REPLAYED = 0  # the timestamp of a key that was held back, and must not be held again
_ACCEPTS_ITEM_SCANS = "acceptsItemScans"


class ScanReceiver(QObject):
    """Gets every scan that is made while the focus is in its parent widget."""

    scanned = Signal(str)


def accept_item_scans(field: QWidget) -> None:
    """Let scans be typed into a text field, except for the barcodes of sheets."""
    field.setProperty(_ACCEPTS_ITEM_SCANS, True)


class ScanFilter(QObject):
    """Keeps scans out of all widgets, and reports those that no widget has asked for."""

    scanned = Signal(str)

    def __init__(self, is_sheet_code: Callable[[str], bool], parent: QObject) -> None:
        super().__init__(parent)
        self._is_sheet_code = is_sheet_code
        self._burst: KeyBurst | None = None
        self._typed_before: KeyBurst | None = None  # the last burst, if it passed for typing
        self._held_keys: list[tuple[QWindow, QKeyEvent]] = []
        self._scan_ended: int | None = None  # the time of the last scan's Enter or Tab
        self._deadline_timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        # After the window was busy, the rest of a scan may still wait in the event queue.
        # A second timer lets those keys in before the burst is judged.
        self._queue_timer = QTimer(self, singleShot=True, interval=1)
        self._deadline_timer.timeout.connect(self._queue_timer.start)
        self._queue_timer.timeout.connect(self._finish_burst)
        application = cast(QApplication, QApplication.instance())
        application.focusWindowChanged.connect(self._watch)
        self._watch(application.focusWindow())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind is _Type.MouseButtonPress:
            self._finish_burst()  # the click may move the focus
        if kind not in _KEY_EVENTS:
            return False
        window, key = cast(QWindow, watched), cast(QKeyEvent, event)
        if key.key() in _SILENT_KEYS or key.timestamp() == _REPLAYED:
            return False
        if kind is _Type.KeyRelease:
            return self._filter_release(window, key)
        if QApplication.activePopupWidget():
            self._watch_popups()
        is_taken = self._filter_press(window, key)
        if is_taken:
            event.accept()  # for a ShortcutOverride, this keeps the key from the shortcuts
        return is_taken

    def _watch(self, window: QWindow | None) -> None:
        if window is not None:
            window.installEventFilter(self)

    def _watch_popups(self) -> None:
        """Watch menus and lists of suggestions, which get key presses without having the focus."""
        # Not the widget's `windowHandle`: PySide takes that for deleted once Python drops the
        # widget, and its keys could then not be sent on.
        for window in QApplication.topLevelWindows():
            if window.type() == Qt.WindowType.Popup:
                self._watch(window)

    def _filter_press(self, window: QWindow, key: QKeyEvent) -> bool:
        """Return whether to keep a key from the widgets.

        Qt announces each key with a ShortcutOverride before its KeyPress. Both come here and get
        the same answer.
        """
        time = key.timestamp()
        if self._burst and time > self._burst.deadline:
            self._finish_burst()
        if _is_end_key(key):
            if self._finish_burst(ended=time):
                self._scan_ended = time
            self._typed_before = None
            # Some scanners end with two keys, such as carriage return and line feed.
            return self._scan_ended is not None and 0 <= time - self._scan_ended <= KEY_INTERVAL
        if not (_is_character(key) if self._burst else _can_start_scan(key)):
            self._finish_burst()
            return False
        if key.type() is _Type.KeyPress:
            self._hold_press(window, key)
        return True

    def _hold_press(self, window: QWindow, key: QKeyEvent) -> None:
        time = key.timestamp()
        self._burst = self._burst or KeyBurst(load_scanner_settings(), time, self._typed_before)
        self._burst.press(key.text(), time)
        self._held_keys.append((window, key.clone()))
        self._queue_timer.stop()
        self._deadline_timer.start(self._burst.deadline - time)

    def _filter_release(self, window: QWindow, key: QKeyEvent) -> bool:
        if self._burst is None:
            return False
        self._burst.release()
        self._held_keys.append((window, key.clone()))
        return True

    def _finish_burst(self, ended: int | None = None) -> bool:
        """Send the held keys on, as typing or as a scan. Return whether their Enter is used up."""
        burst, keys = self._burst, self._held_keys
        if burst is None:
            return False
        self._burst, self._held_keys = None, []
        self._deadline_timer.stop()
        self._queue_timer.stop()
        if burst.is_scan(self._is_sheet_code, ended):
            self._typed_before = None
            return self._deliver_scan(burst)
        self._typed_before = burst
        for window, key in keys:
            _replay(window, key)
        return False

    def _deliver_scan(self, burst: KeyBurst) -> bool:
        """Return False if the code was typed into a field, which then needs its Enter too."""
        focus = QApplication.focusWidget() or QApplication.activeWindow()
        code = burst.code
        if focus and burst.lead_in:
            _take_back(burst.lead_in, focus)
        if focus and _accepts_other_scans(focus) and not self._is_sheet_code(code):
            _close_popups()
            typed = QKeyEvent(_Type.KeyPress, _Key.Key_unknown, _Modifier.NoModifier, code)
            QApplication.sendEvent(focus, typed)
            return False
        receiver = _find_receiver(focus) or self
        _close_popups()
        receiver.scanned.emit(code)
        return True


def _is_end_key(key: QKeyEvent) -> bool:
    is_line_feed = key.key() == _Key.Key_J and key.modifiers() == _Modifier.ControlModifier
    return key.key() in _END_KEYS or is_line_feed


def _is_character(key: QKeyEvent) -> bool:
    """Return whether the key types text. Ctrl or Alt makes a shortcut, but both are AltGr."""
    if key.text() == _GROUP_SEPARATOR:
        return True
    has_control = bool(key.modifiers() & _Modifier.ControlModifier)
    has_alt = bool(key.modifiers() & _Modifier.AltModifier)
    return has_control == has_alt and key.text() != "" and key.text().isprintable()


def _can_start_scan(key: QKeyEvent) -> bool:
    return _is_character(key) and not key.text().isspace() and not key.isAutoRepeat()


def _replay(window: QWindow, key: QKeyEvent) -> None:
    if isValid(window):  # an earlier key may have closed it
        key.setTimestamp(_REPLAYED)
        QApplication.sendEvent(window, key)


def _accepts_other_scans(focus: QWidget) -> bool:
    """Qt's own file dialog is treated like the system's, which no filter can reach."""
    return bool(focus.property(_ACCEPTS_ITEM_SCANS)) or isinstance(focus.window(), QFileDialog)


def _take_back(text: str, focus: QWidget) -> None:
    """Remove the first keys of a scan from the field that got them as typing."""
    field = focus if isinstance(focus, QLineEdit) else focus.findChild(QLineEdit)
    if field is None or not field.hasFocus():
        return
    before_cursor = field.text()[: field.cursorPosition()]
    if before_cursor == text:
        field.undo()  # which also brings back a value that the keys replaced
    elif before_cursor.endswith(text):
        field.cursorBackward(True, len(text))
        field.del_()


def _find_receiver(widget: QWidget | None) -> ScanReceiver | None:
    """Return the receiver of the widget, or of the nearest parent in the same window."""
    direct = Qt.FindChildOption.FindDirectChildrenOnly
    while widget is not None:
        if receiver := widget.findChild(ScanReceiver, options=direct):
            return receiver
        widget = None if widget.isWindow() else widget.parentWidget()
    return None


def _close_popups() -> None:
    while (popup := QApplication.activePopupWidget()) and popup.close():
        pass
