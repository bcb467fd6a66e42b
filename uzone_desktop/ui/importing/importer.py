"""Takes a file or the clipboard through reading, any questions, and into the document."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import count
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from uzone_desktop.day.merge_result import ChangeKind, MergeResult
from uzone_desktop.faults import describe
from uzone_desktop.importing import FileKind, Table, read_table, read_text_table
from uzone_desktop.importing.memory import MappingMemory
from uzone_desktop.importing.pending_import import PendingImport
from uzone_desktop.importing.preview import ImportChoices, ImportPreview, read_with_saved_encoding
from uzone_desktop.jobs import Job
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault
from uzone_desktop.text.importing import describe_row_counts
from uzone_desktop.text.order_changes import summarise_import
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.importing.dialog import ImportDialog
from uzone_desktop.ui.importing.order_questions import OrderQuestionsDialog, needs_decisions
from uzone_desktop.ui.importing.preview_job import RereadFile, start_preview
from uzone_desktop.ui.importing.wording import import_report
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.widgets.progress import WaitingDialog

_MEMORY_KEY = "import/mappings"


class ImportOutcome(Enum):
    IMPORTED = auto()
    NOT_IMPORTED = auto()  # refused, cancelled, or in need of a user who is not attending
    PUT_OFF = auto()


@dataclass(frozen=True)
class _ImportRequest:
    content: FileKind
    title: str
    failure: str
    read: Callable[[MappingMemory, Job], Table]
    reopen: RereadFile | None = None
    path: Path | None = None
    ended: Callable[[ImportOutcome], object] = lambda _end: None
    may_apply: Callable[[], bool] | None = None  # only if nobody is attending
    previewed: bool = False  # even if nothing calls for it


class _MergePreview(NamedTuple):
    preview: ImportPreview
    arrival: PendingImport
    intake: MergeResult
    edits: int  # the document's count, to tell whether this still holds


class Importer(QObject):
    """Each import is one undo step. Files that arrive together are taken one after the other."""

    orders_imported = Signal(object, bool)  # the `Effect`s, and whether the user asked for it
    layout_needed = Signal(object, object)  # for this path and `FileKind`: the zone has no codes
    reported = Signal(str)  # what an import has done, for the status bar

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.dialog: ImportDialog | None = None
        self.questions: OrderQuestionsDialog | None = None
        self._document, self._window = document, parent
        self._requests: deque[_ImportRequest] = deque()  # the first is under way
        self._attended, self._unattended = Worker(self), Worker(self)
        for worker in (self._attended, self._unattended):
            worker.finished.connect(self._go_by)
            worker.refused.connect(self._refuse)
        self.waiting = WaitingDialog(self._attended, parent, tr("Reading…"))
        document.loaded.connect(self._give_up)

    @property
    def busy(self) -> bool:
        return bool(self._attended.busy or self._unattended.busy or self.dialog or self.questions)

    def import_pick_list(
        self, path: Path, ended: Callable[[ImportOutcome], object] = lambda _end: None
    ) -> None:
        self._enqueue(replace(_file_request(path, FileKind.PICK_LIST), ended=ended))

    def preview_pick_list(self, path: Path) -> None:
        """For changing what has been remembered of such files."""
        self._enqueue(replace(_file_request(path, FileKind.PICK_LIST), previewed=True))

    def import_unattended(
        self, path: Path, may_apply: Callable[[], bool], ended: Callable[[ImportOutcome], object]
    ) -> None:
        """Only if nothing has to be asked. No dialog opens."""
        request = _file_request(path, FileKind.PICK_LIST)
        self._enqueue(replace(request, ended=ended, may_apply=may_apply))

    def import_stock(self, path: Path) -> None:
        self._enqueue(_file_request(path, FileKind.STOCK))

    def paste_pick_list(self) -> None:
        """Import the cells that have been copied from a spreadsheet or another program."""
        names = (tr("Pasted {number}", number=number) for number in count(1))
        name = next(name for name in names if name not in self._document.project.orders_by_name)
        self.import_text(QApplication.clipboard().text(), name)

    def import_text(self, text: str, name: str) -> None:
        """`name` is for the order, if the text names none."""
        self._enqueue(
            _ImportRequest(
                FileKind.PICK_LIST,
                tr("Paste pick list"),
                tr("The clipboard does not hold a pick list."),
                lambda _memory, job: read_text_table(text, name, job),
            )
        )

    @property
    def _worker(self) -> Worker:
        return self._unattended if self._requests[0].may_apply else self._attended

    def _enqueue(self, request: _ImportRequest) -> None:
        if not self.busy:
            self._requests.clear()  # of one that ended in an unexpected error
        self._requests.append(request)
        if len(self._requests) == 1:
            self._read()

    def _read(self) -> None:
        request, memory, project = self._requests[0], _memory(), self._document.project

        def choose(job: Job) -> ImportChoices:
            return ImportChoices.first(request.read(memory, job), request.content, project, memory)

        self.waiting.setWindowTitle(request.title)
        start_preview(self._worker, choose, project)

    def _go_by(self, result: ImportPreview | _MergePreview | None) -> None:
        if result is None:
            self._give_up()
        elif isinstance(result, _MergePreview):
            self._decide(result)
        else:
            self._review(result)

    def _review(self, preview: ImportPreview) -> None:
        request, project = self._requests[0], self._document.project
        if not preview.is_valid_for(project):
            start_preview(self._worker, lambda _job: preview.choices, project)
        elif not ((preview := replace(preview, project=project)).needs_review or request.previewed):
            self._take(preview)
        elif request.may_apply:
            self._end(ImportOutcome.NOT_IMPORTED)
        elif request.path and _needs_zone_setup(preview):
            self._end(ImportOutcome.NOT_IMPORTED)
            self.layout_needed.emit(request.path, request.content)
        else:
            self.dialog = ImportDialog(preview, request.reopen, _memory(), self._window)
            self.dialog.setWindowTitle(request.title)
            self.dialog.finished.connect(self._close_preview)
            self.dialog.open()

    def _close_preview(self, result: int) -> None:
        dialog, self.dialog = self.dialog, None
        assert dialog
        dialog.deleteLater()
        if result != QDialog.DialogCode.Accepted:
            return self._end(ImportOutcome.NOT_IMPORTED)
        choices = dialog.preview.choices
        memory = _memory().with_answers(choices.table, choices.mapping)
        preferences().setValue(_MEMORY_KEY, memory.text)
        return self._take(dialog.preview)

    def _take(self, preview: ImportPreview) -> None:
        document = self._document
        if preview.choices.mapping.content is FileKind.STOCK:
            document.edit(tr("import stock"), preview.reading.applied_to(document.project))
            self.reported.emit(import_report(preview))
            return self._end(ImportOutcome.IMPORTED)
        project, history, edits = document.project, document.history, document.edits
        is_whole = self._requests[0].path is not None  # what is pasted is never all of the day

        def compare(job: Job) -> _MergePreview:
            arrival = PendingImport.of(preview.reading, project, history)
            arrival = arrival if is_whole else arrival.as_partial()
            compared = _MergePreview(preview, arrival, arrival.merge(arrival.answers), edits)
            job.advance(1)
            return compared

        return self._worker.start(compare)

    def _decide(self, compared: _MergePreview) -> None:
        request, arrival = self._requests[0], compared.arrival
        if request.may_apply and not request.may_apply():
            self._end(ImportOutcome.PUT_OFF)
        elif compared.edits != self._document.edits:
            self._review(compared.preview)
        elif not needs_decisions(compared.intake, arrival.answers):
            self._apply(compared.intake, compared.preview)
        elif request.may_apply:
            self._end(ImportOutcome.NOT_IMPORTED)
        else:
            self.questions = OrderQuestionsDialog(arrival, compared.intake, self._window)
            self.questions.finished.connect(lambda: self._close_questions(compared.preview))
            self.questions.open()

    def _close_questions(self, preview: ImportPreview) -> None:
        dialog, self.questions = self.questions, None
        assert dialog
        dialog.deleteLater()
        if dialog.decided:
            self._apply(dialog.decided, preview)
        else:
            self._end(ImportOutcome.NOT_IMPORTED)

    def _apply(self, intake: MergeResult, preview: ImportPreview) -> None:
        attended = self._requests[0].may_apply is None
        self._document.edit(tr("import pick list"), intake.project)
        if attended and (news := intake.of(ChangeKind.NEW, ChangeKind.CHANGED)):
            self._document.select_first_of(effect.name for effect in news)
        self.orders_imported.emit(intake.effects, attended)
        orders = tr("Imported: {tally}", tally=summarise_import(intake.effects))
        self.reported.emit(f"{orders}. {describe_row_counts(preview.reading)}")
        self._end(ImportOutcome.IMPORTED)

    def _refuse(self, fault: Fault) -> None:
        if not self._requests[0].may_apply:
            warn(self._window, self._requests[0].failure, describe(fault))
        self._end(ImportOutcome.NOT_IMPORTED)

    def _end(self, end: ImportOutcome) -> None:
        self._requests.popleft().ended(end)
        if self._requests:
            self._read()

    def _give_up(self) -> None:
        for worker in (self._attended, self._unattended):
            worker.abandon()
        while self._requests and not (self.dialog or self.questions):
            self._requests.popleft().ended(ImportOutcome.PUT_OFF)


def _file_request(path: Path, content: FileKind) -> _ImportRequest:
    stock = tr("Import stock: {file}", file=path.name)
    return _ImportRequest(
        content,
        stock if content is FileKind.STOCK else tr("Import pick list: {file}", file=path.name),
        tr("{file} cannot be imported.", file=path.name),
        lambda memory, job: read_with_saved_encoding(path, content, memory, job),
        lambda sheet, encoding, job: read_table(path, content, sheet, encoding, job),
        path,
    )


def _needs_zone_setup(preview: ImportPreview) -> bool:
    """A pick list can do without its locations where the items are placed already."""
    is_stock = preview.choices.mapping.content is FileKind.STOCK
    return bool(preview.locations) and (is_stock or not preview.project.items_by_stillage)


def _memory() -> MappingMemory:
    return MappingMemory(str(preferences().value(_MEMORY_KEY, "")))
