"""Reads whether a row is still to be picked, by its statuses and the rules for rows."""

from typing import NamedTuple

from uzone_desktop.importing.cells import is_blank, is_formula_error, require_value
from uzone_desktop.importing.columns.values import status_in_heading
from uzone_desktop.importing.dates import is_date
from uzone_desktop.importing.fields import STATUSES, ErpStatus, Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.lines.row_reader import RowReader
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.row_rules import RowRules
from uzone_desktop.importing.shape import row_kinds
from uzone_desktop.importing.shape.records import Record
from uzone_desktop.importing.table import Row
from uzone_desktop.importing.vocabulary import vocabulary
from uzone_desktop.model import Fault
from uzone_desktop.model.source import RowAction

_RANKS = {ErpStatus.CANCELLED: 0, ErpStatus.FINISHED: 1, None: 2, ErpStatus.OPEN: 3}


class StatusCell(NamedTuple):
    status: ErpStatus | None  # None: the word is not known
    word: str = ""
    field: Field = Field.STATUS


OPEN = StatusCell(ErpStatus.OPEN)


class StatusReader:
    def __init__(self, header: Row, mapping: ColumnMapping, records: list[Record]) -> None:
        self._header = header
        self._rules = RowRules(header, mapping)
        self._columns = {at: each for at, each in mapping.meanings.items() if each in STATUSES}
        self._ruled = [at for at in self._rules.columns if at not in self._columns]
        self._known: dict[tuple[int, str], StatusCell] = {}
        self._of_orders = {
            (record.order, at): text
            for at, meaning in self._columns.items()
            for record in records
            if (
                meaning is Field.ORDER_STATUS
                or row_kinds.is_order_cancellation(record.row, record.texts, mapping)
            )
            and (text := record.row.cell(at))
        }

    def read(self, row: RowReader) -> StatusCell:
        """Return the row's status. If its cells disagree, the one that picks least wins."""
        stated, record = OPEN, row.record
        for column in (*self._columns, *self._ruled):
            text = record.row.cell(column) or self._of_orders.get((record.order, column), "")
            if (cell := self._known.get((column, text))) is None or is_formula_error(text):
                cell = self._known[column, text] = self._read_cell(column, text)
            if _RANKS[cell.status] < _RANKS[stated.status]:
                stated = cell
        if stated.status is None and is_formula_error(stated.word):
            row.read(stated.field, lambda _: require_value(stated.word))
        elif stated.status is None:
            row.fail(stated.field, Fault(ImportCause.UNKNOWN_STATUS, {"status": stated.word}))
        return stated

    def _read_cell(self, column: int, text: str) -> StatusCell:
        action, known = self._rules.action(column, text), vocabulary()
        status = ErpStatus(action) if action and action is not RowAction.SKIP else None
        if column not in self._columns:
            return StatusCell(status, text) if status else OPEN
        heading, field = self._header.cell(column), self._columns[column]
        if is_blank(text):
            return OPEN
        if flagged := status_in_heading(heading):
            if known.has("no", text):
                return OPEN
            if known.has("yes", text) or is_date(text):
                return StatusCell(flagged, heading, field)
        return StatusCell(status, text, field)
