"""Reads the cells of one row, and keeps what was wrong with each."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from enum import Enum
from typing import TypeVar

from uzone_desktop.files.importing.cells import figure, parse_weight
from uzone_desktop.files.importing.fields import Field
from uzone_desktop.files.importing.findings import Finding, ImportCause, Severity
from uzone_desktop.files.importing.records import Record
from uzone_desktop.model import Fault, Item, Refusal

T = TypeVar("T")


class RowReader:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.findings: list[Finding] = []
        self.failed: set[Field | None] = set()
        if record.fault:
            self.fail(None, record.fault)

    def text(self, field: Field) -> str:
        return self.record.texts[field]

    def read(self, field: Field, parse: Callable[[str], T]) -> T | None:
        """The parsed cell, or None with the refusal noted."""
        try:
            return parse(self.text(field))
        except Refusal as refusal:
            self.fail(field, refusal.fault)
            return None

    def fail(self, field: Field | None, fault: Fault) -> None:
        self.failed.add(field)
        self.findings.append(Finding(Severity.ERROR, fault, self.record.row.number, field))

    def warn(self, field: Field | None, cause: Enum, **details: object) -> None:
        fault = Fault(cause, details)
        self.findings.append(Finding(Severity.WARNING, fault, self.record.row.number, field))

    def stated_unit(self, field: Field) -> str:
        """The unit for a weight that has none in its own cell; blank if nothing states one."""
        return self.text(Field.WEIGHT_UNIT) or self.record.style.units[field]

    def kilograms(self, field: Field) -> Decimal | None:
        unit, mark = self.stated_unit(field), self.record.style.decimal_mark
        weight = self.read(field, lambda text: parse_weight(text, mark, unit or "kg"))
        if weight and not unit and Field.WEIGHT_UNIT in self.record.texts:
            written = figure(self.text(field))
            if written and not written.unit:
                self.warn(Field.WEIGHT_UNIT, ImportCause.NO_WEIGHT_UNIT, text=self.text(field))
        return weight


class ItemIndex:
    """The item table, looked up by codes as other systems write them."""

    def __init__(self, items: Iterable[Item]) -> None:
        self._exact = {item.code: item for item in items}
        self._by_letters: dict[str, list[Item]] = {}
        for item in self._exact.values():
            self._by_letters.setdefault(item.code.casefold(), []).append(item)
        self._by_digits = {code.lstrip("0"): item for code, item in self._exact.items()}

    def __contains__(self, code: object) -> bool:
        return isinstance(code, str) and self.find(code) is not None

    def find(self, code: str) -> Item | None:
        """Letter case does not count, unless it is all that tells two items apart."""
        if code in self._exact:
            return self._exact[code]
        alike = self._by_letters.get(code.casefold(), [])
        if not alike and code.startswith("["):  # Odoo writes "[CODE] Name"
            return self._exact.get(code[1:].partition("]")[0])
        return alike[0] if len(alike) == 1 else None

    def similar(self, code: str) -> Item | None:
        """An item whose code differs only in leading zeros, which spreadsheets drop."""
        return self._by_digits.get(code.lstrip("0"))
