"""The file's rows as an editable grid, led by a column that says how each row is read."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor

from uzone_desktop.faults import describe
from uzone_desktop.importing import Finding, RowStatus, Severity
from uzone_desktop.importing.preview import ImportPreview
from uzone_desktop.importing.table import Row
from uzone_desktop.language.translation import tr
from uzone_desktop.text.importing import row_status_name
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.importing.wording import row_summary
from uzone_desktop.ui.widgets.controls import plain_tooltip
from uzone_desktop.ui.widgets.tables import ROOT_INDEX, ModelIndex

READ_AS_COLUMN = 0  # the grid's first column; the file's follow
_AMBER = "#f0a000"
_Role = Qt.ItemDataRole


class CellsModel(QAbstractTableModel):
    corrected = Signal(int, int, str)  # the file's row number and column, and the new text

    def __init__(self, preview: ImportPreview) -> None:
        super().__init__()
        self._take(preview)

    def show_preview(self, preview: ImportPreview) -> None:
        """Show the preview. The selection and an open editor stay, unless the rows have changed."""
        old, new = self.preview.choices, preview.choices
        if old.table is new.table and old.mapping.header_row == new.mapping.header_row:
            self._take(preview)
            last = self.index(self.rowCount() - 1, self.columnCount() - 1)
            self.dataChanged.emit(self.index(0, 0), last)
        else:
            self.beginResetModel()
            self._take(preview)
            self.endResetModel()

    def index_of(self, finding: Finding) -> ModelIndex:
        """Return the cell that a finding is about, or an invalid index if it is about the file."""
        position = bisect_left(self.rows, finding.row or 0, key=lambda row: row.number)
        if position == len(self.rows) or self.rows[position].number != finding.row:
            return ROOT_INDEX
        mapping = self.preview.choices.mapping
        columns = mapping.columns_of(finding.field) if finding.field else []
        return self.index(position, columns[0] + 1 if columns else READ_AS_COLUMN)

    def rowCount(self, parent: ModelIndex = ROOT_INDEX) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: ModelIndex = ROOT_INDEX) -> int:
        return 0 if parent.isValid() else self.preview.choices.table.width + 1

    def flags(self, index: ModelIndex) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags if index.column() == READ_AS_COLUMN else flags | Qt.ItemFlag.ItemIsEditable

    def data(self, index: ModelIndex, role: int = _Role.DisplayRole) -> Any:
        row, column = self.rows[index.row()], index.column()
        match role:
            case _Role.DisplayRole | _Role.EditRole:
                return self._text(row, column)
            case _Role.ToolTipRole:
                sentences = [describe(finding.fault) for finding in self._about(row, column)]
                return plain_tooltip("\n".join(sentences) or self._text(row, column))
            case _Role.ForegroundRole:
                return QColor(self._ink(row, column))
            case _Role.BackgroundRole:
                return self._background(row, column)
        return None

    def setData(self, index: ModelIndex, value: Any, role: int = _Role.EditRole) -> bool:
        row, column = self.rows[index.row()], index.column()
        if column != READ_AS_COLUMN and value != self._text(row, column):
            self._corrections[row.number, column - 1] = value
            self.dataChanged.emit(index, index)
            self.corrected.emit(row.number, column - 1, value)
        return True

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        if orientation is Qt.Orientation.Vertical:
            return self.rows[section].number if role == _Role.DisplayRole else None
        if role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        heading = tr("Read as") if section == READ_AS_COLUMN else str(self.header.cell(section - 1))
        return heading if role == _Role.DisplayRole else plain_tooltip(heading)

    def _take(self, preview: ImportPreview) -> None:
        choices = preview.choices
        self.preview = preview
        self.header = choices.mapping.header(choices.table)
        self.rows = choices.mapping.body(choices.table)
        self._meanings = choices.mapping.meanings
        self._corrections = dict(choices.corrections)
        self._zone = preview.reading.applied_to_zone(preview.enlarged_project.zone)

    def _about(self, row: Row, column: int) -> Sequence[Finding]:
        every = self.preview.reading.findings  # in the order of their rows
        start = bisect_left(every, row.number, key=_row_of)
        findings = every[start : bisect_right(every, row.number, start, key=_row_of)]
        if column == READ_AS_COLUMN:
            return findings
        field = self._meanings.get(column - 1)
        return [finding for finding in findings if field and finding.field is field]

    def _severity(self, row: Row, column: int) -> Severity:
        return max(
            (finding.severity for finding in self._about(row, column)), default=Severity.NOTE
        )

    def _text(self, row: Row, column: int) -> str:
        if column != READ_AS_COLUMN:
            return self._corrections.get((row.number, column - 1), str(row.cell(column - 1)))
        if self._severity(row, column) is Severity.ERROR:
            if row.number in self.preview.reading.rows_with_empty_stillage:
                return tr("Waits: its stillage is empty")
            return tr("Needs correcting")
        if value := self.preview.reading.values.get(row.number):
            return row_summary(value, self._zone)
        return row_status_name(self.preview.reading.row_statuses.get(row.number, RowStatus.HEADING))

    def _ink(self, row: Row, column: int) -> str:
        if self._severity(row, READ_AS_COLUMN) is Severity.ERROR:
            if column == READ_AS_COLUMN:
                return colours().danger
        elif row.number not in self.preview.reading.values:
            return colours().muted
        ignored = column != READ_AS_COLUMN and column - 1 not in self._meanings
        return colours().muted if ignored else colours().text

    def _background(self, row: Row, column: int) -> QColor | None:
        theme = colours()
        match self._severity(row, column):
            case Severity.ERROR:
                return theme.tint(theme.danger, 0.18)
            case Severity.WARNING:
                return theme.tint(_AMBER, 0.22)
        return QColor(theme.floor) if column == READ_AS_COLUMN else None


def _row_of(finding: Finding) -> int:
    return finding.row or 0
