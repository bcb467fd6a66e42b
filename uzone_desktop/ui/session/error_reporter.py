"""What happens after a bug: it is logged, the work is kept, and the user is told once."""

import logging
import sys
import threading
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import TracebackType

from PySide6.QtCore import QObject, Qt, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.error_log import log_path
from uzone_desktop.ui.widgets.controls import set_role
from uzone_desktop.ui.widgets.messages import message_box

_REPEATS_LOGGED = 3  # an error in painting would otherwise push all else out of the log
_QUIET_SECONDS = 60  # an error that has stayed away this long is reported again
_INTERRUPTED = 130


class ErrorReporter(QObject):
    """Catches unhandled exceptions. `keep_work` writes a recovery copy and says if that worked."""

    _caught = Signal(BaseException)

    def __init__(self, window: QWidget, keep_work: Callable[[], bool]) -> None:
        super().__init__(window)
        self._window, self._keep_work = window, keep_work
        self._seen: Counter[object] = Counter()
        self._last_seen: dict[object, float] = {}
        self._is_dialog_open = False
        # Queued, since the error may come from another thread or from the middle of painting.
        self._caught.connect(self._respond, Qt.ConnectionType.QueuedConnection)

    @contextmanager
    def installed(self) -> Iterator[None]:
        before = sys.excepthook, threading.excepthook
        sys.excepthook = self._catch
        threading.excepthook = lambda hit: self._catch(
            hit.exc_type, hit.exc_value or hit.exc_type(), hit.exc_traceback
        )
        try:
            yield
        finally:
            sys.excepthook, threading.excepthook = before

    def _catch(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        places = [(frame.f_code, line) for frame, line in traceback.walk_tb(trace)]
        identity = (kind, *places[-1:])
        now = time.monotonic()
        if now - self._last_seen.get(identity, now) > _QUIET_SECONDS:
            del self._seen[identity]
        self._last_seen[identity] = now
        self._seen[identity] += 1
        if self._seen[identity] <= _REPEATS_LOGGED:
            logging.getLogger(__name__).error("Unexpected error", exc_info=(kind, error, trace))
        if self._seen[identity] == 1:
            self._caught.emit(error)

    def _respond(self, error: BaseException) -> None:
        if isinstance(error, KeyboardInterrupt):
            self._keep_work()
            QApplication.exit(_INTERRUPTED)
        elif not self._is_dialog_open:
            self._show_dialog(self._keep_work())

    def _show_dialog(self, work_is_safe: bool) -> None:
        advice = (
            tr("Your work is safe, and you can carry on. If anything looks odd, save and restart.")
            if work_is_safe
            else tr("No recovery copy could be kept, so please save your work now.")
        )
        details = tr("The details, for whoever looks after this PC, are in {path}", path=log_path())
        headline = tr("Something went wrong in U-Zone Desktop.")
        parent = QApplication.activeModalWidget() or self._window
        box = message_box(parent, headline, f"{advice}\n\n{details}", QMessageBox.Icon.Information)
        show_log = box.addButton(tr("Show the &log"), QMessageBox.ButtonRole.ActionRole)
        show_log.clicked.connect(lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(log_path())))
        carry_on = box.addButton(tr("Carry on"), QMessageBox.ButtonRole.RejectRole)
        set_role(carry_on, "primary")
        box.setDefaultButton(carry_on)
        box.destroyed.connect(self._note_dialog_closed)
        self._is_dialog_open = True
        box.open()

    def _note_dialog_closed(self) -> None:
        self._is_dialog_open = False
