"""Reading and writing whole files, with the system's errors turned into causes users can act on."""

import errno
import os
from collections.abc import Callable
from pathlib import Path

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark
from uzone_desktop.model import Refusal
from uzone_desktop.storage.atomic import retry, write_atomically
from uzone_desktop.storage.system import open_shared


class DiskCause(Cause):
    NOT_FOUND = mark(
        "The file is not there. It may have been moved, or its drive may not be connected."
    )
    IS_FOLDER = mark("This is a folder, not a file.")
    MAY_NOT_READ = mark("You are not allowed to read the file, or another program is holding it.")
    MAY_NOT_WRITE = mark(
        "The file or its folder is read-only, or another program is holding the file."
    )
    FOLDER_GONE = mark(
        "The folder cannot be reached. It may have been moved, or its drive may not be connected."
    )
    DISK_FULL = mark("The disk is full.")
    OTHER = mark("The drive did not work as expected. The system says: {reason}")
    # A bug of ours, met while reading or writing.
    UNEXPECTED = mark("Something went wrong in U-Zone Desktop. The details are in {log}")


_READ_ERRORS = {
    errno.ENOENT: DiskCause.NOT_FOUND,
    errno.ENOTDIR: DiskCause.NOT_FOUND,
    errno.EACCES: DiskCause.MAY_NOT_READ,
    errno.EPERM: DiskCause.MAY_NOT_READ,
}
_WRITE_ERRORS = {
    errno.EISDIR: DiskCause.IS_FOLDER,
    **dict.fromkeys([errno.ENOSPC, errno.EDQUOT], DiskCause.DISK_FULL),
    **dict.fromkeys([errno.EACCES, errno.EPERM, errno.EROFS], DiskCause.MAY_NOT_WRITE),
    **dict.fromkeys(
        [errno.ENOENT, errno.ENOTDIR, errno.ENODEV, errno.ESTALE], DiskCause.FOLDER_GONE
    ),
}
# Windows' own codes for a drive that is not ready or a network that has gone. Python takes them for
# "permission denied" or "invalid argument".
_DRIVE_GONE = {21, 51, 55, 59, 64, 1167, 1222, 1231, 1232}


def read_file(path: Path, most_bytes: int) -> bytes:
    """Return the file's content, cut off after `most_bytes`. Raises `Refusal`."""
    if os.path.isdir(path):  # noqa: PTH112, as `Path.is_dir` raises inside a forbidden folder
        raise Refusal(DiskCause.IS_FOLDER)
    try:
        with retry(lambda: open_shared(path)) as file:
            return file.read(most_bytes)
    except OSError as error:
        raise _refusal(error, _READ_ERRORS) from error


def modification_time(path: Path) -> float | None:
    """Return when a file was last written, in seconds since 1970, or None if that is not known."""
    try:
        return path.stat().st_mtime if path.is_file() else None
    except OSError:
        return None


def write_file(path: Path, data: bytes, cancelled: Callable[[], bool] | None = None) -> None:
    """Replace the file in one step. Raises `Refusal`, and then the old file is still whole."""
    try:
        write_atomically(path, data, cancelled)
    except OSError as error:
        raise refusal_for_write_error(error) from error


def refusal_for_write_error(error: OSError) -> Refusal:
    """Return the refusal that tells a user why a file could not be written."""
    return _refusal(error, _WRITE_ERRORS)


def _refusal(error: OSError, causes: dict[int, DiskCause]) -> Refusal:
    gone = getattr(error, "winerror", None) in _DRIVE_GONE
    cause = causes.get(errno.ENOENT if gone else error.errno or 0, DiskCause.OTHER)
    return Refusal(cause, reason=error.strerror or str(error))
