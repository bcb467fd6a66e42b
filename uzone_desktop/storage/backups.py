"""Dated copies of a project and its history, in a folder beside them."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from uzone_desktop.model import Refusal
from uzone_desktop.storage.disk import refusal_for_write_error, write_file
from uzone_desktop.storage.history import OrderHistory, history_path
from uzone_desktop.storage.pairing import pair_with_history, use_history
from uzone_desktop.storage.project_file import PROJECT_SUFFIX, project_from_bytes
from uzone_desktop.storage.versioned_json import read_within_limit

BACKUPS_KEPT = 21  # a week of three shifts
_TIME_FORMAT = "%Y-%m-%d %H.%M.%S"


class Backup(NamedTuple):
    made: datetime
    path: Path  # of the project's copy; the history's is beside it


def backup_folder(project_path: Path) -> Path:
    return history_path(project_path).with_suffix(".uzone-backups")


def list_backups(project_path: Path) -> list[Backup]:
    """Return the project's backups, the newest first."""
    found = []
    with suppress(OSError):
        for path in backup_folder(project_path).glob(f"*{PROJECT_SUFFIX}"):
            with suppress(ValueError):
                found.append(Backup(datetime.strptime(path.stem, _TIME_FORMAT), path))
    return sorted(found, reverse=True)


def make_backup(project_path: Path, now: datetime) -> None:
    """Copy the project's file and its history, and delete the oldest backups. Raises `Refusal`."""
    copy = backup_folder(project_path) / f"{now:{_TIME_FORMAT}}{PROJECT_SUFFIX}"
    data, history = read_within_limit(project_path), OrderHistory(history_path(project_path))
    try:
        copy.parent.mkdir(exist_ok=True)
        if history.has_file():  # first, so that a listed backup is always whole
            history.copy_to(history_path(copy))
        write_file(copy, data)
        for old in list_backups(project_path)[BACKUPS_KEPT:]:
            old.path.unlink()
            history_path(old.path).unlink(missing_ok=True)
    except OSError as error:
        raise refusal_for_write_error(error) from error


def restore_backup(project_path: Path, backup: Backup) -> None:
    """Put a backup in the place of a project's file, which is kept with the ending .damaged.

    A sound history stays, since it also knows the orders that were closed after the backup.

    Raises:
        Refusal: The backup is damaged too, or cannot be copied.
    """
    data = read_within_limit(backup.path)
    project = project_from_bytes(data)
    if project_path.is_file():
        damaged = project_path.with_name(f"{project_path.name}.damaged")
        write_file(damaged, read_within_limit(project_path))
    write_file(project_path, data)
    if pair_with_history(project_path, project).fault:
        with suppress(Refusal):  # opening the project then asks for the history
            use_history(project_path, project, history_path(backup.path))
