"""An import while the user looks it over: the choices made so far, and what they lead to."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from uzone_desktop.files.importing.fields import Content
from uzone_desktop.files.importing.findings import ImportCause, Severity
from uzone_desktop.files.importing.guessing import guess_mapping
from uzone_desktop.files.importing.interpreting import interpret
from uzone_desktop.files.importing.layout import laid_out, locations_to_lay_out
from uzone_desktop.files.importing.mapping import ColumnMapping
from uzone_desktop.files.importing.memory import MappingMemory
from uzone_desktop.files.importing.notation import Notation
from uzone_desktop.files.importing.reading import Reading
from uzone_desktop.files.importing.sources import read_table
from uzone_desktop.files.importing.table import Progress, Table
from uzone_desktop.model import Project, Refusal

# Some systems' exports always have these, and the import leaves nothing to choose about them.
_ROUTINE = {
    ImportCause.NO_WEIGHT,
    ImportCause.NOTHING_TO_PICK,
    ImportCause.ONE_ORDER,
    ImportCause.ONE_OF_EACH,
}


@dataclass(frozen=True)
class Choices:
    table: Table
    mapping: ColumnMapping
    remembered: bool = False  # the user has confirmed this mapping for an earlier file
    corrections: Mapping[tuple[int, int], str] = field(default_factory=dict)  # by row and column
    lay_out: bool = True

    @classmethod
    def first(
        cls, table: Table, content: Content, project: Project, memory: MappingMemory
    ) -> "Choices":
        recalled = memory.recall(table, content)
        return cls(table, recalled or guess_mapping(table, content, project), bool(recalled))

    def for_table(self, table: Table, project: Project, memory: MappingMemory) -> "Choices":
        """For another sheet, or the same text in another encoding, which keeps the user's work."""
        fresh = Choices.first(table, self.mapping.content, project, memory)
        if _shape(table) != _shape(self.table):
            return replace(fresh, lay_out=self.lay_out)
        # The right encoding may make more of the headings known.
        better = len(fresh.mapping.columns) > len(self.mapping.columns)
        return replace(self, table=table, mapping=fresh.mapping if better else self.mapping)


@dataclass(frozen=True)
class Preview:
    choices: Choices
    project: Project  # as it was when the rows were read against it
    reading: Reading
    locations: list[str]  # those that could be laid out on the stillages
    needs_decimal_mark: bool

    @classmethod
    def of(cls, choices: Choices, project: Project, progress: Progress) -> "Preview":
        table, mapping = choices.table.corrected(choices.corrections), choices.mapping
        locations = locations_to_lay_out(table, mapping, project.zone)
        codes = laid_out(locations, project.zone) if choices.lay_out else {}
        reading = interpret(table, mapping, project, codes, progress)
        return cls(choices, project, reading, locations, Notation(table, mapping).matters)

    @property
    def needs_review(self) -> bool:
        """Whether there is anything for the user to confirm, correct or lose."""
        reading = self.reading
        doubtful = any(
            finding.severity > Severity.NOTE and finding.fault.cause not in _ROUTINE
            for finding in reading.findings
        )
        overwritten = reading.replaced_orders(self.project) or reading.changed_items(self.project)
        return not self.choices.remembered or doubtful or bool(self.locations or overwritten)

    def holds_for(self, project: Project) -> bool:
        """Whether the rows would read the same against this later state of the project."""
        return replace(project, orders=()) == replace(self.project, orders=())


def read_as_before(
    path: Path, content: Content, memory: MappingMemory, progress: Progress
) -> Table:
    """In the encoding that the user confirmed for this header, where the file leaves a choice."""
    table = read_table(path, content, progress=progress)
    for encoding in memory.encodings if table.encoding else ():
        with suppress(Refusal):
            other = read_table(path, content, encoding=encoding, progress=progress)
            recalled = memory.recall(other, content)
            if recalled and recalled.encoding == encoding:
                return other
    return table


def _shape(table: Table) -> tuple[str | None, int, list[int]]:
    return table.sheet, table.width, [row.number for row in table.rows]
