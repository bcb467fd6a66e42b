"""Keeps worker threads and Python's garbage collector from delaying the window."""

import gc
import os
import sys
import threading
import time
from collections.abc import Callable
from itertools import count

from PySide6.QtCore import QAbstractEventDispatcher, Qt, QTimer
from PySide6.QtWidgets import QApplication

from uzone_desktop.jobs import Job

# Many Qt calls give up the interpreter lock, and each then waits out a turn of any running solver.
# Windows waits in whole milliseconds, so less would be none, and a waiting thread would spin.
_THREAD_TURN_SECONDS = 0.001 if sys.platform == "win32" else 0.0005
_LONGEST_PAUSE_SECONDS = 0.15  # the window may itself be waiting for the worker
_LONG_WORK_SECONDS, _REST_SECONDS = 0.015, 0.003
_COLLECTION_MILLISECONDS = 200
_OBJECTS_BETWEEN_COLLECTIONS = 700  # few, so that each collection is short
_TICKS_BETWEEN_FULL_COLLECTIONS = 3000


class _WorkerThrottle:
    """Pauses workers at their next check for Cancel while the window handles an event."""

    def __init__(self) -> None:
        self._idle = threading.Event()
        self._idle.set()
        self._until = 0.0

    def pause_workers(self) -> None:
        if self._idle.is_set():
            self.renew_pause()

    def renew_pause(self) -> None:
        self._until = time.monotonic() + _LONGEST_PAUSE_SECONDS
        self._idle.clear()

    def resume_workers(self) -> None:
        self._idle.set()

    def wait(self) -> None:
        if not self._idle.is_set():
            self._idle.wait(max(self._until - time.monotonic(), 0))


class _TimerTurns:
    """Keeps the long work of several timers from adding up to one long stall."""

    def __init__(self) -> None:
        self._next_turn = 0.0

    def run(self, work: Callable[[], object]) -> bool:
        """Do the work, unless other long work has only just ended. Return whether it was done."""
        if (started := time.monotonic()) < self._next_turn:
            return False
        _throttle.pause_workers()
        work()
        if (ended := time.monotonic()) - started > _LONG_WORK_SECONDS:
            self._next_turn = ended + _REST_SECONDS
            _throttle.renew_pause()  # for the painting that follows
        return True


_throttle = _WorkerThrottle()
run_in_turn = _TimerTurns().run
wait_for_idle_window = _throttle.wait
# Outside Windows, Qt does not announce that it handles a click or a timer.
pause_workers = _throttle.pause_workers


def _give_way() -> bool:
    wait_for_idle_window()
    return False


BACKGROUND_JOB = Job(_give_way)  # for work that gives way to the window, but is never cancelled


def create_application(arguments: list[str]) -> QApplication:
    """Create the application, whose thread has priority over workers and garbage collection."""
    # On Linux, GLib's event loop says that it is awake only after it has handled the events.
    os.environ.setdefault("QT_NO_GLIB", "1")
    application = QApplication(arguments)
    sys.setswitchinterval(_THREAD_TURN_SECONDS)
    dispatcher = QAbstractEventDispatcher.instance()
    dispatcher.awake.connect(_throttle.pause_workers)
    dispatcher.aboutToBlock.connect(_throttle.resume_workers)
    _collect_garbage_on_window_thread(application)
    return application


def _collect_garbage_on_window_thread(application: QApplication) -> None:
    """Collect garbage from a timer, because garbage may hold Qt objects of the window's thread.

    A full collection takes long with thousands of orders, so it prefers a time when the window
    is not active.
    """
    gc.disable()
    ticks = count()

    def collect() -> None:
        nonlocal ticks
        inactive = application.applicationState() is not Qt.ApplicationState.ApplicationActive
        if next(ticks) > _TICKS_BETWEEN_FULL_COLLECTIONS * (1 if inactive else 10):
            ticks = count()
            gc.collect()
        elif gc.get_count()[0] > _OBJECTS_BETWEEN_COLLECTIONS:
            gc.collect(1 if gc.get_count()[1] else 0)

    timer = QTimer(application, interval=_COLLECTION_MILLISECONDS)
    timer.timeout.connect(lambda: run_in_turn(collect))
    timer.start()
