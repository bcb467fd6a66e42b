"""The preview: how a file is read, and the place to correct that before importing it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QModelIndex, QObject, QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QDialog, QSplitter, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.importing import Field, FileKind, guess_mapping
from uzone_desktop.importing.memory import MappingMemory
from uzone_desktop.importing.preview import ImportChoices, ImportPreview
from uzone_desktop.jobs import Job
from uzone_desktop.language.numbers import percent
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault
from uzone_desktop.text.importing import describe_quantity, describe_row_counts
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.importing import wording
from uzone_desktop.ui.importing.cells_model import CellsModel
from uzone_desktop.ui.importing.cells_view import CellsView
from uzone_desktop.ui.importing.findings_model import MESSAGE_COLUMN, FindingsModel
from uzone_desktop.ui.importing.options_bar import OptionsBar
from uzone_desktop.ui.importing.preview_job import RereadFile, start_preview
from uzone_desktop.ui.importing.questions import ChoicesEdit, preview_questions, with_rule
from uzone_desktop.ui.importing.questions_panel import QuestionsPanel
from uzone_desktop.ui.widgets.controls import button, column, label, row, set_role
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.widgets.tables import RowsView

_SIZE = QSize(1120, 620)
_SCREEN_SHARE = 0.92


class ImportDialog(QDialog):
    """Every change is read again in a worker. Once accepted, `preview` is what to import."""

    def __init__(
        self,
        preview: ImportPreview,
        reopen: RereadFile | None,
        memory: MappingMemory,
        parent: QWidget | None,
    ) -> None:
        super().__init__(parent)
        self.preview = preview
        self._choices, self._reopen, self._memory = preview.choices, reopen, memory
        self.wants_stock_import = False  # instead of this one
        self._accepting = False
        self._before_answers: list[ImportChoices] = []
        self._worker = Worker(self)
        self._rereading = QTimer(self, singleShot=True)  # gathers the cells of one Delete
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._build()
        self._connect()
        self._show_preview(preview)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * _SCREEN_SHARE))
        self._focus_next_step()

    @property
    def busy(self) -> bool:
        return self._worker.busy or self._rereading.isActive()

    def accept(self) -> None:
        """Waits for the last change to be read, and stays open if that has made things worse."""
        self.import_button.setFocus()  # commits a cell that is being typed
        self._accepting = self.busy
        if not self.busy and self.preview.can_import:
            super().accept()

    def done(self, result: int) -> None:
        self._rereading.stop()
        self._worker.abandon()
        super().done(result)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter that ends an entry or opens a cell must not also import."""
        entering = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        editors = (self.cells, self.findings, self.questions, self.options.header_row)
        if not (entering and any(each.isAncestorOf(self.focusWidget()) for each in editors)):
            super().keyPressEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Typing in the list of findings types over the cell that it points at."""
        pressed = event.type() is QEvent.Type.KeyPress
        if (
            pressed
            and isinstance(event, QKeyEvent)
            and event.text().isalnum()
            and self.findings.currentIndex().isValid()
        ):
            self._start_correcting(self.findings.currentIndex())
            if editor := self.cells.indexWidget(self.cells.currentIndex()):
                return QApplication.sendEvent(editor, event)
        return super().eventFilter(watched, event)

    def _build(self) -> None:
        self.options = OptionsBar(self.preview)
        self.notice = Notice()
        self.questions = QuestionsPanel()
        self._cells_model, self._findings_model = CellsModel(self.preview), FindingsModel()
        self.cells = CellsView(self._cells_model)
        self.findings = RowsView(self._findings_model, MESSAGE_COLUMN)
        self.findings.setAccessibleName(tr("Findings"))
        self.findings.horizontalHeader().setMaximumSectionSize(-1)
        self.findings.horizontalHeader().hide()
        self.outlook = label(wrap=True)
        self.quantity = label(wrap=True)
        self.stock_button = button(tr("Import as stock file"), self._import_as_stock)
        self.row_counts = label(role="muted", wrap=True)
        self.take_back_button = button(tr("Take &back answer"), self._take_back)
        self.import_button = button(tr("&Import"), self.accept, primary=True)
        self.cancel_button = button(tr("Cancel"), self.reject)
        self.import_button.setDefault(True)
        self._arrange()

    def _arrange(self) -> None:
        advice = tr("Check what each column holds. Right-click a cell to leave out rows like it.")
        hint = label(advice, "muted", wrap=True)
        top = row(self.options, hint)
        top.setStretch(1, 1)
        hint.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom)
        tables = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=10)
        tables.addWidget(self.cells)
        tables.addWidget(self.findings)
        tables.setSizes([3000, 1000])  # as shares of the height
        summary = column(self.outlook, self.quantity, self.row_counts)
        summary.setSpacing(2)
        bottom = row(
            summary,
            self.stock_button,
            self.take_back_button,
            self.import_button,
            self.cancel_button,
        )
        bottom.setStretch(0, 1)
        layout = column(top, self.notice, self.questions, tables, bottom, margin=12)
        layout.setStretchFactor(tables, 1)
        layout.setSpacing(8)
        self.setLayout(layout)

    def _connect(self) -> None:
        options = self.options
        options.sheet_chosen.connect(lambda sheet: self._read_file(sheet, None))
        options.encoding_chosen.connect(lambda encoding: self._read_file(None, encoding))
        options.header_row_chosen.connect(self._choose_header_row)
        options.mapping_changed.connect(self._change_mapping)
        self.cells.rule_made.connect(lambda rule: self._answer(with_rule(rule)))
        self.questions.answered.connect(self._answer)
        self.cells.with_role.connect(self._assign)
        self._cells_model.corrected.connect(self._correct)
        self.findings.selectionModel().currentRowChanged.connect(self._point_at)
        self.findings.installEventFilter(self)
        self.findings.activated.connect(self._start_correcting)
        self._rereading.timeout.connect(self._reread)
        self._worker.finished.connect(self._take_preview)
        self._worker.refused.connect(self._show_refusal)
        self._worker.progressed.connect(self._show_progress)

    def _assign(self, file_column: int, field: Field | None) -> None:
        self._change(mapping=self._choices.mapping.with_role(file_column, field))
        self.cells.show_mapping(self._choices.mapping)

    def _correct(self, row_number: int, file_column: int, text: str) -> None:
        self._corrections[row_number, file_column] = text
        self._change()

    def _choose_header_row(self, number: int) -> None:
        table, content = self._choices.table, self._choices.mapping.content
        guess = guess_mapping(table, content, self.preview.project, number)
        self._change(mapping=replace(guess, rules=self._choices.mapping.rules))

    def _change_mapping(self, name: str, value: Any) -> None:
        self._change(mapping=replace(self._choices.mapping, **{name: value}))

    def _import_as_stock(self) -> None:
        self.wants_stock_import = True
        self.reject()

    def _answer(self, effect: ChoicesEdit) -> None:
        self._before_answers.append(self._choices)
        self._choices = effect(self._choices)
        self._change()

    def _take_back(self) -> None:
        before = self._before_answers.pop()
        self.take_back_button.setEnabled(bool(self._before_answers))
        self._change(mapping=before.mapping, supplied=before.supplied)

    def _change(self, **changes: Any) -> None:
        self._choices = replace(self._choices, **changes)
        self._worker.abandon()
        self._rereading.start()

    def _reread(self) -> None:
        choices = replace(self._choices, corrections=dict(self._corrections))
        self._start(lambda _job: choices)

    def _read_file(self, sheet: str | None, encoding: str | None) -> None:
        reopen, memory, project = self._reopen, self._memory, self.preview.project
        choices = replace(self._choices, corrections=dict(self._corrections))
        assert reopen  # pasted text has neither sheets nor an encoding

        def choose(job: Job) -> ImportChoices:
            table = reopen(sheet, encoding, job)
            return choices.for_table(table, project, memory)

        if sheet != choices.table.sheet or encoding != choices.table.encoding:
            self._start(choose)

    def _start(self, choose: Callable[[Job], ImportChoices]) -> None:
        self._rereading.stop()
        start_preview(self._worker, choose, self.preview.project)

    def _take_preview(self, preview: ImportPreview | None) -> None:
        if preview is None:
            return
        worse = not _errors(preview) <= _errors(self.preview)
        self.notice.clear()
        was_answering = self.questions.isAncestorOf(self.focusWidget())
        self._show_preview(preview)
        if was_answering:
            self._focus_next_step()
        accepting, self._accepting = self._accepting, False
        if accepting and not worse:
            self.accept()

    def _show_preview(self, preview: ImportPreview) -> None:
        if preview.choices.table is not self.preview.choices.table:
            self._before_answers.clear()
        self.preview, self._choices = preview, preview.choices
        self._corrections = dict(preview.choices.corrections)
        self.options.show_preview(preview)
        self._cells_model.show_preview(preview)
        self.cells.show_mapping(preview.choices.mapping)
        selection = self.findings.selectionModel()
        selection.blockSignals(True)  # a shorter list must not move the cursor in the grid
        self._findings_model.show_rows(preview.findings)
        selection.blockSignals(False)
        self.findings.setVisible(bool(preview.reading.findings))
        self.outlook.setText(wording.import_forecast(preview))
        mapping = preview.choices.mapping
        formula = describe_quantity(mapping, mapping.header(preview.choices.table))
        self.quantity.setText(tr("Quantity to pick: {formula}", formula=formula))
        self.quantity.setVisible(mapping.content is FileKind.PICK_LIST)
        is_stock = preview.reading.looks_like_stock
        self.stock_button.setVisible(is_stock)
        self.stock_button.setDefault(is_stock)
        self.import_button.setDefault(not is_stock)
        set_role(self.stock_button, "primary" if is_stock else None)
        set_role(self.import_button, None if is_stock else "primary")
        self.row_counts.setText(describe_row_counts(preview.reading))
        self.questions.show_questions([] if is_stock else preview_questions(preview))
        self.take_back_button.setVisible(bool(self._before_answers))
        self.take_back_button.setEnabled(True)
        self.import_button.setEnabled(preview.can_import)

    def _focus_next_step(self) -> None:
        if not self.stock_button.isHidden():
            self.stock_button.setFocus()
        elif not self.questions.take_focus():
            (self.findings if self.preview.reading.errors else self.import_button).setFocus()

    def _show_progress(self, fractions: list[float]) -> None:
        if self._worker.busy and fractions[-1] > 0.5:  # a short file would only flicker
            self.outlook.setText(tr("Reading… {done}", done=percent(fractions[-1])))

    def _show_refusal(self, fault: Fault) -> None:
        self._accepting = False
        self._show_preview(self.preview)
        self.notice.say(describe(fault), "danger")

    def _point_at(self, finding: QModelIndex) -> None:
        if finding.isValid():
            cell = self._cells_model.index_of(self._findings_model.rows[finding.row()])
            if cell.isValid():
                self.cells.setCurrentIndex(cell)

    def _start_correcting(self, finding: QModelIndex) -> None:
        cell = self._cells_model.index_of(self._findings_model.rows[finding.row()])
        if cell.isValid():
            self.cells.setFocus()
            self.cells.setCurrentIndex(cell)
            if cell.flags() & Qt.ItemFlag.ItemIsEditable:
                self.cells.edit(cell)


def _errors(preview: ImportPreview) -> set[tuple[int | None, Field | None]]:
    return {(error.row, error.field) for error in preview.reading.errors}
