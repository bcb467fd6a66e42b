"""Which project is open, and how it comes and goes without work being lost."""

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from functools import wraps
from itertools import count
from pathlib import Path
from typing import ParamSpec

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from uzone_desktop.day.faults import DayCause
from uzone_desktop.faults import describe
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault, Project, Refusal
from uzone_desktop.storage.history import missing_history
from uzone_desktop.storage.project_file import PROJECT_SUFFIX
from uzone_desktop.storage.sample import SAMPLE_PATH, SampleProject, load_sample
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.session import questions
from uzone_desktop.ui.session.autosave import Autosave, UnsavedWork
from uzone_desktop.ui.session.file_watcher import FileWatcher
from uzone_desktop.ui.session.questions import DialogAnswer, project_name
from uzone_desktop.ui.session.recent import recent_projects, remember_project, usual_folder
from uzone_desktop.ui.session.recovery import RecoveryCopy, abandoned_copies
from uzone_desktop.ui.session.saved_file import DiskState, SavedFile, read_project, write_project
from uzone_desktop.ui.widgets.file_dialogs import as_file_name, documents_folder
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.widgets.progress import run_and_wait

_Arguments = ParamSpec("_Arguments")


def _command(steps: Callable[_Arguments, None]) -> Callable[_Arguments, bool]:
    """Any step may be called off. The command returns whether it was carried out."""

    @wraps(steps)
    def command(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> bool:
        try:
            steps(*arguments, **named)
        except Cancelled:
            return False
        return True

    return command


class Session(QObject):
    changed = Signal()  # `name` or `unsaved` may have

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.sample: SampleProject | None = None  # as it was opened, for as long as it has no file
        self.watcher = FileWatcher(self.reload, self)
        self.autosave = Autosave(self._unsaved_work, self)
        document.changed.connect(self.changed)
        document.saved.connect(self.changed)
        document.undo_stack.cleanChanged.connect(self.changed)

    @property
    def name(self) -> str:
        return tr("Sample zone") if self.sample else project_name(self._document.path)

    @property
    def is_sample(self) -> bool:
        """Not once someone has begun to make it a zone of their own."""
        now, then = self._document.project, self.sample and self.sample.project
        return then is not None and (now.zone, now.items) == (then.zone, then.items)

    @property
    def reopening_path(self) -> Path | None:
        """What `start` takes to show the same again."""
        return SAMPLE_PATH if self.sample else self._document.path

    @property
    def unsaved(self) -> bool:
        """The plans made while someone only looks round the sample are no work of theirs."""
        if self._document.path is None:
            return not self._document.undo_stack.isClean()
        return self._document.modified

    def start(self, path: Path | None = None) -> None:
        """Begin with work left by a crash, the given project, the last one or else the sample."""
        self._document.changed.connect(self.autosave.schedule)
        self._document.keep = self._keep
        if self._recover():
            if path and path.absolute() != self._document.path:
                self.open(path)
            return
        path = path or next(iter(recent_projects()), None)
        if path in (None, SAMPLE_PATH) or not self.open(path):
            self.open_sample()

    @_command
    def new(self) -> None:
        from uzone_desktop.ui.settings.new_zone import ask_for_zone

        zone = ask_for_zone(self._window)
        if zone is None:
            raise Cancelled
        self._settle_changes()
        self._show(Project(zone), None, modified=True)

    @_command
    def begin(self, project: Project) -> None:
        """With a zone that has just been set up. It is saved under its name, without a question."""
        self._settle_changes()
        self._show(project, None, modified=True)
        stem = as_file_name(project.zone.name) or tr("Untitled")
        names = (f"{stem} ({number})" if number > 1 else stem for number in count(1))
        paths = (documents_folder() / (name + PROJECT_SUFFIX) for name in names)
        with suppress(Cancelled):  # it is open all the same, and printing asks again
            self._save_to(SavedFile(next(path for path in paths if not path.exists())))

    @_command
    def open(self, path: Path | None = None) -> None:
        path = (path or questions.ask_what_to_open(self._window, usual_folder())).absolute()
        self._settle_changes()
        project, file = self._read(path)
        self._show(project, file)
        if fault := missing_history(path, project):
            warn(self._window, tr("The history is missing."), describe(fault))

    @_command
    def open_sample(self) -> None:
        self._settle_changes()
        activity = tr("Opening “{name}”…", name=tr("Sample zone"))
        sample = run_and_wait(self._window, activity, lambda _: load_sample(datetime.now()))
        self._show(sample.project, None, sample=sample)

    @_command
    def reload(self) -> None:
        assert self.watcher.file is not None
        if self.unsaved:
            questions.confirm_reload(self._window, self.name)
        self._show(*self._read(self.watcher.file.path))

    @_command
    def save(self) -> None:
        commit_typing(self._window)
        self._save_to(self.watcher.file or self._choose_file())

    @_command
    def save_as(self) -> None:
        commit_typing(self._window)
        self._save_to(self._choose_file())

    @_command
    def close(self) -> None:
        self._settle_changes()
        self._document.changed.disconnect(self.autosave.schedule)
        self.autosave.start_over()
        self.watcher.watch(None)

    @_command
    def _keep(self) -> None:
        """Paper is about to leave, or has left. Nobody picks from the sample's."""
        if self.watcher.file:
            self._save_to(self.watcher.file)
        elif not self.is_sample:
            questions.confirm_first_save(self._window)
            self._save_to(self._choose_file())

    def _unsaved_work(self) -> UnsavedWork | None:
        return (self._document.project, self.watcher.file) if self.unsaved else None

    def _settle_changes(self) -> None:
        """Returns once the open project may be let go."""
        commit_typing(self._window)
        if not self.unsaved:
            return
        self.autosave.update()  # the question may stand unanswered until the PC is switched off
        if questions.ask_to_save(self._window, self.name) is DialogAnswer.SAVE and not self.save():
            raise Cancelled

    def _read(self, path: Path) -> tuple[Project, SavedFile]:
        activity = tr("Opening “{name}”…", name=path.name)
        try:
            return run_and_wait(self._window, activity, lambda _: read_project(path))
        except Refusal as refusal:
            questions.tell_of_failed_open(self._window, path, refusal.fault)
            raise Cancelled from refusal

    def _show(
        self,
        project: Project,
        file: SavedFile | None,
        *,
        modified: bool = False,
        sample: SampleProject | None = None,
        recovered_from: RecoveryCopy | None = None,
    ) -> None:
        self.autosave.start_over(recovered_from)
        self._belong_to(file)
        self.sample = sample
        self._document.load(project, file.path if file else None, modified=modified)
        if modified:
            self._document.undo_stack.resetClean()
        self.changed.emit()

    def _belong_to(self, file: SavedFile | None) -> None:
        self.watcher.watch(file)
        if file:
            remember_project(file.path)

    def _choose_file(self, suggestion: Path | None = None) -> SavedFile:
        untitled = usual_folder() / (self.name + PROJECT_SUFFIX)
        suggestion = suggestion or self._document.path or untitled
        path = questions.ask_where_to_save(self._window, suggestion)
        own = self.watcher.file
        return own if own and own.path == path else SavedFile(path)

    def _save_to(self, file: SavedFile) -> None:
        """Goes on asking until the project is saved somewhere, or the user cancels."""
        while True:
            try:
                if self._may_write(file):
                    return self._write(file.path)
                answer = DialogAnswer.SAVE_AS
            except Refusal as refusal:
                answer = questions.ask_after_failed_save(self._window, file.path, refusal.fault)
            if answer is DialogAnswer.SAVE_AS:
                file = self._choose_file(file.path)

    def _may_write(self, file: SavedFile) -> bool:
        state = run_and_wait(self._window, _saving(file.path), lambda _: file.state())
        if state is not DiskState.DIFFERENT:
            return True
        ask = questions.ask_about_changed_file if file.digest else questions.ask_about_existing_file
        return ask(self._window, file.path) is DialogAnswer.REPLACE

    def _write(self, path: Path) -> None:
        project, origin = self._document.project, self._document.path
        saved, file = run_and_wait(
            self._window, _saving(path), lambda job: write_project(path, project, origin, job)
        )
        self.sample = None
        self._belong_to(file)
        self._document.mark_saved(saved.project, path)
        self.autosave.update()
        if saved.history_fault:
            warn(
                self._window, describe(Fault(DayCause.NOT_FILED, {"problem": saved.history_fault}))
            )

    def _recover(self) -> bool:
        """Offer each abandoned copy until one is taken. The rest stay for the next start."""
        copies = abandoned_copies()
        taken = None
        for position, copy in enumerate(copies, 1):
            if self._offer(copy, others=len(copies) - position):
                taken = copy
                break
        for copy in copies:
            if copy is not taken:
                copy.lock.release()
        return taken is not None

    @_command
    def _offer(self, copy: RecoveryCopy, others: int) -> None:
        origin = copy.origin()
        name = project_name(origin.path if origin else None)
        answer = questions.ask_to_recover(self._window, name, copy.written(), others)
        if answer is DialogAnswer.DISCARD:
            copy.discard()
        if answer is not DialogAnswer.RECOVER:
            raise Cancelled
        project, _ = self._read(copy.path)
        self._show(project, origin, modified=True, recovered_from=copy)


def commit_typing(window: QWidget) -> None:
    """A half-typed cell or number reaches the project only when it loses the focus."""
    widget = window.focusWidget()
    if widget is None:
        return
    widget.clearFocus()
    while not widget.isVisible() and (parent := widget.parentWidget()):  # a cell's editor is gone
        widget = parent
    widget.setFocus()


def _saving(path: Path) -> str:
    return tr("Saving “{name}”…", name=path.name)
