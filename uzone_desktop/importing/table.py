"""Holds a file as rows of text, whatever its format was."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from uzone_desktop.importing.findings import Finding
from uzone_desktop.jobs import Job

T = TypeVar("T")

SPACE_ALIGNED = " "  # the separator of columns that are lined up with spaces

_ROWS_BETWEEN_REPORTS = 1000

_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_ODD_SPACES = re.compile(r"(?:[^\S ]|[\x00-\x1f\x7f-\x9f\ud800-\udfff])+")


class StoredNumber(str):
    """A workbook's numeric cell, written with a decimal point. It is never ambiguous."""


class RoundedNumber(StoredNumber):
    """A whole number that had more digits than a spreadsheet keeps."""


class FormulaZero(StoredNumber):
    """A formula whose result is 0, which is also what many look-ups give when they fail."""


class UncalculatedFormula(str):
    """A formula that was saved without its result."""


class CorrectedCell(str):
    """A cell that the user typed over. It says nothing about how the file writes numbers."""


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet shows it
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    name: str  # for the order, where the file has no column of orders
    rows: tuple[Row, ...]  # without the blank ones
    separator: str | None = None  # of a text file
    encoding: str | None = None  # of a text file that does not state its own
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    hidden: frozenset[int] = frozenset()  # the numbers of rows that the spreadsheet does not show
    merged: frozenset[tuple[int, int]] = frozenset()  # cells that repeat the merged one above them

    @cached_property
    def width(self) -> int:
        return max((len(row.cells) for row in self.rows), default=0)

    def below(self, number: int) -> tuple[Row, ...]:
        return self.rows[bisect_right(self.rows, number, key=lambda row: row.number) :]

    def corrected(self, texts: Mapping[tuple[int, int], str]) -> "Table":
        """Return the table with these texts in the cells at (row number, column)."""
        if not texts:
            return self
        rows = {row.number: row for row in self.rows}
        for (number, column), text in texts.items():
            cells = list(rows[number].cells)
            cells += [""] * (column + 1 - len(cells))
            cells[column] = CorrectedCell(clean_text(text))
            rows[number] = Row(number, tuple(cells))
        return replace(self, rows=tuple(rows.values()), merged=self.merged.difference(texts))


def clean_text(text: str) -> str:
    """Return the text as one line of composed (NFC) characters, without invisible ones."""
    if text.isascii() and text.isprintable():
        return text.strip()
    return unicodedata.normalize("NFC", _ODD_SPACES.sub(" ", _INVISIBLE.sub("", text))).strip()


def non_blank_rows(numbered: Iterable[tuple[int, Iterable[str]]]) -> tuple[Row, ...]:
    rows = (Row(number, tuple(cells)) for number, cells in numbered)
    return tuple(row for row in rows if any(row.cells))


def with_progress(rows: Sequence[T], job: Job) -> Iterator[T]:
    for index, row in enumerate(rows):
        if index % _ROWS_BETWEEN_REPORTS == 0:
            job.advance(index / len(rows))
        yield row
