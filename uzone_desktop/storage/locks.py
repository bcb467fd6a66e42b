"""Lock files that outlive neither their program nor their PC.

A lock counts only while its maker has it open: Windows refuses to delete such a file, and other
systems are asked with `flock`. Both rules and the content are those of Qt's `QLockFile`, which
earlier releases use, so that old and new programs notice each other.
"""

import os
import socket
import sys
import threading
import weakref
from contextlib import suppress
from pathlib import Path

_MOST_BYTES = 4096


class FileLock:
    """Says that a running program is using `subject`. Taking and releasing it may block."""

    def __init__(self, subject: Path) -> None:
        self._subject = subject
        self._let_go: weakref.finalize[[Path, int], FileLock] | None = None
        self._one_thread = threading.Lock()
        # Whether `take` failed because of another holder, rather than a read-only folder.
        self.held_by_other = False

    def take(self) -> bool:
        """Taking it again renews one that was lost, as when its drive was away."""
        with self._one_thread:
            if self._let_go and (held := self._let_go.peek()) and not _is_still_at(*held[2]):
                self._let_go()
                self._let_go = None
            if self._let_go is None:
                path = self._path()
                try:
                    self._let_go = weakref.finalize(self, _remove, path, _claim(path))
                    self.held_by_other = False
                except OSError as error:
                    self.held_by_other = isinstance(error, FileExistsError)
            return self._let_go is not None

    def holder(self) -> str:
        """The name of the holder's PC, as `computer_name` gives it, or empty if it is not known."""
        with suppress(OSError, ValueError), self._path().open("rb") as file:
            _process, _program, computer, *_ = file.read(_MOST_BYTES).decode().splitlines()
            return computer
        return ""

    def release(self) -> None:
        with self._one_thread:
            if self._let_go:
                self._let_go()
                self._let_go = None

    def _path(self) -> Path:
        """Beside the file itself, by whichever link that was reached."""
        with suppress(OSError):
            return Path(f"{os.path.realpath(self._subject)}.lock")
        return Path(f"{self._subject}.lock")


def computer_name() -> str:
    """On Windows not the DNS name, which may be longer or in another case."""
    return os.environ.get("COMPUTERNAME", "") if sys.platform == "win32" else socket.gethostname()


def _claim(path: Path) -> int:
    """The new lock file, open. Raises `FileExistsError` if another program holds it."""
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
