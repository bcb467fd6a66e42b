"""Saving a project and its history, so that a kill between the two neither loses nor doubles.

Closed orders are first saved in the project, then filed in the history, and only then taken out of
the project. Filing one twice changes nothing.
"""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Fault, Project, Refusal
from uzone_desktop.storage.disk import write_file
from uzone_desktop.storage.history import OrderHistory, history_path
from uzone_desktop.storage.pairing import history_fault, start_new_history, use_history
from uzone_desktop.storage.project_file import project_to_bytes
from uzone_desktop.storage.system import copy_permissions


class SaveResult(NamedTuple):
    project: Project  # without the closed orders that the history has taken
    data: bytes  # what the file holds now
    history_fault: Fault | None = None  # the project is safe all the same


def save_with_history(
    path: Path, project: Project, origin: Path | None, job: Job = SILENT_JOB
) -> SaveResult:
    """Save the project, and move its closed orders to the history beside it.

    Args:
        path: The project's file.
        project: What to save.
        origin: The file that the project has belonged to so far. Its history comes along.
        job: Once it is cancelled, no file is replaced.

    Raises:
        Refusal: The project could not be written. Nothing on the disk has been changed.
    """
    data = project_to_bytes(project, job=job)
    write_file(path, data, job.cancelled)
    try:
        if origin is None or not _same_file(origin, path):
            _bring_history(origin, path, project)
        if project.closed:
            filed = _file_closed_orders(path, project)
            write_file(path, lighter := project_to_bytes(filed), job.cancelled)
            return SaveResult(filed, lighter)
    except Refusal as refusal:
        return SaveResult(project, data, refusal.fault)
    return SaveResult(project, data)


def _file_closed_orders(path: Path, project: Project) -> Project:
    """Refuse to file into a wrong history, since that would hide that the right one is lost."""
    file = history_path(path)
    if fault := history_fault(file, project):
        raise Refusal(fault.cause, fault.details)
    history = OrderHistory(file, project.closed)
    is_new = not history.has_file()
    filing = history.file_closed_orders()
    if is_new:
        copy_permissions(path, file)
    return replace(project, closed=(), has_history=True, filing=filing)


def _bring_history(origin: Path | None, path: Path, project: Project) -> None:
    """Copy the project's history to its new place, unless the right one is there already."""
    with suppress(Refusal):
        if project.filing.number and not history_fault(history_path(path), project):
            return
    if origin and (project.has_history or _has_history_file(origin)):
        use_history(path, project, history_path(origin))
    elif not project.has_history:
        start_new_history(path, project)  # a replaced project's history must not be mixed in


def _has_history_file(path: Path) -> bool:
    with suppress(Refusal):
        return OrderHistory(history_path(path)).has_file()
    return False


def _same_file(one: Path, other: Path) -> bool:
    with suppress(OSError):
        return one == other or one.samefile(other)
    return False
