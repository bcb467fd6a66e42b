"""Holds what was read from a table, and applies it to a project."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from uzone_desktop.importing.fields import FileKind
from uzone_desktop.importing.findings import Finding, ImportCause, RowStatus, Severity
from uzone_desktop.model import Item, ModelCause, Order, OrderLine, Project, Zone
from uzone_desktop.model.editing import with_items


@dataclass(frozen=True)
class ParsedFile:
    findings: tuple[Finding, ...]
    orders: tuple[Order, ...] = ()  # also those with nothing left to pick here, which have no lines
    items: tuple[Item, ...] = ()  # to join the item table, each replacing any of its code
    codes: Mapping[int, str] = field(default_factory=dict)  # by stillage; blank removes a code
    values: Mapping[int, OrderLine | Item] = field(default_factory=dict)  # by row, as understood
    held_orders: tuple[str, ...] = ()  # the names of those with an error in a row
    source: str = ""  # the key of its source
    row_statuses: Mapping[int, RowStatus] = field(default_factory=dict)  # of every non-blank row
    elsewhere: tuple[str, ...] = ()  # the patterns for other areas that came with it
    content: FileKind = FileKind.PICK_LIST
    variants: tuple[int, ...] = ()  # the unread columns that were taken to tell goods apart
    is_partial: bool = False  # some of its orders are held back by a question

    @property
    def is_refused(self) -> bool:
        """Return whether nothing of a pick list can be imported."""
        return not self.orders or any(finding.row is None for finding in self.errors)

    @property
    def empty(self) -> bool:
        return not (self.orders or self.items or self.codes)

    @cached_property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    @cached_property
    def rows_with_empty_stillage(self) -> set[int]:
        """Return the rows that are right, and wait only because their stillage is out of use."""
        waiting = (f for f in self.errors if f.fault.cause is ModelCause.STILLAGE_OUT_OF_USE)
        faulty = (f for f in self.errors if f.fault.cause is not ModelCause.STILLAGE_OUT_OF_USE)
        return {f.row for f in waiting if f.row} - {f.row for f in faulty}

    @property
    def looks_like_stock(self) -> bool:
        return any(each.fault.cause is ImportCause.LOOKS_LIKE_STOCK for each in self.findings)

    @cached_property
    def row_counts(self) -> dict[RowStatus, int]:
        """Return how many rows have each status. They add up to the rows of the file."""
        counts = Counter(self.row_statuses.values())
        return {status: counts[status] for status in RowStatus if counts[status]}

    @cached_property
    def orders_to_pick(self) -> list[Order]:
        return [order for order in self.orders if order.line_count]

    def changed_items(self, project: Project) -> list[Item]:
        """Return the project's items for which the file has other values."""
        pairs = ((project.items_by_code.get(item.code), item) for item in self.items)
        return [old for old, new in pairs if old and old != new]

    def applied_to_zone(self, zone: Zone) -> Zone:
        codes = {**zone.codes, **self.codes}
        return replace(zone, codes={stillage: code for stillage, code in codes.items() if code})

    def apply_without_orders(self, project: Project) -> Project:
        """Return the project with the file's codes, items, pack sizes and other areas."""
        rules = tuple(dict.fromkeys((*project.routine.elsewhere, *self.elsewhere)))
        project = replace(
            project,
            zone=self.applied_to_zone(project.zone) if self.codes else project.zone,
            routine=replace(project.routine, elsewhere=rules),
        )
        items = {item.code: item for item in self.items}
        if self.content is FileKind.STOCK:  # order lines follow their items, as after any edit
            return with_items(project, items)
        return replace(project, items=tuple({**project.items_by_code, **items}.values()))

    def applied_to(self, project: Project) -> Project:
        """Return the project with the whole file applied, for a single run.

        Each order that has lines here replaces the order of the same name. Nothing is merged.
        """
        return self.apply_without_orders(project).with_orders(self.orders_to_pick)
