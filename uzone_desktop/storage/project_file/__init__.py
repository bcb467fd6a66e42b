"""The .uzone file, as docs/project-format.md describes it."""

from dataclasses import replace
from pathlib import Path

from uzone_desktop.model import Project
from uzone_desktop.storage.disk import write_file
from uzone_desktop.storage.project_file.checks import check_plans
from uzone_desktop.storage.project_file.stored import StoredProject
from uzone_desktop.storage.project_file.upgrades import UPGRADES, convert_printed_marks
from uzone_desktop.storage.versioned_json import JsonFormat, read_within_limit

PROJECT_SUFFIX = ".uzone"

_FORMAT = JsonFormat("uzone-project", StoredProject, UPGRADES)


def load_project(path: Path) -> Project:
    """Raises `Refusal`, which says why the file cannot be read or where it is damaged."""
    return project_from_bytes(read_within_limit(path))


def save_project(path: Path, project: Project) -> None:
    """Raises `Refusal`, and then the old file is still whole."""
    write_file(path, project_to_bytes(project))


def project_to_bytes(project: Project, *, compact: bool = False) -> bytes:
    return _FORMAT.to_bytes(StoredProject.of(project), compact=compact)


def project_from_bytes(data: bytes) -> Project:
    project = _FORMAT.from_bytes(data).restored()
    check_plans(project)
    return replace(project, orders=convert_printed_marks(project))
