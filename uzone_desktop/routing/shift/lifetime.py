"""Ends the workers when their parent ends, even if it is killed, and lowers their priority."""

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
        """The 64-bit layout of Windows' JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

        _fields_ = (
            ("times", ctypes.c_byte * 16),
            ("flags", wintypes.DWORD),
            ("sizes", ctypes.c_byte * 124),
        )

    @cache
    def _job_object() -> wintypes.HANDLE:
        """Return a Windows job object that kills its members when this process ends."""
        job = wintypes.HANDLE(_kernel.CreateJobObjectW(None, None))
        limits = _Limits(flags=_KILL_ON_CLOSE)
        size = ctypes.sizeof(limits)
        _kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), size)
        return job


def tie_to_this_process(worker: BaseProcess) -> None:
    """Make Windows kill the worker when this process ends.

    This covers a worker that is still starting, which would otherwise end with an error message.
    """
    if sys.platform == "win32":
        _kernel.AssignProcessToJobObject(_job_object(), wintypes.HANDLE(worker.sentinel))


def lower_priority(worker: BaseProcess) -> None:
    if sys.platform == "win32":
        _kernel.SetPriorityClass(wintypes.HANDLE(worker.sentinel), _BELOW_NORMAL)
    elif worker.pid:
        with suppress(OSError):  # it has died already, which is noticed elsewhere
            os.setpriority(os.PRIO_PROCESS, worker.pid, os.nice(0) + 10)


def end_with_parent() -> None:
    """Make the calling worker process exit as soon as its parent has ended."""
    threading.Thread(target=_wait_for_parent, daemon=True).start()


def _wait_for_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
