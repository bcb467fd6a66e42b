"""Keeps Python's own housekeeping from holding up the window, or from touching it in a worker."""

import gc
import sys
from itertools import count

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QGuiApplication

# Many Qt calls give up the interpreter lock, and each then waits out a turn of any running solver.
# Windows waits in whole milliseconds, so less would be none, and a waiting thread would spin.
_THREAD_TURN_SECONDS = 0.001 if sys.platform == "win32" else 0.0005
_COLLECTION_MILLISECONDS = 200
_TICKS_BETWEEN_FULL_COLLECTIONS = 3000


def pace(application: QGuiApplication) -> None:
    """Garbage is collected on the window's thread only, since it may hold Qt objects.

    A full collection takes long with thousands of orders, so it waits until nobody is looking.
    """
    sys.setswitchinterval(_THREAD_TURN_SECONDS)
    gc.disable()
    ticks = count()

    def collect() -> None:
        nonlocal ticks
        unattended = application.applicationState() is not Qt.ApplicationState.ApplicationActive
        if next(ticks) > _TICKS_BETWEEN_FULL_COLLECTIONS * (1 if unattended else 10):
            ticks = count()
            gc.collect()
        elif gc.get_count()[0] > gc.get_threshold()[0]:
            gc.collect(1 if gc.get_count()[1] else 0)

    timer = QTimer(application, interval=_COLLECTION_MILLISECONDS)
    timer.timeout.connect(collect)
    timer.start()
