"""Takes a file or the clipboard through reading, the preview if need be, and into the document."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from uzone_desktop.files.importing import Content, Table, read_table, table_of_text
from uzone_desktop.files.importing.memory import MappingMemory
from uzone_desktop.files.importing.preview import Choices, Preview, read_as_before
from uzone_desktop.files.importing.table import Progress
from uzone_desktop.model import Fault
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.importing.dialog import ImportDialog
from uzone_desktop.ui.importing.jobs import Reopen, start_preview
from uzone_desktop.ui.importing.waiting import WaitingDialog
from uzone_desktop.ui.importing.wording import outcome
from uzone_desktop.ui.preferences import preferences
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.workers import Worker

_MEMORY_KEY = "import/mappings"


@dataclass(frozen=True)
class _Request:
    content: Content
    title: str
    failure: str
    read: Callable[[MappingMemory, Progress], Table]
    reopen: Reopen | None = None


class Importer(QObject):
    """Each import is one undo step. Files that arrive together are taken one after the other."""

    orders_imported = Signal(list)  # their names, in the file's order
    reported = Signal(str)  # what an import has done, for the status bar

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.dialog: ImportDialog | None = None
        self._document, self._window = document, parent
        self._requests: deque[_Request] = deque()  # the first is under way
        self._worker = Worker(self)
        self._worker.finished.connect(self._review)
        self._worker.refused.connect(self._refuse)
        self.waiting = WaitingDialog(self._worker, parent)

    @property
    def busy(self) -> bool:
        return self._worker.busy or self.dialog is not None

    def import_pick_list(self, path: Path) -> None:
        self._import_file(path, Content.PICK_LIST, tr("Import pick list: {file}", file=path.name))

    def import_stock(self, path: Path) -> None:
        self._import_file(path, Content.STOCK, tr("Import stock: {file}", file=path.name))

    def paste_pick_list(self) -> None:
        """Import the cells that have been copied from a spreadsheet or another program."""
        text = QApplication.clipboard().text()
        names = (tr("Pasted {number}", number=number) for number in count(1))
        name = next(name for name in names if name not in self._document.project.orders_by_name)
        self._enqueue(
            _Request(
                Content.PICK_LIST,
                tr("Paste pick list"),
                tr("The clipboard does not hold a pick list."),
                lambda _memory, progress: table_of_text(text, name, progress),
            )
        )

    def _import_file(self, path: Path, content: Content, title: str) -> None:
        self._enqueue(
            _Request(
                content,
                title,
                tr("{file} cannot be imported.", file=path.name),
                lambda memory, progress: read_as_before(path, content, memory, progress),
                lambda sheet, encoding, progress: read_table(
                    path, content, sheet, encoding, progress
                ),
            )
        )

    def _enqueue(self, request: _Request) -> None:
        if not self.busy:
            self._requests.clear()  # of one that ended in an unexpected error
        self._requests.append(request)
        if len(self._requests) == 1:
            self._read()

    def _read(self) -> None:
        request, memory, project = self._requests[0], _memory(), self._document.project

        def choose(progress: Progress) -> Choices:
            return Choices.first(request.read(memory, progress), request.content, project, memory)

        self.waiting.setWindowTitle(request.title)
        start_preview(self._worker, choose, project)

    def _review(self, preview: Preview | None) -> None:
        if preview is None:
            self._requests.clear()
        elif not preview.holds_for(self._document.project):
            choices = preview.choices
            start_preview(self._worker, lambda _progress: choices, self._document.project)
        elif (preview := replace(preview, project=self._document.project)).needs_review:
            request = self._requests[0]
            self.dialog = ImportDialog(preview, request.reopen, _memory(), self._window)
            self.dialog.setWindowTitle(request.title)
            self.dialog.finished.connect(self._close_dialog)
            self.dialog.open()
        else:
            self._apply(preview)
            self._go_on()

    def _close_dialog(self, result: int) -> None:
        dialog, self.dialog = self.dialog, None
        assert dialog
        dialog.deleteLater()
        if result == QDialog.DialogCode.Accepted:
            choices = dialog.preview.choices
            memory = _memory().remembering(choices.table, choices.mapping)
            preferences().setValue(_MEMORY_KEY, memory.text)
            self._apply(dialog.preview)
        self._go_on()

    def _apply(self, preview: Preview) -> None:
        stock = preview.choices.mapping.content is Content.STOCK
        action = tr("import stock") if stock else tr("import pick list")
        self._document.edit(action, preview.reading.applied_to(self._document.project))
        if names := [order.name for order in preview.reading.orders]:
            self._document.select_order(names[0])
            self.orders_imported.emit(names)
        self.reported.emit(outcome(preview))

    def _refuse(self, fault: Fault) -> None:
        warn(self._window, self._requests[0].failure, describe(fault))
        self._go_on()

    def _go_on(self) -> None:
        self._requests.popleft()
        if self._requests:
            self._read()


def _memory() -> MappingMemory:
    return MappingMemory(str(preferences().value(_MEMORY_KEY, "")))
