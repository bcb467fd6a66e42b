"""What was read from a table, and how it changes a project."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from uzone_desktop.files.importing.findings import Finding, ImportCause, Severity
from uzone_desktop.model import Item, Order, OrderLine, Project, Zone
from uzone_desktop.model.editing import with_items

_SKIPPED = {ImportCause.NOTHING_TO_PICK, ImportCause.TOTAL_ROW, ImportCause.REMARK_ROW}


@dataclass(frozen=True)
class Reading:
    findings: tuple[Finding, ...]
    orders: tuple[Order, ...] = ()
    items: tuple[Item, ...] = ()  # to join the item table, each replacing any of its code
    codes: Mapping[int, str] = field(default_factory=dict)  # by stillage; blank removes a code
    values: Mapping[int, OrderLine | Item] = field(default_factory=dict)  # by row, as understood
    faulty_orders: tuple[str, ...] = ()  # the names of those with an error in a row
    source: str = ""  # the same for every export with these headings

    @property
    def empty(self) -> bool:
        return not (self.orders or self.items or self.codes)

    @cached_property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    @property
    def skipped_rows(self) -> list[int]:
        return [each.row for each in self.findings if each.row and each.fault.cause in _SKIPPED]

    def replaced_orders(self, project: Project) -> list[Order]:
        """The project's orders that are read again with other lines."""
        pairs = ((project.orders_by_name.get(order.name), order) for order in self.orders)
        return [old for old, new in pairs if old and not _same_lines(old, new)]

    def changed_items(self, project: Project) -> list[Item]:
        """The project's items that are read again with other values."""
        pairs = ((project.items_by_code.get(item.code), item) for item in self.items)
        return [old for old, new in pairs if old and old != new]

    def applied_to_zone(self, zone: Zone) -> Zone:
        codes = {**zone.codes, **self.codes}
        return replace(zone, codes={stillage: code for stillage, code in codes.items() if code})

    def applied_to(self, project: Project) -> Project:
        """An order that is read again unchanged keeps its plan and its printed mark."""
        project = replace(project, zone=self.applied_to_zone(project.zone))
        read_items = {item.code: item for item in self.items}
        if not self.orders:  # a stock file: order lines follow their items, as after any edit
            return with_items(project, read_items)
        items = {**project.items_by_code, **read_items}
        known = project.orders_by_name
        changed = [
            order
            for order in self.orders
            if order.name not in known or not _same_lines(known[order.name], order)
        ]
        return replace(project, items=tuple(items.values())).with_orders(changed)


def _same_lines(one: Order, other: Order) -> bool:
    return Counter(one.lines) == Counter(other.lines) and one.unresolved == other.unresolved
