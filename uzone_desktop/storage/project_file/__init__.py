"""The .uzone file, as docs/project-format.md describes it."""

from dataclasses import replace
from pathlib import Path

from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Project
from uzone_desktop.storage.disk import write_file
from uzone_desktop.storage.project_file.checks import check_plans
from uzone_desktop.storage.project_file.stored import StoredProject, from_stored, to_stored
from uzone_desktop.storage.upgrades import PROJECT_UPGRADES, convert_printed_marks
from uzone_desktop.storage.versioned_json import JsonFormat, read_within_limit

PROJECT_SUFFIX = ".uzone"
PROJECT_FORMAT = JsonFormat("uzone-project", StoredProject, PROJECT_UPGRADES)


def load_project(path: Path) -> Project:
    """Read a project file of any version.

    Raises:
        Refusal: The file cannot be read, or is damaged. The fault says where.
    """
    return project_from_bytes(read_within_limit(path))


def save_project(path: Path, project: Project) -> None:
    """Write the project file alone. `saving.save_with_history` also files its closed orders.

    Raises:
        Refusal: The file cannot be written. The old one is still whole then.
    """
    write_file(path, project_to_bytes(project))


def project_to_bytes(project: Project, *, compact: bool = False, job: Job = SILENT_JOB) -> bytes:
    """Return the content of the project's file. `compact` is far quicker, but all on one line."""
    return PROJECT_FORMAT.to_bytes(to_stored(project), compact=compact, job=job)


def project_from_bytes(data: bytes) -> Project:
    """Return the project in a file's content, after checking all of it. Raises `Refusal`."""
    project = from_stored(PROJECT_FORMAT.from_bytes(data))
    check_plans(project)
    return replace(project, orders=convert_printed_marks(project))
