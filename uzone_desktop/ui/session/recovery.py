"""Copies of unsaved work. A window locks its own, so one that is not locked outlived a crash."""

import secrets
import shutil
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from uzone_desktop.model import Project, Refusal
from uzone_desktop.storage.disk import refusal_for_write_error, write_file
from uzone_desktop.storage.locks import FileLock
from uzone_desktop.storage.project_file import project_to_bytes
from uzone_desktop.storage.versioned_json import JsonFormat, read_within_limit
from uzone_desktop.ui.common.preferences import user_folder
from uzone_desktop.ui.common.responsiveness import BACKGROUND_JOB
from uzone_desktop.ui.session.saved_file import SavedFile


@dataclass(frozen=True)
class _OriginNote:
    path: str
    digest: str


_ORIGIN_FORMAT = JsonFormat("uzone-recovery", _OriginNote)


class RecoveryCopy:
    """A folder with an ordinary project file, and a note of the file that it stands in for."""

    def __init__(self, folder: Path | None = None) -> None:
        self._folder = folder or _recovery_folder() / secrets.token_hex(8)
        self._origin_path = self._folder / "origin.json"
        self.path = self._folder / "project.uzone"
        self.lock = FileLock(self._folder)

    def write(self, project: Project, origin: SavedFile | None) -> None:
        """Write the copy, and note which file the project belongs to. Raises `Refusal`."""
        try:
            self._folder.parent.mkdir(parents=True, exist_ok=True)
            self.lock.take()
            self._folder.mkdir(exist_ok=True)
        except OSError as error:
            raise refusal_for_write_error(error) from error
        if origin:
            note = _OriginNote(str(origin.path), origin.digest)
            write_file(self._origin_path, _ORIGIN_FORMAT.to_bytes(note))
        # Compact, since it is written every few seconds.
        write_file(self.path, project_to_bytes(project, compact=True, job=BACKGROUND_JOB))

    def origin(self) -> SavedFile | None:
        """Return the project's own file, or None if it had none or the note cannot be read."""
        with suppress(Refusal):
            note = _ORIGIN_FORMAT.from_bytes(read_within_limit(self._origin_path))
            return SavedFile(Path(note.path), note.digest)
        return None

    def written(self) -> datetime:
        return datetime.fromtimestamp(self.path.stat().st_mtime)

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)  # at worst, it is offered once more
        self.lock.release()


def abandoned_copies() -> list[RecoveryCopy]:
    """Lock and return the copies that crashed windows have left, the newest first."""
    copies = []
    for folder in _recovery_folder().glob("*/"):
        copy = RecoveryCopy(folder)
        if not copy.lock.take(from_other_pc=True):  # the PC may have been renamed
            continue
        if copy.path.exists():
            copies.append(copy)
        else:
            copy.discard()
    return sorted(copies, key=RecoveryCopy.written, reverse=True)


def _recovery_folder() -> Path:
    return user_folder() / "recovery"
