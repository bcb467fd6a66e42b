"""A pick list that has been read, on its way into a project's day."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from uzone_desktop.day.areas import set_other_areas
from uzone_desktop.day.merge_result import MergeResult
from uzone_desktop.day.order_merger import IncomingOrders
from uzone_desktop.importing import ParsedFile
from uzone_desktop.model import Project
from uzone_desktop.model.import_settings import MissingAnswer, RepeatAnswer, SourceAnswers
from uzone_desktop.storage.history import OrderHistory


@dataclass(frozen=True)
class PendingImport:
    project: Project  # with the file's new items, pack sizes and other areas
    export: IncomingOrders
    source: str

    @classmethod
    def of(cls, reading: ParsedFile, project: Project, history: OrderHistory) -> "PendingImport":
        """Raises `Refusal` if the history cannot be read: its orders would be printed again."""
        stocked = reading.apply_without_orders(project)
        if stocked.routine.elsewhere != project.routine.elsewhere:
            stocked = set_other_areas(stocked, stocked.routine.elsewhere)
        export = IncomingOrders(reading.orders, history.closed_with_same_names(reading.orders))
        return cls(stocked, export, reading.source)

    @property
    def answers(self) -> SourceAnswers:
        """Those remembered for its source."""
        return self.project.routine.answers.get(self.source, SourceAnswers())

    def as_partial(self) -> "PendingImport":
        return replace(self, export=replace(self.export, partial=True))

    def with_answers(self, answers: SourceAnswers) -> "PendingImport":
        if answers == self.answers:
            return self
        routine = self.project.routine
        routine = replace(routine, answers={**routine.answers, self.source: answers})
        return replace(self, project=replace(self.project, routine=routine))

    def merge(
        self,
        answers: SourceAnswers,
        decisions: Mapping[str, MissingAnswer | RepeatAnswer] | None = None,
    ) -> MergeResult:
        return self.export.merge_into(self.project, answers, datetime.now(), decisions)
