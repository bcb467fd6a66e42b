"""Holds the open file's lock, and warns when the file is open elsewhere or has changed."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from PySide6.QtCore import QObject

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Refusal
from uzone_desktop.storage.locks import FileLock, computer_name
from uzone_desktop.ui.common.workers import Worker, _JobThread
from uzone_desktop.ui.session.saved_file import DiskState, SavedFile
from uzone_desktop.ui.widgets.controls import button
from uzone_desktop.ui.widgets.messages import Notice


class _Findings(NamedTuple):
    state: DiskState = DiskState.SAME
    holder: str | None = None  # the PC on which it is open elsewhere


class FileWatcher(QObject):
    def __init__(self, reload: Callable[[], object], parent: QObject) -> None:
        super().__init__(parent)
        self.file: SavedFile | None = None
        self.reload_button = button(tr("Reload"), reload)
        self.notice = Notice(self.reload_button)
        self._lock: FileLock | None = None
        self._worker = Worker(self)
        self._worker.finished.connect(self._show)

    def watch(self, file: SavedFile | None) -> None:
        self._worker.abandon()
        if not (file and self.file and file.path == self.file.path):
            if old_lock := self._lock:
                _JobThread(lambda _: old_lock.release())
            self._lock = FileLock(file.path) if file else None
        self.file = file
        self.notice.clear()
        self.check()

    def check(self) -> None:
        file, lock = self.file, self._lock
        if file and lock and not self._worker.busy:
            self._worker.start(lambda _: _examine(file, lock))

    def _show(self, findings: _Findings) -> None:
        self.reload_button.setVisible(findings.state is DiskState.DIFFERENT)
        self.notice.say(_warning(findings), "warning")


def _examine(file: SavedFile, lock: FileLock) -> _Findings:
    holder = lock.holder() if not lock.take() and lock.held_by_other else None
    with suppress(Refusal):  # unreadable for now; saving will say why if it lasts
        return _Findings(file.state(), holder)
    return _Findings(holder=holder)


def _warning(findings: _Findings) -> str:
    if findings.state is DiskState.DIFFERENT:
        return tr("This project’s file has been changed outside this window.")
    if findings.state is DiskState.MISSING:
        return tr(
            "This project’s file has been moved, or its drive is not connected. "
            "Save the project to be sure of keeping it."
        )
    if findings.holder is None:
        return ""
    if findings.holder in ("", computer_name()):
        return tr("This project is also open in another window. Make changes in only one of them.")
    return tr(
        "This project is also open on the PC {computer}. Make changes on only one of them.",
        computer=findings.holder,
    )
