"""Reading in a worker."""

from collections.abc import Callable
from contextlib import suppress

from uzone_desktop.files.importing import Table
from uzone_desktop.files.importing.preview import Choices, Preview
from uzone_desktop.files.importing.table import Progress
from uzone_desktop.jobs import Job
from uzone_desktop.model import Project
from uzone_desktop.ui.workers import Worker

# Reads the file again, from this sheet and in this encoding.
Reopen = Callable[[str | None, str | None, Progress], Table]


class _Cancelled(Exception):
    pass


def start_preview(worker: Worker, choose: Callable[[Progress], Choices], project: Project) -> None:
    """The worker reports the fraction done, and finishes with a `Preview`; None if cancelled."""

    def work(job: Job) -> Preview | None:
        def half(start: float) -> Progress:
            def progress(fraction: float) -> None:
                if job.cancelled():
                    raise _Cancelled
                job.report(start + fraction / 2)

            return progress

        with suppress(_Cancelled):
            preview = Preview.of(choose(half(0.0)), project, half(0.5))
            return None if job.cancelled() else preview
        return None

    worker.start(work)
