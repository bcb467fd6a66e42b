"""Loads pyqtgraph beside the window, which its import would hold up for a quarter of a second."""

import sys
import threading
from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QObject, QTimer

_POLL_MILLISECONDS = 20


def preload_charts(waiting: QObject, then: Callable[[], None]) -> None:
    """Calls `then` in the window's thread once charts import quickly, and at once if they do.

    Args:
        waiting: If this is deleted meanwhile, `then` is not called.
        then: Imports and makes the chart.
    """
    if _loader().is_alive():
        QTimer.singleShot(_POLL_MILLISECONDS, waiting, lambda: preload_charts(waiting, then))
    else:
        then()


@cache
def _loader() -> threading.Thread:
    thread = threading.Thread(target=_load, name="loading charts")
    if "pyqtgraph" not in sys.modules:
        thread.start()
    return thread


def _load() -> None:
    import pyqtgraph  # noqa: F401  # it only defines classes, so no Qt object belongs to this thread
