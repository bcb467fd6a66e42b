"""Scans an xlsx sheet for what calamine drops."""

import re
from functools import lru_cache
from xml.parsers import expat

from uzone_desktop.importing.formats.merged_cells import MergedRange
from uzone_desktop.importing.formats.number_formats import (
    BUILT_IN_DATE_AND_TIME,
    WITH_TIME_OF_DAY,
    NumberFormat,
    long_number,
    number_format,
)
from uzone_desktop.importing.formats.sheet_details import DetailsLookup, SheetDetails, parse_part
from uzone_desktop.importing.formats.xlsx_parts import XlsxParts
from uzone_desktop.importing.table import FormulaZero, UncalculatedFormula
from uzone_desktop.jobs import Job

_REFERENCE = re.compile(r"([A-Za-z]+)(\d+)")
_TRUE = ("1", "true")


def scan_details(parts: XlsxParts, job: Job) -> DetailsLookup:
    codes = {
        each.get("numFmtId"): number_format(each.get("formatCode", ""))
        for each in parts.elements(parts.styles, "{*}numFmts/{*}numFmt")
    }
    codes.setdefault(str(BUILT_IN_DATE_AND_TIME), WITH_TIME_OF_DAY)
    styles = {
        str(index): codes.get(conventions.get("numFmtId"))
        for index, conventions in enumerate(parts.elements(parts.styles, "{*}cellXfs/{*}xf"))
    }
    settings = parts.elements(parts.workbook, "{*}calcPr")
    to_be_calculated = any(each.get("fullCalcOnLoad") in _TRUE for each in settings)

    def details(sheet: str) -> SheetDetails:
        scanner = _XlsxScanner(styles)
        parse_part(scanner.parser, parts.archive, parts.sheets[sheet], job)
        return scanner.finish(to_be_calculated)

    return details


class _XlsxScanner:
    """Collects a sheet's details from its XML.

    A cell is handled when the next begins, which saves a call at every end tag.
    """

    def __init__(self, styles: dict[str, NumberFormat | None]) -> None:
        self._styles, self._details = styles, SheetDetails()
        self._row, self._column = 0, -1
        self._cell: dict[str, str] | None = None  # the attributes of the open one
        self._text: list[str] = []
        self._has_value = self._has_formula = False
        self._zeros: list[tuple[int, int]] = []  # formulas that give 0
        self._other_results = False
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.CharacterDataHandler = self._text.append

    def finish(self, to_be_calculated: bool) -> SheetDetails:
        """Return the details, after deciding whether formulas that give 0 were calculated.

        A program that cannot calculate stores 0 for every formula, and asks Excel to calculate on
        opening.
        """
        self._end_cell()
        placeholders = to_be_calculated and not self._other_results
        for row, column in self._zeros:
            zero = UncalculatedFormula("=") if placeholders else FormulaZero("0")
            self._details.texts.setdefault(row, {})[column] = zero
        return self._details

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if name == "c":
            self._end_cell()
            self._cell, self._has_value, self._has_formula = attributes, False, False
            if place := _REFERENCE.fullmatch(attributes.get("r", "")):
                self._row, self._column = int(place[2]), _column_index(place[1])
            else:
                self._column += 1
        elif name in ("v", "is"):
            self._has_value = True
            self._text.clear()
        elif name == "f" and self._cell is not None:
            self._has_formula = True
        elif name not in ("t", "r"):
            self._end_cell()
            self._start_other(name, attributes)

    def _start_other(self, name: str, attributes: dict[str, str]) -> None:
        if name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), -1
            if attributes.get("hidden") in _TRUE:
                self._details.hidden.add(self._row)
        elif name == "mergeCell" and len(ends := _REFERENCE.findall(attributes.get("ref", ""))) > 1:
            (letters, first), (_, last) = ends[:2]
            self._details.merged.append(MergedRange(int(first), int(last), _column_index(letters)))

    def _end_cell(self) -> None:
        cell, self._cell = self._cell, None
        if cell is None or not (self._has_value or self._has_formula):
            return  # a cell that only has a style takes no room
        details, row, column = self._details, self._row, self._column
        details.require_within_limits(row, column)
        if shown := self._styles.get(cell.get("s", "")):
            details.formats.setdefault(row, {})[column] = shown
        value = "".join(self._text).strip() if self._has_value else ""
        if text := self._override_text(cell.get("t", "n"), value):
            details.texts.setdefault(row, {})[column] = text

    def _override_text(self, kind: str, value: str) -> str | None:
        if self._has_formula:
            if not value and not (kind in ("str", "inlineStr") and self._has_value):
                return UncalculatedFormula("=")
            if kind == "n" and not value.strip("0."):
                self._zeros.append((self._row, self._column))
            else:
                self._other_results = True
        if kind == "e":
            return value or "#ERROR"
        return long_number(value) if kind == "n" else None


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1
