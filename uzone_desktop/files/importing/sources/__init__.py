"""Files of any supported format as a `Table`. The format is told by content, never by name."""

from dataclasses import replace
from pathlib import Path

from uzone_desktop.files.importing import limits
from uzone_desktop.files.importing.fields import Content
from uzone_desktop.files.importing.findings import ImportCause
from uzone_desktop.files.importing.sources import decoding, delimited, markup, workbooks
from uzone_desktop.files.importing.table import Progress, Table, tidy, unwatched
from uzone_desktop.model import Refusal


def read_table(
    path: Path,
    content: Content,
    sheet: str | None = None,
    encoding: str | None = None,
    progress: Progress = unwatched,
) -> Table:
    """A workbook's sheet and a text file's encoding are found unless they are given."""
    data, name = _contents(path), tidy(path.stem) or "1"
    if workbooks.is_workbook(data):
        return _filled(workbooks.read(data, name, content, sheet, progress))
    decoded = decoding.decode(data, encoding)
    table = table_of_text(decoded.text, name, progress)
    return replace(table, encoding=decoded.encoding, findings=decoded.findings)


def table_of_text(text: str, name: str, progress: Progress = unwatched) -> Table:
    """Such as cells copied from a spreadsheet."""
    limits.require_file_size(len(text))
    reader = markup if markup.is_markup(text) else delimited
    table: Table = reader.read(text, name, progress)
    return _filled(table)


def _contents(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limits.MAX_FILE_BYTES + 1)  # a pipe has no size to ask for
    except FileNotFoundError:
        raise Refusal(ImportCause.NO_SUCH_FILE) from None
    except OSError as error:
        raise Refusal(ImportCause.CANNOT_OPEN, reason=error.strerror or error) from None
    limits.require_file_size(len(data))
    return data


def _filled(table: Table) -> Table:
    if not table.rows:
        raise Refusal(ImportCause.EMPTY)
    return table
