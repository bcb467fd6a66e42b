"""Reads the stock file or pick list that a zone is set up from."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from uzone_desktop.importing import (
    ColumnMapping,
    Field,
    FileKind,
    Table,
    guess_mapping,
    read_table,
)
from uzone_desktop.importing.fields import AMOUNTS
from uzone_desktop.importing.zone_codes import location_codes
from uzone_desktop.jobs import SILENT_JOB, Job
from uzone_desktop.model import Project


@dataclass(frozen=True)
class SetupFile:
    path: Path
    table: Table
    mapping: ColumnMapping

    @classmethod
    def read(
        cls,
        path: Path,
        content: FileKind | None = None,
        sheet: str | None = None,
        job: Job = SILENT_JOB,
    ) -> "SetupFile":
        """Read the file, and guess its kind unless that is given.

        Raises `Refusal` if it is not a table.
        """
        table = read_table(path, content or FileKind.STOCK, sheet, job=job)
        mapping = guess_mapping(table, content or _likely_content(table), Project())
        if (numbers := mapping.columns.get(Field.STILLAGE)) is not None:
            # Stillage numbers mean nothing before there is a map: at best they serve as codes.
            coded = Field.LOCATION in mapping.columns
            mapping = mapping.with_role(numbers, None if coded else Field.LOCATION)
        return cls(path, table, mapping)

    @property
    def is_pick_list(self) -> bool:
        return self.mapping.content is FileKind.PICK_LIST

    @property
    def has_location_and_item(self) -> bool:
        """Return whether both columns were found, so that set-up need not ask for them."""
        return {Field.LOCATION, Field.ITEM} <= set(self.mapping.columns)

    @cached_property
    def locations(self) -> list[str]:
        return location_codes(self.table, self.mapping)


def _likely_content(table: Table) -> FileKind:
    """Guess whether the table is a pick list or a stock file.

    A stock file may have quantities and an "ID" too, but its ID is never repeated.
    """
    mapping = guess_mapping(table, FileKind.PICK_LIST, Project())
    if Field.ORDER not in mapping.columns or mapping.columns.keys().isdisjoint(AMOUNTS):
        return FileKind.STOCK
    orders = [row.cell(mapping.columns[Field.ORDER]) for row in mapping.body(table)]
    return FileKind.PICK_LIST if len(set(orders)) < len(orders) else FileKind.STOCK
