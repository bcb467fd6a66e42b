"""Imports what arrives in the watched folder, without ever getting in the user's way."""

import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication

from uzone_desktop.faults import describe
from uzone_desktop.importing.watched_files import FolderPoller, WatchedFile
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.prompts import Prompt, PromptAnswer
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.importing.importer import Importer, ImportOutcome

_LOOK_MILLISECONDS = 2000


class WatchedFolder(QObject):
    """A file whose columns need a look waits in the To check list, and later ones behind it."""

    announced = Signal(str)

    def __init__(self, document: Document, importer: Importer) -> None:
        super().__init__(importer)
        self.may_import: Callable[[], bool] = lambda: True
        self._document, self._importer = document, importer
        self._watch: FolderPoller | None = None
        self._file: WatchedFile | None = None  # under way, or waiting for the user
        self._present: list[str] = []
        self._worker = Worker(self)
        self._worker.finished.connect(self._take)
        self._worker.refused.connect(self._warn)
        self.timer = QTimer(self, interval=_LOOK_MILLISECONDS)
        self.timer.timeout.connect(self._look)
        document.setup_changed.connect(self._follow_project)
        document.loaded.connect(self._start_over)
        self._start_over()

    def waiting_file_name(self) -> str:
        return self._file.path.name if self._file else ""

    def _skip(self) -> None:
        self.announced.emit(tr("{file} was not imported.", file=self.waiting_file_name()))
        self._done()

    def _follow_project(self) -> None:
        folder = self._document.project.routine.watched_folder
        if (Path(folder) if folder else None) != (self._watch and self._watch.folder):
            self._start_over()

    def _start_over(self) -> None:
        folder = self._document.project.routine.watched_folder
        self._watch, self._file = FolderPoller(Path(folder)) if folder else None, None
        self._worker.abandon()
        self._ask(None)
        if folder:
            self.timer.start()
        else:
            self.timer.stop()

    def _look(self) -> None:
        watch, seen = self._watch, self._document.project.routine.seen_exports
        if watch and not (self._file or self._worker.busy):
            self._worker.start(lambda _: watch.look(seen, time.monotonic()))

    def _take(self, found: tuple[WatchedFile | None, list[str]]) -> None:
        file, self._present = found
        self._ask(None)
        if file and self._is_quiet():
            self._file = file
            self._importer.import_unattended(file.path, self._is_quiet_still, self._ended)

    def _is_quiet(self) -> bool:
        return not self._importer.busy and self._is_quiet_still()

    def _is_quiet_still(self) -> bool:
        """Return False during a dialog, a menu or a drag, when no order must change."""
        engaged = QApplication.activeModalWidget() or QApplication.activePopupWidget()
        is_allowed = self.may_import() and self._document.can_import_or_print
        return is_allowed and not (engaged or QApplication.mouseButtons().value)

    def _ended(self, end: ImportOutcome) -> None:
        if end is ImportOutcome.IMPORTED:
            self._done()
        elif end is ImportOutcome.PUT_OFF or self._file is None:
            self._file = None
        else:
            words = tr("{file} has arrived and needs a look.", file=self._file.path.name)
            answers = PromptAnswer(tr("Open"), self._open), PromptAnswer(tr("Skip"), self._skip)
            self._ask(Prompt(words, answers))

    def _open(self) -> None:
        if self._file:
            self._importer.import_pick_list(self._file.path, self._ended)

    def _done(self) -> None:
        if self._file:
            seen = (
                each
                for each in self._document.project.routine.seen_exports
                if each in self._present
            )
            self._document.remember_watched_files((*seen, self._file.stamp))
        self._file = None
        self._ask(None)

    def _warn(self, fault: Fault) -> None:
        words = tr("The watched folder cannot be read. {problem}", problem=describe(fault))
        self._ask(Prompt(words))

    def _ask(self, prompt: Prompt | None) -> None:
        self._document.set_prompt("watched folder", prompt)
