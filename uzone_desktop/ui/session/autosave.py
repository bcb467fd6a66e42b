"""Keeps the recovery copy in step with the unsaved work."""

import logging
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait

from PySide6.QtCore import QObject, QTimer

from uzone_desktop.faults import describe
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Project
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.session.recovery import RecoveryCopy
from uzone_desktop.ui.session.saved_file import SavedFile
from uzone_desktop.ui.widgets.messages import Notice

_DELAY_MILLISECONDS = 3000
_TIMEOUT_SECONDS = 10

UnsavedWork = tuple[Project, SavedFile | None]


class Autosave(QObject):
    """Writes a recovery copy on this PC a few seconds after each change."""

    def __init__(self, unsaved_work: Callable[[], UnsavedWork | None], parent: QObject) -> None:
        super().__init__(parent)
        self.notice = Notice()
        self.timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._unsaved_work = unsaved_work
        self._copy = RecoveryCopy()
        self._queue = ThreadPoolExecutor(1)  # in turn, so that no write lands after a discard
        self._worker = Worker(self)
        self.timer.timeout.connect(self._update_when_idle)
        self._worker.finished.connect(self.notice.clear)
        self._worker.refused.connect(self._warn)

    def schedule(self) -> None:
        """Update the copy soon. Further changes do not delay it, so steady typing is kept too."""
        if not self.timer.isActive():
            self.timer.start()

    def update(self) -> Future[None]:
        """Write the copy, or remove it if nothing is unsaved."""
        self.timer.stop()
        work = self._unsaved_work()
        if work:
            done = self._queue.submit(self._copy.write, *work)
        else:
            done = self._queue.submit(self._copy.discard)
        self._worker.start(lambda _: done.result())
        return done

    def update_now(self) -> bool:
        """Update the copy before the program may end, and return whether the work is safe."""
        done = self.update()
        wait([done], _TIMEOUT_SECONDS)
        return done.done() and done.exception() is None

    def start_over(self, copy: RecoveryCopy | None = None) -> None:
        """Discard the copy, and carry on with a new one or one that has just been recovered."""
        self.timer.stop()
        self._worker.abandon()
        self.notice.clear()
        self._queue.submit(self._copy.discard)
        self._copy = copy or RecoveryCopy()

    def _update_when_idle(self) -> None:
        if self._worker.busy:
            self.schedule()
        else:
            self.update()

    def _warn(self, fault: Fault) -> None:
        warning = tr(
            "No recovery copy can be kept on this PC, so save your work often. {problem}",
            problem=describe(fault),
        )
        if warning != self.notice.text():
            logging.getLogger(__name__).warning("Autosave failed: %s", fault)
        self.notice.say(warning, "danger")
        self.schedule()
