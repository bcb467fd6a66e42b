"""What an import has done, order by order."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from uzone_desktop.day.differences import Difference
from uzone_desktop.model import Order, Project
from uzone_desktop.model.balance import offset_lines
from uzone_desktop.model.import_settings import RepeatAnswer


class ChangeKind(StrEnum):
    """What an import did to an order. The values are public: `uzone shift import` reports them."""

    NEW = "new"
    CHANGED = "changed"
    UNCHANGED = "unchanged"
    CANCELLED = "cancelled"
    MISSING = "missing"
    UNCLEAR = "unclear"
    ELSEWHERE = "elsewhere"  # left out: it has no line here
    FINISHED = "finished"  # left out: the pick list shows all of it as picked


class OrderChange(NamedTuple):
    """What an import did to one order."""

    name: str
    kind: ChangeKind
    known: Order | None = None  # as it was, open or closed
    incoming: Order | None = None
    differences: tuple[Difference, ...] = ()
    is_from_older_file: bool = False  # so the order was left as it was
    assumed: RepeatAnswer | None = None  # what its new due time was taken to mean, unasked


class MergeResult(NamedTuple):
    """The project after an import, and what happened to each order."""

    project: Project
    changes: tuple[OrderChange, ...]

    def of(self, *kinds: ChangeKind) -> list[OrderChange]:
        return [change for change in self.changes if change.kind in kinds]

    @property
    def dropped_out(self) -> list[Order]:
        """The orders with a sheet out that the pick list no longer has. They are no `changes`."""
        orders = self.project.orders
        return [o for o in orders if o.sheets_out and o.demand and o.demand.is_unlisted]

    @property
    def has_shrunk_printed_lines(self) -> bool:
        """Whether a printed line is to be put back that may in truth have been picked."""
        if lists_more_than_open_lines(each.incoming for each in self.changes if each.incoming):
            return False
        return any(
            _shrinks(change.known, self.project.orders_by_name[change.name])
            for change in self.of(ChangeKind.CHANGED, ChangeKind.CANCELLED)
            if change.known and change.incoming and change.name in self.project.orders_by_name
        )


def lists_more_than_open_lines(incoming: Iterable[Order]) -> bool:
    """Return whether a pick list shows cancelled or finished pieces, and so leaves none out."""
    return any(row.cancelled or row.done for order in incoming for row in order.demand_rows)


def _shrinks(before: Order, after: Order) -> bool:
    return bool(offset_lines(after.balance.put_back, before.balance.put_back)[0])
