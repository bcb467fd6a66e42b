"""A pick list that has been read, on its way into a project's day."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from uzone_desktop.day.areas import with_other_areas
from uzone_desktop.day.effects import Intake
from uzone_desktop.day.intake import Export
from uzone_desktop.importing import Reading
from uzone_desktop.model import Project
from uzone_desktop.model.routine import Answers, Missing, Repeat
from uzone_desktop.storage.history import History


@dataclass(frozen=True)
class Arrival:
    project: Project  # with the file's new items, pack sizes and other areas
    export: Export
    source: str

    @classmethod
    def of(cls, reading: Reading, project: Project, history: History) -> "Arrival":
        """Raises `Refusal` if the history cannot be read: its orders would be printed again."""
        stocked = reading.with_stock_applied(project)
        if stocked.routine.elsewhere != project.routine.elsewhere:
            stocked = with_other_areas(stocked, stocked.routine.elsewhere)
        export = Export(reading.orders, history.namesakes(reading.orders))
        return cls(stocked, export, reading.source)

    @property
    def answers(self) -> Answers:
        """Those remembered for its source."""
        return self.project.routine.answers.get(self.source, Answers())

    def as_a_part(self) -> "Arrival":
        return replace(self, export=replace(self.export, partial=True))

    def remembering(self, answers: Answers) -> "Arrival":
        if answers == self.answers:
            return self
        routine = self.project.routine
        routine = replace(routine, answers={**routine.answers, self.source: answers})
        return replace(self, project=replace(self.project, routine=routine))

    def taken_in(
        self, answers: Answers, decisions: Mapping[str, Missing | Repeat] | None = None
    ) -> Intake:
        return self.export.taken_into(self.project, answers, datetime.now(), decisions)
