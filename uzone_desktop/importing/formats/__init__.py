"""Step 1: reads a file of any supported format as a `Table`.

The format is recognised by the file's content, never by its name.
"""

import re
from dataclasses import replace
from pathlib import Path

from uzone_desktop.importing import limits
from uzone_desktop.importing.fields import FileKind
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.formats import (
    decoding,
    delimited,
    markup,
    web_archive,
    workbooks,
)
from uzone_desktop.importing.formats.sheets import choose_sheet
from uzone_desktop.importing.table import Table, clean_text
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Refusal
from uzone_desktop.storage.disk import read_file

# A file is read whatever it is called. This list is for file dialogs and the watched folder.
READABLE_SUFFIXES = frozenset(
    {".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"}
    | {".htm", ".html", ".mht", ".mhtml", ".xml"}
)
_JSON_START = re.compile(r'\s*(?:\[\s*)*\{\s*"[^"\n]*"\s*:|\s*\[\s*\[|\s*\[\s*\]\s*$')


def read_table(
    path: Path,
    content: FileKind,
    sheet: str | None = None,
    encoding: str | None = None,
    job: Job = SILENT_JOB,
) -> Table:
    """Read a file as a table. The sheet and the encoding are found unless they are given."""
    data, name = _read_within_limit(path), clean_text(path.stem) or "1"
    if workbooks.is_workbook(data):
        return _require_rows(choose_sheet(workbooks.Workbook(data, name, job), content, sheet))
    if web_archive.is_web_archive(data):
        archive = web_archive.WebArchive(data, name, encoding, job)
        return _require_rows(choose_sheet(archive, content, sheet))
    decoded = decoding.decode(data, encoding)
    table = read_text_table(decoded.text, name, job)
    return replace(table, encoding=decoded.encoding, findings=decoded.findings)


def read_text_table(text: str, name: str, job: Job = SILENT_JOB) -> Table:
    """Read a table from text, such as cells that were copied from a spreadsheet."""
    limits.require_file_size(len(text))
    if _JSON_START.match(text):
        raise Refusal(ImportCause.NOT_A_TABLE)
    reader = markup if markup.is_markup(text) else delimited
    table: Table = reader.read(text, name, job)
    return _require_rows(table)


def _read_within_limit(path: Path) -> bytes:
    data = read_file(path, limits.MAX_FILE_BYTES + 1)  # a pipe has no size to ask for
    limits.require_file_size(len(data))
    return data


def _require_rows(table: Table) -> Table:
    if not table.rows:
        raise Refusal(ImportCause.EMPTY)
    return table
