"""Limits the size of what is read. A shift's pick list is about a hundredth of each limit."""

from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.model import Refusal

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 250 * MEGABYTE
MAX_ROWS = 200_000
MAX_COLUMNS = 500
MAX_CELLS = 5_000_000
MAX_LINE_LENGTH = 100_000


def require_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise Refusal(ImportCause.FILE_TOO_LARGE, limit=MAX_FILE_BYTES // MEGABYTE)


def require_extent(rows: int, columns: int) -> None:
    """Refuse a table that reaches this far, however little of it is filled."""
    if rows > MAX_ROWS:
        raise Refusal(ImportCause.TOO_MANY_ROWS, row=rows, limit=MAX_ROWS)
    if columns > MAX_COLUMNS:
        raise Refusal(ImportCause.TOO_MANY_COLUMNS, column=columns, limit=MAX_COLUMNS)
    if rows * columns > MAX_CELLS:
        raise Refusal(ImportCause.TOO_MANY_CELLS, rows=rows, columns=columns, limit=MAX_CELLS)
