"""Which project is open, and how it comes and goes without work being lost."""

from collections.abc import Callable
from concurrent.futures import wait
from contextlib import suppress
from datetime import datetime
from functools import partial, wraps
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
from uzone_desktop.storage.backups import list_backups, make_backup, restore_backup
from uzone_desktop.storage.pairing import Pairing
from uzone_desktop.storage.project_file import PROJECT_SUFFIX
from uzone_desktop.storage.sample import SAMPLE_PATH, SampleProject, load_sample
from uzone_desktop.storage.versioned_json import FormatCause
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.session import questions
from uzone_desktop.ui.session.autosave import Autosave, UnsavedWork
from uzone_desktop.ui.session.background_save import BackgroundSaver
from uzone_desktop.ui.session.file_watcher import FileWatcher
from uzone_desktop.ui.session.lost_history import describe_history_fault, set_history_fault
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
        self.watcher = FileWatcher(document, self.reload, window)
        self.saver = BackgroundSaver(document, self.watcher, self)
        self._is_writing = False
        self.watcher.is_saving = lambda: self._is_writing or self.saver.running is not None
        self.autosave = Autosave(self._unsaved_work, self)
        self.watcher.history_checked.connect(partial(set_history_fault, document, window))
        self.saver.saved.connect(self.autosave.update)
        self.saver.save_by_hand_wanted.connect(self.save)
        document.refused.connect(self._explain_refusal)
        document.changed.connect(self.changed)
        document.saved.connect(self.changed)
        document.undo_stack.cleanChanged.connect(self.changed)

    @property
    def name(self) -> str:
        return tr("Sample zone") if self.sample else project_name(self._document.path)

    @property
    def is_sample(self) -> bool:
        """Whether the sample is open, and nobody has begun to make it a zone of their own."""
        now, then = self._document.project, self.sample and self.sample.project
        return then is not None and (now.zone, now.items) == (then.zone, then.items)

    @property
    def reopening_path(self) -> Path | None:
        """What `start` takes to show the same again."""
        return SAMPLE_PATH if self.sample else self._document.path

    @property
    def unsaved(self) -> bool:
        """Whether any of the user's work is unsaved. Planned routes are no work of theirs."""
        if self._document.path is None:
            return not self._document.undo_stack.isClean()
        return self._document.has_unsaved_edits

    def start(self, path: Path | None = None) -> None:
        """Begin with work left by a crash, the given project, the last one or else the sample."""
        self._document.changed.connect(self.autosave.schedule)
        self._document.keep = self._keep
        self._document.save_wanted.connect(self._save_in_background)
        self._document.backup_wanted.connect(self._make_backup)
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
        """Open a zone that has just been set up, and save it under its name without asking."""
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
        self._show_paired(*self._read(path, path))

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
        self._show_paired(*self._read(self.watcher.file.path, self.watcher.file.path))

    @_command
    def save(self) -> None:
        commit_typing(self._window)
        self._finish_background_save()
        if not self._document.request_edit():
            raise Cancelled
        self._save_to(self.watcher.file or self._choose_file())

    @_command
    def save_as(self) -> None:
        commit_typing(self._window)
        self._finish_background_save()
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
        self._finish_background_save()
        if self.watcher.file:
            self._save_to(self.watcher.file)
        elif not self.is_sample:
            questions.confirm_first_save(self._window)
            self._save_to(self._choose_file())

    def _save_in_background(self) -> None:
        if not self._is_writing:
            self.saver.request()

    def _finish_background_save(self) -> None:
        """Wait for the running save, and for one more if changes came in meanwhile."""
        while future := self.saver.running:
            run_and_wait(self._window, tr("Saving…"), lambda _: wait([future]))
            if self.saver.running is future:
                self.saver.finish()

    def _make_backup(self) -> None:
        if path := self._document.path:
            try:
                run_and_wait(
                    self._window, tr("Saving…"), lambda _: make_backup(path, datetime.now())
                )
            except Refusal as refusal:
                warn(self._window, describe(Fault(DayCause.NO_BACKUP, {"problem": refusal.fault})))
            except Cancelled:
                pass

    def _explain_refusal(self) -> None:
        if self._document.read_only:
            advice = tr("It is open elsewhere. To work on it here, choose Take over.")
            warn(self._window, tr("You can only look at this project."), advice)
        elif fault := self._document.history_fault:
            advice = tr("Open the To check list to find it, or to start a new one.")
            warn(self._window, describe_history_fault(fault), advice)

    def _unsaved_work(self) -> UnsavedWork | None:
        return (self._document.project, self.watcher.file) if self.unsaved else None

    def _settle_changes(self) -> None:
        """Returns once the open project may be let go."""
        commit_typing(self._window)
        self._finish_background_save()
        if not self.unsaved:
            return
        self.autosave.update()  # the question may stand unanswered until the PC is switched off
        if questions.ask_to_save(self._window, self.name) is DialogAnswer.SAVE and not self.save():
            raise Cancelled

    def _read(self, path: Path, belongs_to: Path | None) -> tuple[Pairing, SavedFile]:
        """Read a project. If that fails, say why, and offer its newest backup."""
        activity = tr("Opening “{name}”…", name=path.name)
        tried = 0
        while True:
            try:
                return run_and_wait(
                    self._window, activity, lambda _: read_project(path, belongs_to)
                )
            except Refusal as refusal:
                is_damaged = isinstance(refusal.fault.cause, FormatCause)
                is_damaged &= refusal.fault.cause is not FormatCause.NEWER_VERSION
                backup = next(iter(list_backups(path)[tried:] if is_damaged else ()), None)
                questions.tell_of_failed_open(self._window, path, refusal.fault, backup)
                if backup is None:
                    raise Cancelled from refusal
            with suppress(Refusal):  # then the next older one is offered
                run_and_wait(self._window, activity, lambda _: restore_backup(path, backup))  # noqa: B023
            tried += 1

    def _show_paired(self, pairing: Pairing, file: SavedFile) -> None:
        self._show(pairing.project, file)
        set_history_fault(self._document, self._window, pairing.fault)
        if pairing.notice:
            warn(self._window, describe(pairing.notice))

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
        self.sample = sample
        set_history_fault(self._document, self._window, None)
        self._document.load(project, file.path if file else None, modified=modified)
        self._belong_to(file)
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
        snapshot, origin = self._document.snapshot(), self._document.path
        self._is_writing = True
        try:
            write = partial(write_project, path, snapshot.project, origin)
            saved, file = run_and_wait(self._window, _saving(path), write)
        finally:
            self._is_writing = False
        self.sample = None
        self._document.mark_saved(saved.project, path, snapshot)
        self._belong_to(file)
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
        pairing, _ = self._read(copy.path, origin.path if origin else None)
        self._show(pairing.project, origin, modified=True, recovered_from=copy)


def commit_typing(window: QWidget) -> None:
    """Put a half-typed cell or number into the project, as losing the focus would."""
    widget = window.focusWidget()
    if widget is None:
        return
    widget.clearFocus()
    while not widget.isVisible() and (parent := widget.parentWidget()):  # a cell's editor is gone
        widget = parent
    widget.setFocus()


def _saving(path: Path) -> str:
    return tr("Saving “{name}”…", name=path.name)
