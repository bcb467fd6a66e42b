"""Whether a row is still to be picked, going by its columns of statuses."""

from typing import NamedTuple

from uzone_desktop.importing.cells import is_blank, is_formula_error, require_value
from uzone_desktop.importing.columns.values import status_in_heading
from uzone_desktop.importing.dates import is_date
from uzone_desktop.importing.fields import STATUSES, ErpStatus, Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.lines.row_reader import RowReader
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.shape import row_kinds
from uzone_desktop.importing.shape.records import Record
from uzone_desktop.importing.table import Row
from uzone_desktop.importing.vocabulary import vocabulary, word_key
from uzone_desktop.model import Fault

_WEIGHTIEST_FIRST = (ErpStatus.CANCELLED, ErpStatus.FINISHED, None, ErpStatus.OPEN)


class StatusCell(NamedTuple):
    status: ErpStatus | None  # None: the word is not known
    word: str = ""
    field: Field = Field.STATUS


OPEN = StatusCell(ErpStatus.OPEN)


class StatusReader:
    def __init__(self, header: Row, mapping: ColumnMapping, records: list[Record]) -> None:
        self._header = header
        self._answers = {word_key(word): status for word, status in mapping.statuses.items()}
        self._columns = {at: each for at, each in mapping.meanings.items() if each in STATUSES}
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
        if not self._columns:
            return OPEN
        found = (self._stated(row.record, column) for column in self._columns)
        stated = min(found, key=lambda each: _WEIGHTIEST_FIRST.index(each.status))
        if stated.status is None and is_formula_error(stated.word):
            row.read(stated.field, lambda _: require_value(stated.word))
        elif stated.status is None:
            row.fail(stated.field, Fault(ImportCause.UNKNOWN_STATUS, {"status": stated.word}))
        return stated

    def _stated(self, record: Record, column: int) -> StatusCell:
        text = record.row.cell(column) or self._of_orders.get((record.order, column), "")
        heading, field, known = self._header.cell(column), self._columns[column], vocabulary()
        if is_blank(text):
            return OPEN
        if flagged := status_in_heading(heading):
            if known.has("no", text):
                return OPEN
            if known.has("yes", text) or is_date(text):
                return StatusCell(flagged, heading, field)
        return StatusCell(
            self._answers.get(word_key(text)) or known.statuses.get(word_key(text)), text, field
        )
