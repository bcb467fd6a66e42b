"""Excel and OpenDocument workbooks, read by calamine once they are known to be of a safe size."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time
from decimal import Decimal
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError

from uzone_desktop.files.importing import headers, limits
from uzone_desktop.files.importing.fields import IDENTIFYING, Content, Field
from uzone_desktop.files.importing.findings import Finding, ImportCause, Severity, about_file
from uzone_desktop.files.importing.sources import surveys
from uzone_desktop.files.importing.table import (
    Row,
    StoredNumber,
    Table,
    filled_rows,
    tidy,
    watched,
)
from uzone_desktop.jobs import Job
from uzone_desktop.model import Refusal

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # xls, and any workbook with a password
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_BROKEN_ARCHIVE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_BROKEN_CONTENT = (ExpatError, ParseError, LookupError, ValueError, OverflowError)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read(data: bytes, name: str, content: Content, sheet: str | None, job: Job) -> Table:
    workbook = _Workbook(data, job)
    findings: tuple[Finding, ...] = ()
    if sheet is None:
        sheet, findings = _likeliest_sheet(workbook, content)
    elif sheet not in workbook.sheets:
        raise Refusal(ImportCause.NO_SUCH_SHEET, sheet=sheet, sheets=", ".join(workbook.sheets))
    return Table(name, workbook.rows(sheet), sheet=sheet, sheets=workbook.sheets, findings=findings)


def _likeliest_sheet(workbook: "_Workbook", content: Content) -> tuple[str, tuple[Finding, ...]]:
    """The visible sheet whose headings fit best, and a warning if others might be meant too."""
    fitness: dict[str, tuple[bool, int, bool]] = {}
    refusals = []
    for sheet in workbook.visible_sheets:
        try:
            fitness[sheet] = _fitness(workbook.rows(sheet), content)
        except Refusal as refusal:
            refusals.append((sheet, refusal))
    fitting = [sheet for sheet, (fits, *_) in fitness.items() if fits]
    if refusals and not fitting:
        raise refusals[0][1]
    if not fitness:
        raise Refusal(ImportCause.EMPTY)
    best = max(fitness, key=fitness.__getitem__)
    others = [sheet for sheet in fitting if sheet != best] + [sheet for sheet, _ in refusals]
    if not others:
        return best, ()
    cause = ImportCause.OTHER_SHEETS
    return best, (about_file(Severity.WARNING, cause, sheet=best, others=", ".join(others)),)


def _fitness(rows: tuple[Row, ...], content: Content) -> tuple[bool, int, bool]:
    header = headers.find_header(rows)
    if header is None or header is rows[-1]:
        return False, 0, bool(rows)
    named = headers.named_fields(header)
    ordered = Field.ORDER in named if content is Content.STOCK else Field.QUANTITY in named
    fits = not named.isdisjoint(IDENTIFYING) and ordered == (content is Content.PICK_LIST)
    return fits, len(named.intersection(content.fields)), True


class _Workbook:
    def __init__(self, data: bytes, job: Job) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self._job = job
        self._rows: dict[str, tuple[Row, ...]] = {}
        if data.startswith(_COMPOUND_FILE) and _ENCRYPTED in data:
            raise Refusal(ImportCause.PASSWORD)
        with _damage_refused():
            self._survey = _survey(data, job)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [
            sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet
        ]
        self.sheets = tuple(sheet.name for sheet in sheets)
        self.visible_sheets = [
            sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible
        ]

    def rows(self, sheet: str) -> tuple[Row, ...]:
        if sheet not in self._rows:
            self._rows[sheet] = filled_rows(self._numbered_texts(sheet))
        return self._rows[sheet]

    def _numbered_texts(self, name: str) -> Iterator[tuple[int, list[str]]]:
        with _damage_refused():
            formats = self._survey(name)
            sheet = self._book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            limits.require_extent(last_row + 1, last_column + 1)
            values = sheet.to_python(skip_empty_area=False)
        for number, cells in enumerate(watched(values, self._job), 1):
            texts = list(map(_text, cells))
            for column, added in formats.get(number, {}).items():
                texts += [""] * (column + 1 - len(texts))
                texts[column] = _as_shown(texts[column], added)
            yield number, texts


def _survey(data: bytes, job: Job) -> surveys.Survey:
    if not data.startswith(_ZIP):
        return surveys.survey_xls(data, job)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
        limit = limits.MAX_UNPACKED_BYTES // limits.MEGABYTE
        raise Refusal(ImportCause.UNPACKS_TOO_LARGE, limit=limit)
    if archive.testzip():  # also fails a member that is larger than it claims
        raise Refusal(ImportCause.DAMAGED_WORKBOOK)
    names = archive.namelist()
    if "xl/workbook.xml" in names:
        return surveys.survey_xlsx(archive, job)
    if "content.xml" not in names:
        raise Refusal(ImportCause.NOT_A_TABLE)
    if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read(
        "META-INF/manifest.xml"
    ):
        raise Refusal(ImportCause.PASSWORD)
    return surveys.survey_ods(archive, job)


@contextmanager
def _damage_refused() -> Iterator[None]:
    from python_calamine import CalamineError, PasswordError

    try:
        yield
    except Refusal:
        raise
    except PasswordError:
        raise Refusal(ImportCause.PASSWORD) from None
    except (CalamineError, *_BROKEN_ARCHIVE, *_BROKEN_CONTENT):
        raise Refusal(ImportCause.DAMAGED_WORKBOOK) from None
    except BaseException as error:
        # A panic in calamine arrives as a class that cannot be imported.
        if type(error).__name__ == "PanicException":
            raise Refusal(ImportCause.DAMAGED_WORKBOOK) from None
        raise


def _text(value: object) -> str:
    if isinstance(value, str):
        return tidy(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        whole = isinstance(value, int) or value.is_integer()
        # Spreadsheets show fifteen digits; what lies beyond is binary noise.
        return StoredNumber(int(value) if whole else format(Decimal(f"{value:.15g}"), "f"))
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return str(value)


def _as_shown(text: str, added: str) -> str:
    """With the zeros or the unit that the cell's number format adds, since people go by those."""
    if added == surveys.ERROR:
        return added
    if not isinstance(text, StoredNumber):
        return text
    if not surveys.PADDED.fullmatch(added):
        return StoredNumber(f"{text} {added}")
    if not text.isdigit() or len(text) > added.count("0"):
        return text
    digits = iter(text.zfill(added.count("0")))
    return StoredNumber("".join(next(digits) if place == "0" else place for place in added))
