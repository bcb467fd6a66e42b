"""What Windows needs done differently with files, and Python's library does not offer."""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

if sys.platform == "win32":
    import ctypes
    import msvcrt
    from ctypes import wintypes

    _GENERIC_READ = 0x80000000
    _SHARE_EVERYTHING = 7  # reading, writing and deleting
    _SHARE_ALL_BUT_WRITING = 5
    _SHARING_VIOLATION = 32
    _OPEN_EXISTING = 3
    _ACCESS_LIST = 4  # DACL_SECURITY_INFORMATION
    _MOST_DESCRIPTOR_BYTES = 0x20000

    _create_file = ctypes.WinDLL("kernel32", use_last_error=True).CreateFileW
    _create_file.restype = wintypes.HANDLE
    _security = ctypes.WinDLL("advapi32")

    def open_shared(path: Path) -> BinaryIO:
        """Open a file for reading, without locking other programs out or being locked out.

        Python's `open` fails on a workbook that Excel is saving to the cloud, and keeps an ERP from
        taking its file away.
        """
        return _open(path, _SHARE_EVERYTHING)

    def is_being_written(path: Path) -> bool:
        """Return whether any program has the file open for writing. Raises `OSError`."""
        try:
            _open(path, _SHARE_ALL_BUT_WRITING).close()
        except OSError as error:
            if error.winerror != _SHARING_VIOLATION:
                raise
            return True
        return False

    def _open(path: Path, sharing: int) -> BinaryIO:
        access = wintypes.DWORD(_GENERIC_READ)
        handle = _create_file(str(path), access, sharing, None, _OPEN_EXISTING, 0, None)
        if handle == wintypes.HANDLE(-1).value:
            raise ctypes.WinError(ctypes.get_last_error())
        return os.fdopen(msvcrt.open_osfhandle(handle, os.O_RDONLY | os.O_NOINHERIT), "rb")

    def _copy_access_list(source: Path, target: Path) -> None:
        descriptor = ctypes.create_string_buffer(_MOST_DESCRIPTOR_BYTES)
        size, needed = len(descriptor), ctypes.byref(wintypes.DWORD())
        if _security.GetFileSecurityW(str(source), _ACCESS_LIST, descriptor, size, needed):
            _security.SetFileSecurityW(str(target), _ACCESS_LIST, descriptor)

else:
    _ACCESS_LIST = "system.posix_acl_access"

    def open_shared(path: Path) -> BinaryIO:
        return path.open("rb")

    def is_being_written(path: Path) -> bool:
        path.open("rb").close()
        return False  # only Windows can tell

    def _copy_access_list(source: Path, target: Path) -> None:
        with suppress(OSError):  # a group that this user is not in
            os.chown(target, -1, source.stat().st_gid)
        if sys.platform == "linux":
            os.setxattr(target, _ACCESS_LIST, os.getxattr(source, _ACCESS_LIST))


def copy_permissions(source: Path, target: Path) -> None:
    """Give the target the source's permissions, if the source exists and its drive has any."""
    for copy in (shutil.copymode, _copy_access_list):
        with suppress(OSError):
            copy(source, target)


def real_path(path: Path) -> Path:
    """Return the path with its links followed, or as it is where Windows cannot follow them."""
    try:
        return Path(os.path.realpath(path))
    except OSError:
        return path
