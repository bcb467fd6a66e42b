"""The stock file or pick list that a zone is set up from."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from uzone_desktop.importing import (
    ColumnMapping,
    Content,
    Field,
    Table,
    guess_mapping,
    read_table,
)
from uzone_desktop.importing.fields import AMOUNTS
from uzone_desktop.importing.layout import location_codes
from uzone_desktop.jobs import UNWATCHED, Job
from uzone_desktop.model import Project


@dataclass(frozen=True)
class Source:
    path: Path
    table: Table
    mapping: ColumnMapping

    @classmethod
    def read(
        cls,
        path: Path,
        content: Content | None = None,
        sheet: str | None = None,
        job: Job = UNWATCHED,
    ) -> "Source":
        """What it holds is found unless it is given. Raises `Refusal` if it is not a table."""
        table = read_table(path, content or Content.STOCK, sheet, job=job)
        mapping = guess_mapping(table, content or _likely_content(table), Project())
        if (numbers := mapping.columns.get(Field.STILLAGE)) is not None:
            # Stillage numbers mean nothing before there is a map: at best they serve as codes.
            coded = Field.LOCATION in mapping.columns
            mapping = mapping.assigned(numbers, None if coded else Field.LOCATION)
        return cls(path, table, mapping)

    @property
    def is_pick_list(self) -> bool:
        return self.mapping.content is Content.PICK_LIST

    @property
    def is_understood(self) -> bool:
        """Whether its headings have said enough to go on without asking."""
        return {Field.LOCATION, Field.ITEM} <= set(self.mapping.columns)

    @cached_property
    def locations(self) -> list[str]:
        return location_codes(self.table, self.mapping)


def _likely_content(table: Table) -> Content:
    """Stock files have quantities too, and an "ID" that is never repeated."""
    mapping = guess_mapping(table, Content.PICK_LIST, Project())
    if Field.ORDER not in mapping.columns or mapping.columns.keys().isdisjoint(AMOUNTS):
        return Content.STOCK
    orders = [row.cell(mapping.columns[Field.ORDER]) for row in mapping.body(table)]
    return Content.PICK_LIST if len(set(orders)) < len(orders) else Content.STOCK
