"""Saving a project and its history, so that a kill between the two neither loses nor doubles.

Closed orders are first saved in the project, then filed in the history, and only then taken out of
the project. Filing one twice changes nothing.
"""

import secrets
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Fault, Project, Refusal
from uzone_desktop.storage.atomic import replace_file
from uzone_desktop.storage.disk import refusal_for_write_error, write_file
from uzone_desktop.storage.history import OrderHistory, history_path
from uzone_desktop.storage.project_file import project_to_bytes


class SaveResult(NamedTuple):
    project: Project  # without the closed orders that the history has taken
    data: bytes  # what the file holds now
    history_fault: Fault | None = None  # the project is safe all the same


def save_with_history(
    path: Path, project: Project, origin: Path | None, job: Job = SILENT_JOB
) -> SaveResult:
    """`origin` is the file that the project has belonged to so far; its history comes along.

    Raises `Refusal`, and then nothing on the disk has been changed.
    """
    data = project_to_bytes(project)
    write_file(path, data, job.cancelled)
    try:
        if origin is None or not _same_file(origin, path):
            _bring_history(origin, path)
        if project.closed:
            OrderHistory(path, project.closed).file_closed_orders()
            lighter = project_to_bytes(filed := replace(project, closed=(), has_history=True))
            write_file(path, lighter, job.cancelled)
            return SaveResult(filed, lighter)
    except Refusal as refusal:
        return SaveResult(project, data, refusal.fault)
    return SaveResult(project, data)


def _bring_history(origin: Path | None, path: Path) -> None:
    """That of a project which has just been replaced is set aside, never mixed in."""
    target = history_path(path)
    copy = target.with_name(f".uzone-{secrets.token_hex(8)}.tmp")
    try:
        if target.exists():
            replace_file(target, target.with_name(f"{target.name}.replaced"))
        if origin and OrderHistory(origin).has_file():
            OrderHistory(origin).copy_to(copy)
            replace_file(copy, target)
    except OSError as error:
        raise refusal_for_write_error(error) from error
    finally:
        with suppress(OSError):
            copy.unlink()


def _same_file(one: Path, other: Path) -> bool:
    with suppress(OSError):
        return one == other or one.samefile(other)
    return False
