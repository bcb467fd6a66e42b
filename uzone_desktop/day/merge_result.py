"""What an export has done, order by order."""

from enum import StrEnum
from typing import NamedTuple

from uzone_desktop.day.differences import Difference
from uzone_desktop.model import Order, Project
from uzone_desktop.model.balance import offset_lines


class ChangeKind(StrEnum):
    """The first six are public: `uzone shift import` reports them."""

    NEW = "new"
    CHANGED = "changed"
    UNCHANGED = "unchanged"
    CANCELLED = "cancelled"
    MISSING = "missing"
    UNCLEAR = "unclear"
    ELSEWHERE = "elsewhere"  # left out: it has no line here
    FINISHED = "finished"  # left out: the export shows all of it as picked


class OrderChange(NamedTuple):
    name: str
    change: ChangeKind
    known: Order | None = None  # as it was, open or closed
    exported: Order | None = None
    differences: tuple[Difference, ...] = ()
    stale: bool = False  # the export is older than one that has been taken in


class MergeResult(NamedTuple):
    project: Project
    effects: tuple[OrderChange, ...]

    def of(self, *changes: ChangeKind) -> list[OrderChange]:
        return [effect for effect in self.effects if effect.change in changes]

    @property
    def has_shrunk_printed_lines(self) -> bool:
        """Whether a printed line has shrunk, which in some exports means that it was picked.

        Not in one that lists cancelled or finished rows, and so more than what is open.
        """
        demands = (each.exported.demand for each in self.effects if each.exported)
        if any(row.cancelled or row.done for each in filter(None, demands) for row in each.rows):
            return False
        return any(
            _shrinks(effect.known, self.project.orders_by_name[effect.name])
            for effect in self.of(ChangeKind.CHANGED, ChangeKind.CANCELLED)
            if effect.known and effect.exported
        )


def _shrinks(before: Order, after: Order) -> bool:
    return bool(offset_lines(after.balance.put_back, before.balance.put_back)[0])
