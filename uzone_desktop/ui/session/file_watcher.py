"""Holds the open file's lock, and follows the file while someone else holds it."""

import time
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Project, Refusal
from uzone_desktop.storage.history import history_path
from uzone_desktop.storage.locks import FileLock, is_other_pc
from uzone_desktop.storage.pairing import history_fault
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker, run_detached
from uzone_desktop.ui.session.saved_file import DiskState, SavedFile, read_project
from uzone_desktop.ui.widgets.controls import button
from uzone_desktop.ui.widgets.dialogs import confirm
from uzone_desktop.ui.widgets.messages import Notice, warn
from uzone_desktop.ui.widgets.progress import run_and_wait

_CHECK_MILLISECONDS = 4000
_TAKE_OVER_SECONDS = 20.0  # the holder looks every few seconds, and a share answers late


class _Findings(NamedTuple):
    state: DiskState = DiskState.SAME
    holder: str | None = None  # the PC on which it is open elsewhere
    history_fault: Fault | None = None
    newer: tuple[Project, SavedFile] | None = None  # what the holder has saved


class FileWatcher(QObject):
    """Looks at the file every few seconds, and makes the document read-only while it is locked."""

    history_checked = Signal(object)  # the `Fault` that stops imports and printing, or None

    def __init__(self, document: Document, reload: Callable[[], object], window: QWidget) -> None:
        super().__init__(window)
        self.file: SavedFile | None = None
        self.is_saving: Callable[[], bool] = lambda: False  # our own write is no change
        self.reload_button = button(tr("Reload"), reload)
        self.take_over_button = button(tr("Take over…"), self.take_over)
        self.notice = Notice(self.reload_button, self.take_over_button)
        self._document, self._window = document, window
        self._lock: FileLock | None = None
        self._worker = Worker(self)
        self._worker.finished.connect(self._show)
        timer = QTimer(self, interval=_CHECK_MILLISECONDS)
        timer.timeout.connect(self.check)
        timer.start()

    def watch(self, file: SavedFile | None) -> None:
        self._worker.abandon()
        if not (file and self.file and file.path == self.file.path):
            if self._lock:
                run_detached(self._lock.release)
            self._lock = FileLock(file.path) if file else None
            self._document.set_read_only(False)
        self.file = file
        self.notice.clear()
        self.check()

    def check(self) -> None:
        file, lock, document = self.file, self._lock, self._document
        if file and lock and not (self._worker.busy or self.is_saving()):
            follows = document.read_only and not document.has_unsaved_edits
            project = document.project
            self._worker.start(lambda _: _examine(file, lock, project, follows=follows))

    def take_over(self) -> None:
        """Make the other window read-only and this one writable, after a confirmation."""
        lock = self._lock
        consequence = tr(
            "The other window can then only look. Ask first whether someone is working there."
        )
        if not (lock and confirm(self._window, tr("Take over?"), consequence, tr("Take over"))):
            return
        with suppress(Cancelled, Refusal):
            if not run_and_wait(
                self._window, tr("Taking over…"), lambda job: _take_over(lock, job)
            ):
                warn(
                    self._window,
                    tr("The other window does not answer."),
                    tr("Close the project there. If it is frozen, end it in the Task Manager."),
                )
        self._worker.abandon()
        self.check()

    def _show(self, findings: _Findings | None) -> None:
        if findings is None or self.is_saving():
            return
        if findings.newer:
            project, self.file = findings.newer
            self._document.follow(project)
        is_locked = findings.holder is not None
        self._document.set_read_only(is_locked)
        self.reload_button.setVisible(findings.state is DiskState.DIFFERENT)
        self.take_over_button.setVisible(is_locked)
        self.notice.say(_warning(findings), "warning")
        if findings.state is DiskState.SAME:
            self.history_checked.emit(findings.history_fault)


def _examine(file: SavedFile, lock: FileLock, project: Project, *, follows: bool) -> _Findings:
    holder = lock.holder() if not lock.take() and lock.held_by_other else None
    try:
        state = file.state()
    except Refusal:  # unreadable for now; saving will say why if it lasts
        return _Findings(holder=holder)
    try:
        if state is DiskState.DIFFERENT and follows:
            pairing, newer = read_project(file.path, file.path)
            return _Findings(DiskState.SAME, holder, pairing.fault, (pairing.project, newer))
        return _Findings(state, holder, history_fault(history_path(file.path), project))
    except Refusal as refusal:
        return _Findings(state, holder, refusal.fault)


def _take_over(lock: FileLock, job: Job) -> bool:
    began = time.monotonic()
    while not lock.take_over():
        if (waited := time.monotonic() - began) > _TAKE_OVER_SECONDS:
            return False
        job.advance(waited / _TAKE_OVER_SECONDS)
        time.sleep(0.1)
    return True


def _warning(findings: _Findings) -> str:
    if findings.holder is not None and is_other_pc(findings.holder):
        return tr(
            "This project is open on the PC {computer}. Here you can only look.",
            computer=findings.holder,
        )
    if findings.holder is not None:
        return tr("This project is open in another window. Here you can only look.")
    if findings.state is DiskState.DIFFERENT:
        return tr("This project’s file has been changed outside this window.")
    if findings.state is DiskState.MISSING:
        return tr(
            "This project’s file has been moved, or its drive is not connected. "
            "Save the project to be sure of keeping it."
        )
    return ""
