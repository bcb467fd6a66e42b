"""Reads Excel and OpenDocument workbooks with calamine, once their size is known to be safe."""

import io
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError

from uzone_desktop.importing import limits
from uzone_desktop.importing.findings import ImportCause, Severity, file_finding
from uzone_desktop.importing.formats.merged_cells import fill_merged_cells
from uzone_desktop.importing.formats.number_formats import stored_number
from uzone_desktop.importing.formats.sheet_details import (
    DetailsLookup,
    SheetDetails,
    ods,
    xls,
    xlsx,
)
from uzone_desktop.importing.formats.xlsx_parts import XlsxParts
from uzone_desktop.importing.table import (
    Table,
    clean_text,
    non_blank_rows,
    with_progress,
)
from uzone_desktop.jobs import Job
from uzone_desktop.model import Refusal

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # xls, and any workbook with a password
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_HALF_A_SECOND = timedelta(seconds=0.5)
_BROKEN_ARCHIVE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_BROKEN_CONTENT = (ExpatError, ParseError, LookupError, ValueError, OverflowError)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


class Workbook:
    def __init__(self, data: bytes, name: str, job: Job) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self._name, self._job = name, job
        if data.startswith(_COMPOUND_FILE) and _ENCRYPTED in data:
            raise Refusal(ImportCause.PASSWORD)
        with _refuse_if_damaged():
            data, self._details_lookup = _check_and_scan(data, job)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [
            sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet
        ]
        self.sheets: Sequence[str] = [sheet.name for sheet in sheets]
        self.visible_sheets: Sequence[str] = [
            sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible
        ]

    def table(self, sheet: str) -> Table:
        with _refuse_if_damaged():
            details = self._details_lookup(sheet)
            cells = self._book.get_sheet_by_name(sheet)
            last_row, last_column = cells.end or (0, 0)
            limits.require_extent(last_row + 1, last_column + 1)
            values = cells.to_python(skip_empty_area=False)
        # Add the last rows, if calamine saw no value in them but the scan did.
        values += [[]] * (max(details.texts, default=0) - len(values))
        rows = non_blank_rows(
            (number, _row_texts(number, row, details))
            for number, row in enumerate(with_progress(values, self._job), 1)
        )
        table = Table(self._name, rows, hidden=frozenset(details.hidden))
        if row := details.first_empty_formula:
            warning = file_finding(Severity.WARNING, ImportCause.EMPTY_FORMULAS, row=row)
            table = replace(table, findings=(warning,))
        return fill_merged_cells(table, details.merged)


def _check_and_scan(data: bytes, job: Job) -> tuple[bytes, DetailsLookup]:
    """Return the workbook in a form that calamine can read, and the details of its sheets."""
    if not data.startswith(_ZIP):
        return data, xls.scan_details(data, job)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
        limit = limits.MAX_UNPACKED_BYTES // limits.MEGABYTE
        raise Refusal(ImportCause.UNPACKS_TOO_LARGE, limit=limit)
    if archive.testzip():  # also fails a member that is larger than it claims
        raise Refusal(ImportCause.DAMAGED_WORKBOOK)
    names = archive.namelist()
    if "content.xml" in names:
        manifest = "META-INF/manifest.xml"
        if manifest in names and b"encryption-data" in archive.read(manifest):
            raise Refusal(ImportCause.PASSWORD)
        return data, ods.scan_details(archive, job)
    parts = None if "xl/workbook.bin" in names else XlsxParts(archive)
    if not (parts and parts.sheets):
        raise Refusal(ImportCause.NOT_A_TABLE)
    return parts.repack() or data, xlsx.scan_details(parts, job)


@contextmanager
def _refuse_if_damaged() -> Iterator[None]:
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


def _row_texts(number: int, values: Sequence[object], details: SheetDetails) -> list[str]:
    texts = list(map(_cell_text, values))
    for column, text in details.texts.get(number, {}).items():
        texts += [""] * (column + 1 - len(texts))
        texts[column] = text
    for column, number_format in details.formats.get(number, {}).items():
        if column < len(texts):
            texts[column] = number_format.apply(texts[column])
    return texts


def _cell_text(value: object) -> str:
    if isinstance(value, str):
        return clean_text(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return stored_number(value)
    # A spreadsheet's times are fractions of a day, and inexact.
    if isinstance(value, datetime):
        return str((value + _HALF_A_SECOND).replace(microsecond=0))
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)
