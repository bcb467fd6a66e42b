"""Saves imports and marks at once, while the user goes on working."""

from concurrent.futures import Future, ThreadPoolExecutor, wait

from PySide6.QtCore import QObject, Signal

from uzone_desktop.faults import describe
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Project, Refusal
from uzone_desktop.storage.saving import SaveResult
from uzone_desktop.ui.common.document import Document, DocumentSnapshot
from uzone_desktop.ui.common.prompts import Prompt, PromptAnswer
from uzone_desktop.ui.common.responsiveness import BACKGROUND_JOB
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.session.file_watcher import FileWatcher
from uzone_desktop.ui.session.saved_file import DiskState, SavedFile, write_project

_Saved = tuple[SaveResult, SavedFile] | None  # None: the file was not ours to replace


class BackgroundSaver(QObject):
    """Writes the project on another thread, one save at a time. It never opens a dialog."""

    saved = Signal()
    save_by_hand_wanted = Signal()

    def __init__(self, document: Document, watcher: FileWatcher, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._watcher = document, watcher
        self._thread = ThreadPoolExecutor(1)
        self._running: tuple[Future[_Saved], DocumentSnapshot] | None = None
        self._is_wanted_again = False
        self._worker = Worker(self)
        self._worker.finished.connect(self.finish)
        document.saved.connect(self._clear_prompt)
        document.loaded.connect(self._clear_prompt)

    @property
    def running(self) -> Future[_Saved] | None:
        return self._running[0] if self._running else None

    def request(self) -> None:
        """Save now, or as soon as the save that is under way has ended."""
        file = self._watcher.file
        self._is_wanted_again = self._running is not None
        if self._running or file is None or self._document.read_only:
            return
        snapshot = self._document.snapshot()
        future = self._thread.submit(_write_if_unchanged, file, snapshot.project)
        self._running = future, snapshot
        self._worker.start(lambda _: wait([future]))

    def finish(self) -> None:
        """Take note of the save that has ended, and start the next if one is wanted."""
        self._collect()
        if self._is_wanted_again:
            self.request()

    def _collect(self) -> None:
        if self._running is None:
            return
        (future, snapshot), self._running = self._running, None
        self._worker.abandon()
        try:
            result = future.result()
        except Refusal as refusal:
            self._ask_to_save(describe(refusal.fault))
            return
        if result is None:
            self._ask_to_save(tr("Its file has been changed or moved."))
            return
        saved, file = result
        self._document.mark_saved(saved.project, file.path, snapshot)
        self._watcher.watch(file)
        self.saved.emit()

    def _ask_to_save(self, reason: str) -> None:
        text = tr("The last changes are not saved. {problem}", problem=reason)
        answer = PromptAnswer(tr("Save…"), self.save_by_hand_wanted.emit)
        self._document.set_prompt("saving", Prompt(text, (answer,)))

    def _clear_prompt(self) -> None:
        self._document.set_prompt("saving", None)


def _write_if_unchanged(file: SavedFile, project: Project) -> _Saved:
    if file.state() is not DiskState.SAME:
        return None
    return write_project(file.path, project, file.path, BACKGROUND_JOB)
