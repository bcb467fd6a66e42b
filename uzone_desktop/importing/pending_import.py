"""Holds a pick list that has been read, but is not yet merged into a project."""

import time
from dataclasses import dataclass, replace
from datetime import datetime

from uzone_desktop.day.answers import apply_remembered_answers
from uzone_desktop.day.areas import set_other_areas
from uzone_desktop.day.merge_result import MergeResult
from uzone_desktop.day.order_merger import IncomingOrders
from uzone_desktop.importing import ParsedFile
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Project
from uzone_desktop.model.import_settings import SourceAnswers
from uzone_desktop.storage.history import OrderHistory

_CLOCK_SLACK = 2.0  # seconds; some drives round the times of their files to this


@dataclass(frozen=True)
class PendingImport:
    """A file's orders, with the closed orders of the same names."""

    project: Project  # with the file's new items, pack sizes and other areas
    incoming: IncomingOrders

    @classmethod
    def of(
        cls,
        parsed: ParsedFile,
        project: Project,
        history: OrderHistory,
        modified: float | None = None,
        *,
        is_partial: bool = False,
        asks_everything: bool = False,
    ) -> "PendingImport":
        """Prepare an import.

        Args:
            parsed: The pick list.
            project: The project to import it into.
            history: That project's closed orders.
            modified: When the file was last written, in seconds since 1970, if it is a file.
            is_partial: As for `IncomingOrders`.
            asks_everything: As for `IncomingOrders`.

        Raises:
            Refusal: The history cannot be read, so its orders would be printed again.
        """
        stocked = parsed.apply_without_orders(project)
        if stocked.routine.elsewhere != project.routine.elsewhere:
            stocked = set_other_areas(stocked, stocked.routine.elsewhere)
        times, is_older = stocked.routine.file_times, False
        if modified is not None:
            # A file from the future must not make every later one look old.
            modified, newest = min(modified, time.time()), times.get(parsed.source, 0.0)
            is_older = modified < newest - _CLOCK_SLACK
            times = {**times, parsed.source: max(modified, newest)}
            stocked = replace(stocked, routine=replace(stocked.routine, file_times=times))
        closed = history.closed_with_same_names(parsed.orders)
        is_partial = is_partial or parsed.is_partial
        return cls(
            stocked,
            IncomingOrders(
                parsed.orders, closed, parsed.source, is_partial, is_older, asks_everything
            ),
        )

    @property
    def answers(self) -> SourceAnswers:
        """Return the answers that are remembered for the file's source."""
        return self.project.routine.answers_for(self.incoming.source)

    def with_answers(self, answers: SourceAnswers) -> "PendingImport":
        """Return the import with these answers remembered for its source."""
        settings = self.project.routine.with_answers(self.incoming.source, answers)
        return replace(self, project=replace(self.project, routine=settings))

    def merge(self, answers: SourceAnswers | None = None, job: Job = SILENT_JOB) -> MergeResult:
        """Merge the orders into the project, by these answers or else by the remembered ones."""
        answers, now = answers or self.answers, datetime.now()
        result = self.incoming.merge_into(self.project, answers, now, job)
        source = self.incoming.source
        return result._replace(
            project=apply_remembered_answers(result.project, source, answers, now)
        )
