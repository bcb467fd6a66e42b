"""Reads the cells of one row, and keeps what was wrong with each."""

from collections.abc import Callable
from enum import Enum
from typing import TypeVar

from uzone_desktop.importing.cells import is_formula_error, require_value
from uzone_desktop.importing.fields import Field
from uzone_desktop.importing.findings import Finding, Severity
from uzone_desktop.importing.lines.conventions import FileConventions
from uzone_desktop.importing.shape.records import Record
from uzone_desktop.model import Fault, Refusal

T = TypeVar("T")


class RowReader:
    def __init__(self, record: Record, conventions: FileConventions) -> None:
        self.record, self.texts, self.conventions = record, record.texts, conventions
        self.findings: list[Finding] = []
        self.failed: dict[Field | None, Fault] = {}  # the first error in each cell
        if record.fault:
            self.fail(None, record.fault)

    def text(self, field: Field) -> str:
        """Return the cell's text. A failed formula is recorded as an error, and gives ""."""
        text = self.texts[field]
        if text and is_formula_error(text):
            self.read(field, require_value)
            return ""
        return str(text)

    def remark(self, text: str) -> str:
        """Return the text of a cell that is only printed. A failed formula gives "", no error."""
        return "" if is_formula_error(text) else str(text)

    def read(self, field: Field, parse: Callable[[str], T]) -> T | None:
        """Return the parsed cell. If `parse` refuses it, record the error and return None."""
        try:
            return parse(self.texts[field])
        except Refusal as refusal:
            self.fail(field, refusal.fault)
            return None

    def fail(self, field: Field | None, fault: Fault) -> None:
        if field not in self.failed:
            self.failed[field] = fault
            self.findings.append(Finding(Severity.ERROR, fault, self.record.row.number, field))

    def warn(self, field: Field | None, cause: Enum, **details: object) -> None:
        fault = Fault(cause, details)
        self.findings.append(Finding(Severity.WARNING, fault, self.record.row.number, field))

    def is_merged(self, field: Field) -> bool:
        """Return whether the cell is a copy of the one that is merged with it, above."""
        conventions = self.conventions
        return (
            self.record.row.number,
            conventions.mapping.columns.get(field),
        ) in conventions.merged

    def weight_unit(self, field: Field) -> str:
        """Return the unit for a weight that has none in its cell, or "" if none is stated."""
        return self.texts[Field.WEIGHT_UNIT] or self.conventions.units.get(field, "")
