"""Whether a row is still to be picked, going by its columns of statuses."""

from typing import NamedTuple

from uzone_desktop.importing.cells import is_blank, is_error, require_value
from uzone_desktop.importing.columns.evidence import flagged_status
from uzone_desktop.importing.dates import is_date
from uzone_desktop.importing.fields import STATUSES, Field, Status
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.lines.row_reader import RowReader
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.shape import side_rows
from uzone_desktop.importing.shape.records import Record
from uzone_desktop.importing.table import Row
from uzone_desktop.importing.vocabulary import key, vocabulary
from uzone_desktop.model import Fault

_WEIGHTIEST_FIRST = (Status.CANCELLED, Status.FINISHED, None, Status.OPEN)


class Stated(NamedTuple):
    status: Status | None  # None: the word is not known
    word: str = ""
    field: Field = Field.STATUS


OPEN = Stated(Status.OPEN)


class Statuses:
    def __init__(self, header: Row, mapping: ColumnMapping, records: list[Record]) -> None:
        self._header = header
        self._answers = {key(word): status for word, status in mapping.statuses.items()}
        self._columns = {at: each for at, each in mapping.meanings.items() if each in STATUSES}
        self._of_orders = {
            (record.order, at): text
            for at, meaning in self._columns.items()
            for record in records
            if (
                meaning is Field.ORDER_STATUS
                or side_rows.cancels_order(record.row, record.texts, mapping)
            )
            and (text := record.row.cell(at))
        }

    def read(self, row: RowReader) -> Stated:
        if not self._columns:
            return OPEN
        found = (self._stated(row.record, column) for column in self._columns)
        stated = min(found, key=lambda each: _WEIGHTIEST_FIRST.index(each.status))
        if stated.status is None and is_error(stated.word):
            row.read(stated.field, lambda _: require_value(stated.word))
        elif stated.status is None:
            row.fail(stated.field, Fault(ImportCause.UNKNOWN_STATUS, {"status": stated.word}))
        return stated

    def _stated(self, record: Record, column: int) -> Stated:
        text = record.row.cell(column) or self._of_orders.get((record.order, column), "")
        heading, field, known = self._header.cell(column), self._columns[column], vocabulary()
        if is_blank(text):
            return OPEN
        if flagged := flagged_status(heading):
            if known.has("no", text):
                return OPEN
            if known.has("yes", text) or is_date(text):
                return Stated(flagged, heading, field)
        return Stated(self._answers.get(key(text)) or known.statuses.get(key(text)), text, field)
