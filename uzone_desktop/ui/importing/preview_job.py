"""Reading in a worker."""

from collections.abc import Callable

from uzone_desktop.importing import Table
from uzone_desktop.importing.preview import ImportChoices, ImportPreview
from uzone_desktop.jobs import Job
from uzone_desktop.model import Project
from uzone_desktop.ui.common.workers import Worker

# Reads the file again, from this sheet and in this encoding.
RereadFile = Callable[[str | None, str | None, Job], Table]


def start_preview(worker: Worker, choose: Callable[[Job], ImportChoices], project: Project) -> None:
    """Read the file in the worker, which finishes with an `ImportPreview`, or None if cancelled."""

    def work(job: Job) -> ImportPreview:
        preview = ImportPreview.of(choose(job.stage(0, 0.5)), project, job.stage(0.5, 1))
        job.advance(1)
        return preview

    worker.start(work)
