"""Lock files that outlive neither their program nor their PC."""

import threading
from pathlib import Path

from PySide6.QtCore import QLockFile


class Lock:
    """Says that a running program is using `subject`. Taking and releasing it may block."""

    def __init__(self, subject: Path) -> None:
        self._file = QLockFile(f"{subject}.lock")
        self._file.setStaleLockTime(0)  # a project may well be open for weeks
        self._one_thread = threading.Lock()

    def take(self) -> bool:
        with self._one_thread:
            if self._file.isLocked() or self._file.tryLock(0):
                return True
            # Qt clears away only what this PC has left. Removal fails while any holder is alive.
            return self.contested and self._file.removeStaleLockFile() and self._file.tryLock(0)

    @property
    def contested(self) -> bool:
        """Whether `take` failed because of another holder, rather than a read-only folder."""
        return self._file.error() is QLockFile.LockError.LockFailedError

    def holder(self) -> str:
        """The name of the holder's PC, or empty if it is not known."""
        _process, computer, _program = self._file.getLockInfo()
        return str(computer)

    def release(self) -> None:
        with self._one_thread:
            self._file.unlock()
