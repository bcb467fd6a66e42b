"""Lock files that say which program is using a project, and on which PC.

On one PC, a lock counts only while its maker has it open: Windows refuses to delete such a file,
and other systems are asked with `flock`. A lock that names another PC always counts, since a synced
folder holds no file open. It ends only by `FileLock.take_over`.

The rules and the content are those of Qt's `QLockFile`, which earlier releases use. That class
cannot serve here, as the command line runs without Qt, and `filelock` names no holder.
"""

import os
import socket
import sys
import threading
import time
import weakref
from contextlib import suppress
from pathlib import Path

from uzone_desktop.storage.system import real_path

_MOST_BYTES = 4096
_REQUEST = b"\ntake over\n"  # added to the lock by a program that wants it
_PAUSE_AFTER_YIELDING = 30.0  # seconds, in which the other program can take the lock


class FileLock:
    """Says that a running program is using `subject`. Taking and releasing it may block."""

    def __init__(self, subject: Path) -> None:
        self._subject = subject
        self._let_go: weakref.finalize[[Path, int], FileLock] | None = None
        self._one_thread = threading.Lock()
        self._not_before = 0.0
        # Whether `take` failed because of another holder, rather than a read-only folder.
        self.held_by_other = False

    def take(self, *, from_other_pc: bool = False) -> bool:
        """Take or renew the lock, and return whether we hold it.

        A holder calls this every few seconds. It gives the lock up if someone is taking over.

        Args:
            from_other_pc: Also clear a lock that names another PC, if nobody has it open.
        """
        with self._one_thread:
            self._drop_if_lost()
            if self._let_go is None and time.monotonic() >= self._not_before:
                path = self._path()
                try:
                    if not from_other_pc and is_other_pc(self.holder()):
                        raise FileExistsError(path)
                    self._let_go = weakref.finalize(self, _remove, path, _claim(path))
                    self.held_by_other = False
                except OSError as error:
                    self.held_by_other = isinstance(error, FileExistsError)
            return self._let_go is not None

    def take_over(self) -> bool:
        """Take the lock, or else ask its holder to give it up. Call it until it returns true."""
        self._not_before = 0.0
        if self.take(from_other_pc=True):
            return True
        with suppress(OSError), self._path().open("r+b") as file:
            if _REQUEST not in file.read(_MOST_BYTES):
                file.write(_REQUEST)
        return False

    def holder(self) -> str:
        """Return the name of the holder's PC, or "" if it is not known."""
        with suppress(ValueError):
            _process, _program, computer, *_ = self._content().decode().splitlines()
            return computer
        return ""

    def release(self) -> None:
        with self._one_thread:
            self._drop_if_lost()
            self._release()

    def _drop_if_lost(self) -> None:
        """Notice that the lock was replaced, went with its drive, or is wanted by someone else."""
        if not (self._let_go and (held := self._let_go.peek())):
            return
        path, descriptor = held[2]
        if not _is_still_at(path, descriptor) or is_other_pc(self.holder()):
            self._let_go.detach()  # whatever has that name now is not ours to remove
            self._let_go = None
            with suppress(OSError):
                os.close(descriptor)
        elif _REQUEST in self._content():
            self._release()
            self.held_by_other, self._not_before = True, time.monotonic() + _PAUSE_AFTER_YIELDING

    def _release(self) -> None:
        if self._let_go:
            self._let_go()
            self._let_go = None

    def _content(self) -> bytes:
        with suppress(OSError), self._path().open("rb") as file:
            return file.read(_MOST_BYTES)
        return b""

    def _path(self) -> Path:
        """Return the lock's file. It is beside the subject, whichever link leads to that."""
        return Path(f"{real_path(self._subject)}.lock")


def is_other_pc(name: str) -> bool:
    return name.casefold() not in ("", computer_name().casefold())


def computer_name() -> str:
    """Return this PC's name. On Windows that is not the DNS name, which may be longer."""
    return os.environ.get("COMPUTERNAME", "") if sys.platform == "win32" else socket.gethostname()


def _claim(path: Path) -> int:
    """Create the lock file and return its descriptor. Raises `FileExistsError` if it is held."""
    with suppress(OSError):
        _remove_if_abandoned(path)
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT | os.O_EXCL | _UNTRANSLATED, 0o666)
    if not _hold(path, descriptor):  # a rival took the new file for abandoned
        os.close(descriptor)
        raise FileExistsError(path)
    with suppress(OSError):  # on a full disk it still locks
        owner = f"{os.getpid()}\n{Path(sys.executable).stem}\n{computer_name()}\n"
        os.write(descriptor, owner.encode(errors="replace"))
    return descriptor


def _is_still_at(path: Path, descriptor: int) -> bool:
    try:
        return os.path.samestat(path.stat(), os.fstat(descriptor))
    except OSError:
        return False


if sys.platform == "win32":
    _UNTRANSLATED = os.O_BINARY

    def _hold(path: Path, descriptor: int) -> bool:
        return True

    def _remove_if_abandoned(path: Path) -> None:
        path.unlink()

    def _remove(path: Path, descriptor: int) -> None:
        with suppress(OSError):
            os.close(descriptor)
            path.unlink()

else:
    import fcntl

    _UNTRANSLATED = 0

    def _hold(path: Path, descriptor: int) -> bool:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        except OSError:
            pass  # a drive that cannot lock must not stay locked for good
        return _is_still_at(path, descriptor)

    def _remove_if_abandoned(path: Path) -> None:
        # NFS locks only what is open for writing, which another user's file may not allow.
        with path.open("r+b" if os.access(path, os.W_OK) else "rb") as file:
            if _hold(path, file.fileno()):
                path.unlink()

    def _remove(path: Path, descriptor: int) -> None:
        with suppress(OSError):
            if _is_still_at(path, descriptor):
                path.unlink()
        with suppress(OSError):
            os.close(descriptor)
