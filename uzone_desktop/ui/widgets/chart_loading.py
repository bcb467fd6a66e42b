"""Imports pyqtgraph on another thread, because that takes a quarter of a second."""

import sys
import threading
from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QObject, QTimer

from uzone_desktop.ui.common.responsiveness import run_in_turn

_POLL_MILLISECONDS = 20


def preload_charts(owner: QObject, then: Callable[[], None]) -> None:
    """Call `then` on the window's thread as soon as pyqtgraph has been imported.

    Args:
        owner: If this is deleted meanwhile, `then` is not called.
        then: Imports and makes the chart.
    """
    if _import_thread().is_alive() or not run_in_turn(then):
        QTimer.singleShot(_POLL_MILLISECONDS, owner, lambda: preload_charts(owner, then))


@cache
def _import_thread() -> threading.Thread:
    thread = threading.Thread(target=_import_pyqtgraph, name="loading charts")
    if "pyqtgraph" not in sys.modules:
        thread.start()
    return thread


def _import_pyqtgraph() -> None:
    import pyqtgraph  # noqa: F401  # it only defines classes, so no Qt object belongs to this thread
