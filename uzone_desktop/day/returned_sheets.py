"""Remembers which sheets have been scanned, so that a mark covers none that is still away."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import takewhile

from uzone_desktop.day.scanning import ScannedSheet
from uzone_desktop.day.sheets import with_rest_of_batches
from uzone_desktop.model import Order, Project
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.status import is_cancelled


@dataclass(frozen=True)
class ReturnedSheets:
    """The sheets that have been scanned and are not marked yet.

    An order's sheets are marked from its first one on. With sheets 1 to 3 out and 1 and 3 scanned,
    a mark covers only sheet 1.
    """

    keys: frozenset[tuple[str, int]] = frozenset()  # an order's id and a revision

    def with_scanned(self, scanned: Iterable[ScannedSheet]) -> "ReturnedSheets":
        keys = {(order.id, sheet.revision) for order, sheet in sheets_to_pick(scanned) if sheet}
        return ReturnedSheets(self.keys | keys)

    def without_marked(self, orders: Iterable[Order]) -> "ReturnedSheets":
        """Forget the sheets that these orders no longer have out."""
        marked = {(o.id, at + 1) for o in orders for at in range(o.outcome.revision)}
        return ReturnedSheets(self.keys - marked)

    def still_away(self, order: Order) -> list[Sheet]:
        """Return the order's sheets that are out and have not been scanned."""
        return [sheet for sheet in order.sheets_out if (order.id, sheet.revision) not in self.keys]

    def last_revision(self, order: Order) -> int | None:
        """Return the revision up to which the order's sheets are back, or None if none is."""
        revisions = (sheet.revision for sheet in order.sheets_out)
        return max(takewhile(lambda at: (order.id, at) in self.keys, revisions), default=None)


def whole_batches(project: Project, orders: Iterable[Order]) -> list[ScannedSheet]:
    """Return what is still to pick on the batch sheets that these orders have out."""
    own = [s for order in orders if not is_cancelled(order) for s in order.sheets_out if s.batch]
    return [
        ScannedSheet(project.orders_by_name[sheet.order], sheet)
        for sheet in with_rest_of_batches(project, own)
    ]


def sheets_to_pick(scanned: Iterable[ScannedSheet]) -> list[ScannedSheet]:
    """Return those of the scanned sheets that are out, and whose order is still wanted."""
    return [
        each
        for each in scanned
        if each.sheet in each.order.sheets_out and not is_cancelled(each.order)
    ]
