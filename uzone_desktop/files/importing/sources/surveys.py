"""A pass over a workbook before calamine reads it.

Calamine fills the whole rectangle around a sheet's cells, so one stray cell in a far corner would
exhaust the memory. It also drops what a cell shows beyond its value: the zeros of 0017, the unit
of 500 g, and errors such as #N/A.
"""

import io
import re
from collections.abc import Callable
from pathlib import PurePosixPath
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from uzone_desktop.files.importing import limits
from uzone_desktop.files.importing.table import watched
from uzone_desktop.files.importing.units import known_unit
from uzone_desktop.jobs import Job

# By row number and column: a number format that matters, or ERROR.
Formats = dict[int, dict[int, str]]
# Gives a sheet's formats by its name, or raises `Refusal` if the sheet is too large.
Survey = Callable[[str], Formats]

ERROR = "#ERROR"
PADDED = re.compile(r"0[0\- /]*0")  # such as 0000 or 00-00-0
_CHUNK = 500_000
_REFERENCE = re.compile(r"([A-Za-z]+)(\d+)")
_DECORATION = re.compile(r'["\\]|_.|\[.*?\]')


def survey_xlsx(archive: ZipFile, job: Job) -> Survey:
    def elements(part: str, path: str) -> list[ElementTree.Element]:
        present = part in archive.namelist()
        return ElementTree.fromstring(archive.read(part)).findall(path) if present else []

    targets = {
        link.get("Id"): str(PurePosixPath("/xl", link.get("Target", ""))).lstrip("/")
        for link in elements("xl/_rels/workbook.xml.rels", "{*}Relationship")
    }
    parts = {
        sheet.get("name"): targets.get(value)
        for sheet in elements("xl/workbook.xml", "{*}sheets/{*}sheet")
        for attribute, value in sheet.items()
        if attribute.endswith("}id")
    }
    codes = {
        each.get("numFmtId"): _what_format_adds(each.get("formatCode", ""))
        for each in elements("xl/styles.xml", "{*}numFmts/{*}numFmt")
    }
    styles = {
        str(index): codes.get(style.get("numFmtId"), "")
        for index, style in enumerate(elements("xl/styles.xml", "{*}cellXfs/{*}xf"))
    }

    def survey(sheet: str) -> Formats:
        surveyor = _XlsxSurveyor(styles)
        surveyor.walk(archive, parts[sheet] or "", job)
        return surveyor.formats

    return survey


def survey_ods(archive: ZipFile, job: Job) -> Survey:
    """All sheets at once, because calamine loads them all on opening."""
    surveyor = _OdsSurveyor()
    surveyor.walk(archive, "content.xml", job)
    return lambda sheet: surveyor.sheets.get(sheet, {})


def survey_xls(data: bytes, job: Job) -> Survey:
    """All sheets at once, because calamine loads them all on opening."""
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
        )
    except Exception:  # xlrd is the stricter of the two, and has no one error for damage
        return lambda _sheet: {}
    codes = {key: _what_format_adds(each.format_str or "") for key, each in book.format_map.items()}
    styles = {index: codes.get(style.format_key) for index, style in enumerate(book.xf_list)}
    sheets: dict[str, Formats] = {}
    for sheet in book.sheets():
        formats, widest = sheets.setdefault(sheet.name, {}), 0
        for row in watched(range(sheet.nrows), job):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    continue
                widest = max(widest, column + 1)
                limits.require_extent(row + 1, widest)
                failed = kind == xlrd.XL_CELL_ERROR
                if added := ERROR if failed else styles.get(sheet.cell_xf_index(row, column)):
                    formats.setdefault(row + 1, {})[column] = added
    return lambda sheet: sheets.get(sheet, {})


def _what_format_adds(code: str) -> str:
    """The pattern of zeros or the weight unit in a number format; blank if it has neither."""
    pattern = _DECORATION.sub("", code.partition(";")[0]).replace("General", "#").strip()
    if PADDED.fullmatch(pattern):
        return pattern
    unit = re.search(r"[#0]\s*([A-Za-z]+)$", pattern)
    return unit[1] if unit and known_unit(unit[1]) else ""


class _Surveyor:
    def __init__(self) -> None:
        self.formats: Formats = {}
        self._widest = 0
        self._parser = expat.ParserCreate()

    def walk(self, archive: ZipFile, part: str, job: Job) -> None:
        size = archive.getinfo(part).file_size
        with archive.open(part) as stream:
            while chunk := stream.read(_CHUNK):
                job.advance(stream.tell() / size)
                self._parser.Parse(chunk)
        self._parser.Parse(b"", True)

    def _reach(self, row: int, column: int) -> None:
        self._widest = max(self._widest, column + 1)
        limits.require_extent(row, self._widest)


class _XlsxSurveyor(_Surveyor):
    def __init__(self, styles: dict[str, str]) -> None:
        super().__init__()
        self._styles = styles
        self._row, self._column, self._format = 0, -1, ""
        self._parser.StartElementHandler = self._start

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if name == "c":
            self._move_to(attributes.get("r", ""))
            failed = attributes.get("t") == "e"
            self._format = ERROR if failed else self._styles.get(attributes.get("s", ""), "")
        elif name in ("v", "is"):  # a cell that only has a style takes no room
            self._reach(self._row, self._column)
            if self._format:
                self.formats.setdefault(self._row, {})[self._column] = self._format
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), -1

    def _move_to(self, reference: str) -> None:
        if place := _REFERENCE.fullmatch(reference):
            self._row, self._column = int(place[2]), _column_index(place[1])
        else:
            self._column += 1


class _OdsSurveyor(_Surveyor):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: dict[str, Formats] = {}
        self._rows = self._columns = range(0)  # those of the open cell, which may be repeated
        self._shown: str | None = None  # the text so far of an open numeric cell
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._characters

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self._start_cell(attributes)
        elif tag == "table:table-row":
            self._rows = _following(self._rows, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
        elif tag == "table:table":
            self.formats = self.sheets.setdefault(attributes.get("table:name", ""), {})
            self._rows, self._widest = range(1), 0

    def _start_cell(self, attributes: dict[str, str]) -> None:
        self._columns = _following(self._columns, attributes.get("table:number-columns-repeated"))
        kind = attributes.get("office:value-type")
        if kind or "office:value" in attributes or "table:formula" in attributes:
            self._reach(self._rows.stop - 1, self._columns.stop - 1)
        self._shown = "" if kind == "float" else None

    def _characters(self, text: str) -> None:
        if self._shown is not None:
            self._shown += text

    def _end(self, tag: str) -> None:
        if tag != "table:table-cell" or not self._shown:
            return
        shown, self._shown = self._shown.strip(), None
        if not (shown.startswith("0") or shown[-1:].isalpha()):
            return
        if added := _what_format_adds(re.sub(r"\d", "0", shown)):
            for row in self._rows:
                self.formats.setdefault(row, {}).update(dict.fromkeys(self._columns, added))


def _following(previous: range, repeats: str | None) -> range:
    return range(previous.stop, previous.stop + int(repeats or 1))


def _column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1
