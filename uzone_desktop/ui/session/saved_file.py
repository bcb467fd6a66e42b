"""A project's file as this window last saw it. All of this may block, so workers call it."""

import hashlib
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from uzone_desktop.jobs import Job
from uzone_desktop.model import Project, Refusal
from uzone_desktop.storage.disk import DiskCause
from uzone_desktop.storage.pairing import Pairing, pair_with_history
from uzone_desktop.storage.project_file import project_from_bytes
from uzone_desktop.storage.saving import SaveResult, save_with_history
from uzone_desktop.storage.staging import recover_after_crash
from uzone_desktop.storage.versioned_json import read_within_limit


class DiskState(Enum):
    SAME = auto()
    DIFFERENT = auto()
    MISSING = auto()


@dataclass(frozen=True)
class SavedFile:
    path: Path
    # Of the content, since the times on a network drive cannot be trusted. Empty: never seen.
    digest: str = ""

    def state(self) -> DiskState:
        """Raises `Refusal` if the file is there but cannot be read."""
        try:
            same = _digest(read_within_limit(self.path)) == self.digest
        except Refusal as refusal:
            if refusal.fault.cause is DiskCause.NOT_FOUND:
                return DiskState.MISSING
            raise
        return DiskState.SAME if same else DiskState.DIFFERENT


def read_project(path: Path, belongs_to: Path | None) -> tuple[Pairing, SavedFile]:
    """Read a project, and compare it with the history beside the file that it `belongs_to`."""
    data = read_within_limit(path)
    project = recover_after_crash(project_from_bytes(data))
    pairing = pair_with_history(belongs_to, project) if belongs_to else Pairing(project)
    return pairing, SavedFile(path, _digest(data))


def write_project(
    path: Path, project: Project, origin: Path | None, job: Job
) -> tuple[SaveResult, SavedFile]:
    saved = save_with_history(path, project, origin, job)
    return saved, SavedFile(path, _digest(saved.data))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
