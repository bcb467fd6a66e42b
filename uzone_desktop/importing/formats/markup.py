"""Reads HTML tables and Excel 2003 XML, which many systems export as .xls files."""

import re
from html.parser import HTMLParser

from uzone_desktop.importing import limits
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.formats.merged_cells import MergedRange, fill_merged_cells
from uzone_desktop.importing.formats.number_formats import long_number
from uzone_desktop.importing.table import (
    StoredNumber,
    Table,
    UncalculatedFormula,
    clean_text,
    non_blank_rows,
)
from uzone_desktop.jobs import Job
from uzone_desktop.model import Refusal

_CHUNK = 100_000
_ROW_TAGS = {"tr", "row", "ss:row"}
_CELL_TAGS = {"td", "th", "cell", "ss:cell"}
_TITLE_TAGS = {"caption", "h1", "h2", "h3", "h4", "h5", "h6"}
_HIDDEN_STYLE = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_START = re.compile(
    r"[\s\ufeff]*<(\?xml|!doctype|!--|html|head|meta|body|style|table|div|h[1-6]\b)", re.IGNORECASE
)


def is_markup(text: str) -> bool:
    return _START.match(text) is not None


def read(text: str, name: str, job: Job) -> Table:
    parser = _CellCollector()
    for start in range(0, len(text), _CHUNK):
        job.advance(start / len(text))
        parser.feed(text[start : start + _CHUNK])
    parser.end_cell()
    if not parser.has_cells:
        raise Refusal(ImportCause.NOT_A_TABLE)
    table = Table(name, non_blank_rows(enumerate(parser.rows, 1)), hidden=frozenset(parser.hidden))
    return fill_merged_cells(table, parser.merged)


class _CellCollector(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self.has_cells = False
        self.hidden: set[int] = set()
        self.merged: list[MergedRange] = []
        self._formula = False  # whether the open cell has one and no result so far
        self._pieces: list[str] | None = None  # of the open cell
        self._numeric = False
        self._extra_columns = 0
        self._spanned: dict[int, range] = {}  # by column, the rows that a cell above reaches into

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = dict(attrs)
        if tag in _ROW_TAGS:
            self.end_cell()
            self.rows.append([])
            if attributes.get("ss:hidden") == "1" or _HIDDEN_STYLE.search(
                attributes.get("style") or ""
            ):
                self.hidden.add(len(self.rows))
        elif tag in _CELL_TAGS and self.rows:
            self.end_cell()
            self._start_cell(attributes)
            self.has_cells = True
        elif tag in _TITLE_TAGS and self._pieces is None:  # it may name the next table's order
            self.rows.append([])
            self._start_cell({})
        elif tag == "br":
            self.handle_data(" ")
        elif tag == "comment":
            self.end_cell()
        elif "ss:type" in attributes:
            self._numeric, self._formula = attributes["ss:type"] == "Number", False

    def handle_endtag(self, tag: str) -> None:
        if tag in _CELL_TAGS or tag in _ROW_TAGS or tag == "table":
            self.end_cell()

    def handle_data(self, data: str) -> None:
        if self._pieces is not None:
            self._pieces.append(data)

    def end_cell(self) -> None:
        if self._pieces is not None:
            text = clean_text(" ".join("".join(self._pieces).split()))
            if self._numeric:
                text = long_number(text) or StoredNumber(text)
            self.rows[-1] += [UncalculatedFormula("=") if self._formula else text]
            self.rows[-1] += [""] * self._extra_columns
        self._pieces, self._numeric = None, False

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        def count(name: str, default: int) -> int:
            value = attributes.get(name) or ""
            return int(value[:9]) if value.isdecimal() else default

        row, number = self.rows[-1], len(self.rows)
        column = count("ss:index", len(row) + 1) - 1
        while number in self._spanned.get(column, ()):
            column += 1
        self._extra_columns = count("colspan", 1) - 1 + count("ss:mergeacross", 0)
        limits.require_extent(number, column + 1 + self._extra_columns)
        height = count("rowspan", 1) + count("ss:mergedown", 0)
        for spanned in range(column, column + 1 + self._extra_columns):
            self._spanned[spanned] = range(number + 1, number + height)
        if height > 1:
            self.merged.append(MergedRange(number, number + height - 1, column))
        self._formula = "ss:formula" in attributes
        row += [""] * (column - len(row))
        self._pieces = []
