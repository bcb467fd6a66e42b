"""Scans an OpenDocument workbook, whose cells store the text they show beside their value."""

import re
from xml.parsers import expat
from zipfile import ZipFile

from uzone_desktop.importing import limits
from uzone_desktop.importing.cells import is_formula_error, scan_number
from uzone_desktop.importing.formats.merged_cells import MergedRange
from uzone_desktop.importing.formats.number_formats import long_number, stored_number
from uzone_desktop.importing.formats.sheet_details import DetailsLookup, SheetDetails, parse_part
from uzone_desktop.importing.table import FormulaZero, StoredNumber, UncalculatedFormula, clean_text
from uzone_desktop.importing.units import find_known_unit
from uzone_desktop.jobs import Job

_CELLS = ("table:table-cell", "table:covered-table-cell")
_FILLED = ("office:value-type", "office:value", "table:formula", "calcext:value-type")
_GROUPED_OR_DECIMAL = re.compile(r"[1-9].*|0[.,].*|0")


def scan_details(archive: ZipFile, job: Job) -> DetailsLookup:
    """Scan all sheets at once, because calamine loads them all on opening."""
    scanner = _OdsScanner()
    parse_part(scanner.parser, archive, "content.xml", job)
    return lambda sheet: scanner.sheets.get(sheet) or SheetDetails()


class _OdsScanner:
    def __init__(self) -> None:
        self.sheets: dict[str, SheetDetails] = {}
        self._details = SheetDetails()
        self._rows = self._columns = range(0)  # those of the open cell, which may be repeated
        self._cell: dict[str, str] = {}
        self._shown: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._shown.append

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self._cell = attributes
            self._shown.clear()
            self._columns = _next_range(
                self._columns, attributes.get("table:number-columns-repeated")
            )
        elif tag == "text:p" and "table:formula" in self._cell:  # a result, even if it is blank
            self._cell = {"office:value-type": "string", **self._cell}
        elif tag == "table:table-row":
            self._rows = _next_range(self._rows, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
            if attributes.get("table:visibility", "visible") != "visible":
                last = min(self._rows.stop, limits.MAX_ROWS + 1)
                self._details.hidden.update(range(self._rows.start, last))
        elif tag == "table:table":
            self._details = self.sheets.setdefault(attributes.get("table:name", ""), SheetDetails())
            self._rows = range(1)

    def _end(self, tag: str) -> None:
        cell, details = self._cell, self._details
        if tag == "office:annotation":
            self._shown.clear()
        if tag not in _CELLS or cell.keys().isdisjoint(_FILLED):
            return
        details.require_within_limits(self._rows.stop - 1, self._columns.stop - 1)
        if spanned := cell.get("table:number-rows-spanned"):
            first = self._rows.start
            details.merged.append(MergedRange(first, first + int(spanned) - 1, self._columns.start))
        if text := _override_text(cell, clean_text("".join(self._shown))):
            for row in self._rows:
                details.texts.setdefault(row, {}).update(dict.fromkeys(self._columns, text))


def _override_text(cell: dict[str, str], shown: str) -> str | None:
    """Return the cell's text if calamine would give another, or else None."""
    kind, value = cell.get("office:value-type"), cell.get("office:value", "")
    if is_formula_error(shown):
        return shown
    if cell.get("calcext:value-type") == "error":
        return "#ERROR"
    if "table:formula" in cell:
        if not (shown or value or kind == "string"):
            return UncalculatedFormula("=")
        if kind == "float" and not value.strip("0."):
            return FormulaZero("0")
    return _formatted(value, shown) if kind == "float" and value else None


def _formatted(value: str, shown: str) -> str | None:
    if shown == value:
        return long_number(value)
    written = scan_number(shown)
    if written and find_known_unit(written.unit):
        return StoredNumber(f"{stored_number(float(value))} {written.unit}")
    plain = written and not written.unit and _GROUPED_OR_DECIMAL.fullmatch(shown)
    same_digits = value.isdigit() and re.sub(r"\D", "", shown).endswith(value)
    return StoredNumber(shown) if same_digits and not plain else long_number(value)


def _next_range(previous: range, repeats: str | None) -> range:
    return range(previous.stop, previous.stop + int(repeats or 1))
