"""A PDF of sheets and the project's record of them, kept in agreement through any crash.

The PDF is first written under another name, which is recorded with its sheets. Renaming it is the
one step that delivers them, so afterwards that name's absence tells whether it happened:

    stage_file -> save `record_sent_sheets(staged)` -> put_in_place -> save `record_delivery`
"""

import errno
import os
import secrets
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from uzone_desktop.day.sheets import resolve_sheets_in_transit
from uzone_desktop.model import Project
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.storage.atomic import replace_file
from uzone_desktop.storage.disk import refusal_for_write_error, write_file
from uzone_desktop.storage.system import real_path


@dataclass(frozen=True)
class StagedFile:
    """A finished file under a temporary name, which waits to be renamed to its `target`."""

    target: Path
    data: bytes
    staged: str  # the temporary path; blank for a pipe or a device, which is like a printer

    def put_in_place(self) -> None:
        """Rename the file to its target.

        Raises:
            Refusal: It failed. Withdraw the sheets, and call `discard` only once that is saved.
        """
        if not self.staged:
            return write_file(self.target, self.data)
        try:
            replace_file(Path(self.staged), self.target)
        except OSError as error:
            raise refusal_for_write_error(error) from error

    def discard(self) -> None:
        if self.staged:
            with suppress(OSError):
                Path(self.staged).unlink()


def stage_file(path: Path, data: bytes) -> StagedFile:
    """Write the data beside `path` under a temporary name. Raises `Refusal` if that fails."""
    try:
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        if path.exists() and not path.is_file():
            return StagedFile(path, data, "")
    except OSError as error:
        raise refusal_for_write_error(error) from error
    target = real_path(path)
    staged = target.with_name(f".uzone-{secrets.token_hex(8)}.part")
    write_file(staged, data)
    return StagedFile(target, data, str(staged))


def recover_after_crash(project: Project) -> Project:
    """Decide what became of the sheets that were being printed when the program last ended."""
    return resolve_sheets_in_transit(project, _was_delivered)


def _was_delivered(sheet: Sheet) -> bool | None:
    """Return whether a sheet's PDF was put in place, or None if that cannot be known."""
    with suppress(OSError):
        if sheet.in_transit and (staged := Path(sheet.in_transit)).parent.is_dir():
            return not staged.exists()
    return None
