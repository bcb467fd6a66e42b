"""Writing a file so that a crash or a full disk never leaves half of one."""

import errno
import os
import secrets
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from uzone_desktop.storage.system import copy_permissions, real_path

_RETRY_PAUSES = (0.02, 0.08, 0.2, 0.4, 0.8) if sys.platform == "win32" else (0.02,)  # seconds

_Result = TypeVar("_Result")


def write_atomically(path: Path, data: bytes, cancelled: Callable[[], bool] | None = None) -> None:
    """Replace the file in one step. Raises `OSError`, and then the old file is still whole.

    `cancelled` is asked just before the old file is replaced. So a write that was given up on a
    stalled drive cannot finish later and replace a newer file.
    """
    if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
        path.write_bytes(data)
        return
    target = real_path(path)  # a link goes on pointing at the file
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    temporary = temporary_path(target)
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        replace_file(temporary, target, cancelled)
    except BaseException:
        with suppress(OSError):
            temporary.unlink()
        raise


def temporary_path(target: Path) -> Path:
    """Return an unused name beside the target, for a file that is to be renamed to it."""
    # Not `tempfile`: its files are private to one user, and these go to shared folders.
    return target.parent / f".uzone-{secrets.token_hex(8)}.tmp"


def replace_file(source: Path, target: Path, cancelled: Callable[[], bool] | None = None) -> None:
    """Rename the source to the target, keeping the target's permissions. Raises `OSError`."""

    def replace() -> None:
        if cancelled and cancelled():
            raise OSError(errno.ECANCELED, os.strerror(errno.ECANCELED), str(target))
        source.replace(target)

    copy_permissions(target, source)
    retry(replace)
    _flush_folder(target.parent)


def retry(attempt: Callable[[], _Result]) -> _Result:
    """Call the function again, a few times, for as long as it raises `PermissionError`.

    On Windows, a virus scanner or the indexer may hold any file for a moment.
    """
    for pause in _RETRY_PAUSES:
        with suppress(PermissionError):
            return attempt()
        time.sleep(pause)
    return attempt()


def _flush_folder(folder: Path) -> None:
    """Make a renaming survive a power cut, where the system lets a folder be opened."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
