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
from uzone_desktop.model import Fault, Project, Refusal
from uzone_desktop.storage.disk import modification_time
from uzone_desktop.storage.history import history_path
from uzone_desktop.storage.pairing import history_fault
from uzone_desktop.text.importing import describe_row_counts
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.importing.dialog import ImportDialog
from uzone_desktop.ui.importing.order_changes import LastImport
from uzone_desktop.ui.importing.preview_job import RereadFile, start_preview
from uzone_desktop.ui.importing.wording import stock_report
from uzone_desktop.ui.widgets.file_dialogs import ask_table_to_open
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
    read: Callable[[Project, MappingMemory, Job], Table]
    reopen: RereadFile | None = None
    path: Path | None = None
    ended: Callable[[ImportOutcome], object] = lambda _end: None
    may_apply: Callable[[], bool] | None = None  # only if nobody is attending
    previewed: bool = False  # even if nothing calls for it


class _Merged(NamedTuple):
    preview: ImportPreview
    result: MergeResult
    edits: int  # the document's count, to tell whether this still holds


class Importer(QObject):
    """Each import is one undo step. Files that arrive together are taken one after the other."""

    orders_imported = Signal(object, bool)  # the `OrderChange`s, and whether the user asked for it
    layout_needed = Signal(object, object)  # for this path and `FileKind`: the zone has no codes
    reported = Signal(str)  # what a stock import has done

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.dialog: ImportDialog | None = None
        self.last_import: LastImport | None = None
        self._document, self._window = document, parent
        self._requests: deque[_ImportRequest] = deque()  # the first is under way
        self._attended, self._unattended = Worker(self), Worker(self)
        for worker in (self._attended, self._unattended):
            worker.finished.connect(self._continue_with)
            worker.refused.connect(self._refuse)
        self.waiting = WaitingDialog(self._attended, parent, tr("Reading…"))
        document.loaded.connect(self._give_up)

    @property
    def busy(self) -> bool:
        return bool(self._attended.busy or self._unattended.busy or self.dialog)

    def import_pick_list(
        self, path: Path, ended: Callable[[ImportOutcome], object] = lambda _end: None
    ) -> None:
        self._enqueue(replace(_file_request(path, FileKind.PICK_LIST), ended=ended))

    def preview_pick_list(self, path: Path) -> None:
        """Import a pick list, and show how it is read even if its source is known."""
        self._enqueue(replace(_file_request(path, FileKind.PICK_LIST), previewed=True))

    def import_unattended(
        self, path: Path, may_apply: Callable[[], bool], ended: Callable[[ImportOutcome], object]
    ) -> None:
        """Import a pick list without any dialog, unless its columns need a look."""
        request = _file_request(path, FileKind.PICK_LIST)
        self._enqueue(replace(request, ended=ended, may_apply=may_apply))

    def import_stock(self, path: Path) -> None:
        self._enqueue(_file_request(path, FileKind.STOCK))

    def choose_stock_file(self) -> None:
        if path := ask_table_to_open(self._window, tr("Import stock file"), "stock"):
            self.import_stock(path)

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
                lambda _project, _memory, job: read_text_table(text, name, job),
            )
        )

    @property
    def _worker(self) -> Worker:
        return self._unattended if self._requests[0].may_apply else self._attended

    def _enqueue(self, request: _ImportRequest) -> None:
        document = self._document
        is_pick_list = request.content is FileKind.PICK_LIST
        if not (document.request_import_or_print() if is_pick_list else document.request_edit()):
            request.ended(ImportOutcome.PUT_OFF)
            return
        if not self.busy:
            self._requests.clear()  # of one that ended in an unexpected error
        self._requests.append(request)
        if len(self._requests) == 1:
            self._read()

    def _read(self) -> None:
        request, memory, project = self._requests[0], _memory(), self._document.project

        def choose(job: Job) -> ImportChoices:
            return ImportChoices.initial(
                request.read(project, memory, job), request.content, project, memory
            )

        self.waiting.setWindowTitle(request.title)
        start_preview(self._worker, choose, project)

    def _continue_with(self, result: ImportPreview | _Merged | None) -> None:
        if result is None:
            self._give_up()
        elif isinstance(result, _Merged):
            self._apply(result)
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
        request = self._requests[0]
        if dialog.wants_stock_import and request.path:
            self._requests.insert(1, _file_request(request.path, FileKind.STOCK))
        if result != QDialog.DialogCode.Accepted:
            return self._end(ImportOutcome.NOT_IMPORTED)
        return self._take(dialog.preview)

    def _take(self, preview: ImportPreview) -> None:
        document, path = self._document, self._requests[0].path
        if not preview.is_valid_for(document.project):
            return self._review(preview)
        preview = replace(preview, project=document.project)
        if preview.choices.mapping.content is FileKind.STOCK:
            stocked = preview.reading.applied_to(preview.project_with_source())
            document.edit(tr("import stock"), stocked, save=True)
            self.reported.emit(stock_report(preview))
            return self._end(ImportOutcome.IMPORTED)
        history, edits, project_path = document.history, document.edits, document.path

        def merge(job: Job) -> _Merged:
            project = preview.project_with_source()
            if project_path and (fault := history_fault(history_path(project_path), project)):
                raise Refusal(fault.cause, fault.details)
            pending = PendingImport.of(
                preview.reading,
                project,
                history,
                modification_time(path) if path else None,
                is_partial=path is None,  # what is pasted is never the whole list
                asks_everything=True,
            )
            job.advance(0.5)
            return _Merged(preview, pending.merge(job=job), edits)

        return self._worker.start(merge)

    def _apply(self, merged: _Merged) -> None:
        request, (preview, result, edits) = self._requests[0], merged
        if request.may_apply and not request.may_apply():
            return self._end(ImportOutcome.PUT_OFF)
        if edits != self._document.edits:
            return self._take(preview)
        if not self._document.edit(tr("import pick list"), result.project, save=True):
            return self._end(ImportOutcome.PUT_OFF)
        is_attended = request.may_apply is None
        if is_attended and (news := result.of(ChangeKind.NEW, ChangeKind.CHANGED)):
            self._document.select_first_of(change.name for change in news)
        row_counts = describe_row_counts(preview.reading)
        file = request.path.name if request.path else ""
        self.last_import = LastImport(result.changes, row_counts, result.dropped_out, file)
        self.orders_imported.emit(result.changes, is_attended)
        return self._end(ImportOutcome.IMPORTED)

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
        while self._requests and not self.dialog:
            self._requests.popleft().ended(ImportOutcome.PUT_OFF)


def _file_request(path: Path, content: FileKind) -> _ImportRequest:
    stock = tr("Import stock: {file}", file=path.name)
    return _ImportRequest(
        content,
        stock if content is FileKind.STOCK else tr("Import pick list: {file}", file=path.name),
        tr("{file} cannot be imported.", file=path.name),
        lambda project, memory, job: read_with_saved_encoding(
            path, content, project, memory, job=job
        ),
        lambda sheet, encoding, job: read_table(path, content, sheet, encoding, job),
        path,
    )


def _needs_zone_setup(preview: ImportPreview) -> bool:
    """Return whether the zone must be set up from the file's locations first.

    A pick list can do without them where the items are placed already.
    """
    is_stock = preview.choices.mapping.content is FileKind.STOCK
    return bool(preview.locations) and (is_stock or not preview.project.items_by_stillage)


def _memory() -> MappingMemory:
    return MappingMemory(str(preferences().value(_MEMORY_KEY, "")))
