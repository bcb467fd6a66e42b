"""Reads when each row of a pick list is due."""

from datetime import datetime
from typing import NamedTuple

from uzone_desktop.importing.cells import is_blank
from uzone_desktop.importing.dates import DateOrder, WrittenDue, parse_due, parse_time
from uzone_desktop.importing.fields import Field
from uzone_desktop.importing.findings import Finding, ImportCause, Severity
from uzone_desktop.model import Fault, Refusal


class RowDue(NamedTuple):
    when: datetime
    has_date: bool  # False if the file gave only a time of day


class DueReader:
    """Reads the cells of dates and times. An unreadable one is a warning, not an error."""

    def __init__(self, date_order: DateOrder | None, now: datetime) -> None:
        self.findings: list[Finding] = []
        self._date_order, self._now = date_order, now
        self._known: dict[tuple[str, str], RowDue | None] = {("", ""): None}

    def read(self, date_cell: str, time_cell: str, row: int) -> RowDue | None:
        """Return the row's due time. A fault is reported for the first row with these cells."""
        cells = date_cell, time_cell
        if cells not in self._known:
            self._known[cells] = self._read_cells(date_cell, time_cell, row)
        return self._known[cells]

    def _read_cells(self, date_cell: str, time_cell: str, row: int) -> RowDue | None:
        try:
            due = WrittenDue() if is_blank(date_cell) else parse_due(date_cell, self._date_order)
        except Refusal as refusal:
            self.findings.append(Finding(Severity.WARNING, refusal.fault, row, Field.DUE))
            return None
        field = Field.DUE
        if not is_blank(time_cell):
            timed = parse_time(time_cell)
            if timed.bad_time:
                due, field = due._replace(bad_time=timed.bad_time), Field.DUE_TIME
            else:
                due = timed._replace(day=due.day or timed.day)
        if due.bad_time:
            fault = Fault(ImportCause.NOT_A_TIME, {"text": due.bad_time})
            self.findings.append(Finding(Severity.WARNING, fault, row, field))
        if due.day is None and due.clock is not None:
            fault = Fault(ImportCause.TIME_WITHOUT_DATE, {"text": time_cell or date_cell})
            self.findings.append(Finding(Severity.NOTE, fault, row, field))
        when = due.moment(self._now)
        return RowDue(when, has_date=due.day is not None) if when else None
