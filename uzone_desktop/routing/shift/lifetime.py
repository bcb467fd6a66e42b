"""Ends the workers with their parent, however that ends, and keeps them out of its way."""

import multiprocessing
import os
import sys
import threading
from contextlib import suppress
from functools import cache
from multiprocessing.process import BaseProcess

if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    _EXTENDED_LIMITS = 9
    _KILL_ON_CLOSE = 0x2000
    _BELOW_NORMAL = 0x4000

    _kernel = ctypes.WinDLL("kernel32")
    _kernel.CreateJobObjectW.restype = wintypes.HANDLE

    class _Limits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, in 64 bits."""

        _fields_ = (
            ("times", ctypes.c_byte * 16),
            ("flags", wintypes.DWORD),
            ("sizes", ctypes.c_byte * 124),
        )

    @cache
    def _job_object() -> wintypes.HANDLE:
        """Windows kills its members when it is closed, which is when this process ends."""
        job = wintypes.HANDLE(_kernel.CreateJobObjectW(None, None))
        limits = _Limits(flags=_KILL_ON_CLOSE)
        size = ctypes.sizeof(limits)
        _kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), size)
        return job


def tie_to_this_process(worker: BaseProcess) -> None:
    """Covers a worker that is still starting, which on Windows would end with an error message."""
    if sys.platform == "win32":
        _kernel.AssignProcessToJobObject(_job_object(), wintypes.HANDLE(worker.sentinel))


def lower_priority(worker: BaseProcess) -> None:
    if sys.platform == "win32":
        _kernel.SetPriorityClass(wintypes.HANDLE(worker.sentinel), _BELOW_NORMAL)
    elif worker.pid:
        with suppress(OSError):  # it has died already, which is noticed elsewhere
            os.setpriority(os.PRIO_PROCESS, worker.pid, os.nice(0) + 10)


def end_with_parent() -> None:
    """Called in a worker."""
    threading.Thread(target=_wait_for_parent, daemon=True).start()


def _wait_for_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
