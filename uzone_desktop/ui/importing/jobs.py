"""Reading in a worker."""

from collections.abc import Callable

from uzone_desktop.importing import Table
from uzone_desktop.importing.preview import Choices, Preview
from uzone_desktop.jobs import Job
from uzone_desktop.model import Project
from uzone_desktop.ui.common.workers import Worker

# Reads the file again, from this sheet and in this encoding.
Reopen = Callable[[str | None, str | None, Job], Table]


def start_preview(worker: Worker, choose: Callable[[Job], Choices], project: Project) -> None:
    """The worker reports the fraction done, and finishes with a `Preview`; None if cancelled."""

    def work(job: Job) -> Preview:
        preview = Preview.of(choose(job.stage(0, 0.5)), project, job.stage(0.5, 1))
        job.advance(1)
        return preview

    worker.start(work)
