"""Holds an import while the user checks it: the choices made so far, and their result."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from itertools import takewhile
from pathlib import Path

from uzone_desktop.importing.columns.checks import unread_quantities
from uzone_desktop.importing.columns.guessing import guess_mapping
from uzone_desktop.importing.fields import Field, FileKind
from uzone_desktop.importing.findings import Finding, ImportCause, Severity
from uzone_desktop.importing.formats import read_table
from uzone_desktop.importing.interpreting import interpret
from uzone_desktop.importing.lines.project_index import ProjectAdditions
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.memory import MappingMemory
from uzone_desktop.importing.notation import Notation
from uzone_desktop.importing.parsed_file import ParsedFile
from uzone_desktop.importing.sources import make_source, match_source, with_settings
from uzone_desktop.importing.table import Table
from uzone_desktop.importing.zone_codes import codes_for_zone_setup
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import ModelCause, Project, Refusal
from uzone_desktop.model.new_locations import add_location
from uzone_desktop.model.sheet_changes import sheet_changes

# Some systems' exports always have these, and the import leaves nothing to choose about them.
_HARMLESS_CAUSES = {
    ImportCause.EMPTY_FORMULAS,
    ImportCause.NO_WEIGHT,
    ImportCause.NOTHING_TO_PICK,
    ImportCause.ONE_ORDER,
    ImportCause.ONE_OF_EACH,
    ImportCause.TAKEN_AS_ORDER,
    ImportCause.WEIGHT_TAKEN_PER_UNIT,
    ModelCause.STILLAGE_OUT_OF_USE,  # the file is right, and the To check list names the order
}


@dataclass(frozen=True)
class ImportChoices:
    table: Table
    mapping: ColumnMapping
    remembered: bool = False  # the user has confirmed this mapping for an earlier file
    corrections: Mapping[tuple[int, int], str] = field(default_factory=dict)  # by row and column
    supplied: ProjectAdditions = field(default_factory=ProjectAdditions)

    @classmethod
    def initial(
        cls, table: Table, content: FileKind, project: Project, memory: MappingMemory
    ) -> "ImportChoices":
        """Return the choices of the table's source, or else a first guess."""
        match = match_source(table, content, project)
        if not (match and match.source.is_confirmed) and (
            old := memory.recall(table, content, project)
        ):
            mapping = replace(old.mapping, source=match.source.key if match else "")
            return cls(table, mapping, old.confirmed)
        if match:
            return cls(table, match.mapping, match.is_confirmed)
        return cls(table, guess_mapping(table, content, project))

    def for_table(self, table: Table, project: Project, memory: MappingMemory) -> "ImportChoices":
        """Return the choices for another sheet, or for the same text in another encoding.

        The user's work is kept if the table has the same shape.
        """
        fresh = ImportChoices.initial(table, self.mapping.content, project, memory)
        if _shape(table) != _shape(self.table):
            return replace(fresh, supplied=self.supplied)
        # The right encoding may make more of the headings known.
        better = len(fresh.mapping.columns) > len(self.mapping.columns)
        return replace(self, table=table, mapping=fresh.mapping if better else self.mapping)


@dataclass(frozen=True)
class ImportPreview:
    choices: ImportChoices
    project: Project  # as it was when the rows were read against it
    reading: ParsedFile
    findings: list[Finding]  # those of `reading`, the most severe first
    locations: list[str]  # the file's, if the zone has no codes yet and so has to be set up
    needs_decimal_mark: bool
    needs_date_order: bool
    outdated: list[str]  # the orders whose printed sheets a stock file would outdate

    @classmethod
    def of(cls, choices: ImportChoices, project: Project, job: Job = SILENT_JOB) -> "ImportPreview":
        table, mapping = choices.table.corrected(choices.corrections), choices.mapping
        enlarged = reduce(add_location, choices.supplied.new_locations, project)
        reading = interpret(table, mapping, enlarged, choices.supplied, job, asks=True)
        stocked = reading.apply_without_orders(enlarged)
        routine, notation = stocked.routine, Notation(table, mapping)
        listed = codes_for_zone_setup(table, mapping, project.zone)
        locations = [code for code in listed if not routine.is_elsewhere(code)]
        findings = sorted(reading.findings, key=lambda finding: -finding.severity)
        needs = notation.needs_decimal_mark, notation.needs_date_order
        outdated = [
            order.name
            for order in (stocked.orders if mapping.content is FileKind.STOCK else ())
            if order.sheets_out
            and sheet_changes(stocked, order)
            != sheet_changes(project, project.orders_by_name[order.name])
        ]
        return cls(choices, project, reading, findings, locations, *needs, outdated)

    @cached_property
    def enlarged_project(self) -> Project:
        """Return the project with the locations that the user has added to its zone."""
        return reduce(add_location, self.choices.supplied.new_locations, self.project)

    @property
    def can_import(self) -> bool:
        """Return whether there is something to import, and no question is open.

        It is also False if the items are likely to be position numbers.
        """
        general = takewhile(lambda finding: finding.row is None, self.reading.findings)
        unsure = any(finding.fault.details.get("weightless") for finding in general)
        has_question = any(finding.is_question for finding in self.reading.errors)
        return not (self.reading.empty or unsure or has_question)

    def project_with_source(self) -> Project:
        """Return the project with this way of reading the file saved as its source."""
        table, mapping = self.choices.table, self.choices.mapping
        if not mapping.header(table).cells:
            return self.enlarged_project
        for column in self.reading.variants:
            mapping = mapping.with_role(column, Field.VARIANT)
        mapping = replace(mapping, ignored=mapping.ignored.union(unread_quantities(table, mapping)))
        source = with_settings(make_source(table, mapping, self.project), table, mapping)
        return replace(self.enlarged_project, routine=self.project.routine.with_source(source))

    @property
    def needs_review(self) -> bool:
        """Return whether there is anything for the user to confirm, correct or lose."""
        reading = self.reading
        doubtful = any(
            finding.severity > Severity.NOTE and finding.fault.cause not in _HARMLESS_CAUSES
            for finding in reading.findings
        )
        overwritten = reading.changed_items(self.project)
        return not self.choices.remembered or doubtful or bool(self.locations or overwritten)

    def is_valid_for(self, project: Project) -> bool:
        """Return whether the rows would read the same against this later state of the project."""
        return _what_rows_depend_on(project) == _what_rows_depend_on(self.project)


def read_with_saved_encoding(
    path: Path,
    content: FileKind,
    project: Project,
    memory: MappingMemory,
    sheet: str | None = None,
    job: Job = SILENT_JOB,
) -> Table:
    """Read a file. If it does not state its encoding, use the one that its source has."""
    table = read_table(path, content, sheet, job=job)
    saved = {source.encoding for source in project.routine.sources if source.encoding}
    for encoding in sorted(saved.union(memory.encodings)) if table.encoding else ():
        with suppress(Refusal, LookupError):
            other = read_table(path, content, sheet, encoding, job)
            match, old = (
                match_source(other, content, project),
                memory.recall(other, content, project),
            )
            if encoding == ((match and match.source.encoding) or (old and old.mapping.encoding)):
                return other
    return table


def _what_rows_depend_on(project: Project) -> tuple[object, ...]:
    return project.zone, project.items, project.settings.capacity, project.routine.elsewhere


def _shape(table: Table) -> tuple[str | None, int, list[int]]:
    return table.sheet, table.width, [row.number for row in table.rows]
