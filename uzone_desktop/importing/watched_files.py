"""Notices new pick lists in a folder, once the ERP has finished writing them."""

from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from uzone_desktop.importing.formats import READABLE_SUFFIXES
from uzone_desktop.model import Refusal
from uzone_desktop.storage.disk import DiskCause
from uzone_desktop.storage.system import is_being_written

# A file that has not changed for so long is complete. Windows caches a share's sizes for 10 s.
QUIET_SECONDS = 15.0
_LOCKED_SECONDS = 120.0  # after that, importing it says why it cannot be read


class WatchedFile(NamedTuple):
    modified: int
    path: Path
    size: int

    @property
    def stamp(self) -> str:
        """Return a text that changes whenever the file is written. Many ERPs reuse one name."""
        return f"{self.path.name}|{self.size}|{self.modified}"


def list_watched_files(folder: Path) -> list[WatchedFile]:
    """Return the pick lists, the oldest first. Raises `Refusal` if the folder cannot be read."""
    found = []
    try:
        for path in folder.iterdir():
            if path.suffix.lower() in READABLE_SUFFIXES and not path.name.startswith(("~", ".")):
                with suppress(OSError):  # gone again already
                    if path.is_file() and (facts := path.stat()).st_size:
                        found.append(WatchedFile(facts.st_mtime_ns, path, facts.st_size))
    except OSError as error:
        raise Refusal(DiskCause.FOLDER_GONE) from error
    return sorted(found)


class FolderPoller:
    """Polls a folder, because a network drive may send no change notices."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._first_seen: dict[str, float] = {}

    def look(self, seen: Collection[str], now: float) -> tuple[WatchedFile | None, list[str]]:
        """Return the oldest new file if it is complete, and all stamps. `now` is in seconds."""
        files = list_watched_files(self.folder)
        self._first_seen = {file.stamp: self._first_seen.get(file.stamp, now) for file in files}
        new = next((file for file in files if file.stamp not in seen), None)
        return new if new and self._is_complete(new, now) else None, list(self._first_seen)

    def _is_complete(self, file: WatchedFile, now: float) -> bool:
        quiet = now - self._first_seen[file.stamp]
        try:
            return quiet >= QUIET_SECONDS and not is_being_written(file.path)
        except OSError:
            return quiet >= _LOCKED_SECONDS
