"""Finds what has changed on an order's sheets since they were printed, apart from quantities."""

from collections.abc import Iterator
from enum import StrEnum
from typing import TYPE_CHECKING, NamedTuple

from uzone_desktop.model.item import Item
from uzone_desktop.model.line import Goods, OrderLine, line_id
from uzone_desktop.model.line_fields import remarks
from uzone_desktop.model.order import Order, due_time_of
from uzone_desktop.model.sheet import Sheet

if TYPE_CHECKING:
    from uzone_desktop.model.project import Project


class SheetChangeKind(StrEnum):
    LOCATION = "location"
    REMARKS = "remarks"
    DESTINATION = "destination"
    CART = "cart"  # a trip is too heavy for the cart of today
    NO_ROUTE = "no route"  # a version-1 project had lost it
    DUE_EARLIER = "due earlier"


class SheetChange(NamedTuple):
    """One thing on a sheet that is not true any more."""

    kind: SheetChangeKind
    revision: int
    before: str = ""
    after: str = ""  # blank for goods that have no location any more
    line: OrderLine | None = None

    @property
    def key(self) -> str:
        """The text by which `Outcome.accepted_changes` remembers this change."""
        goods = self.line.goods if self.line else ()
        return line_id(self.kind, str(self.revision), self.before, self.after, *goods)


def sheet_changes(project: "Project", order: Order) -> list[SheetChange]:
    """Return what is wrong on the sheets that are out, except what the supervisor has accepted."""
    accepted = order.outcome.accepted_changes
    return [
        change
        for sheet in order.sheets_out
        for change in _changes_on_sheet(project, order, sheet)
        if not accepted or change.key not in accepted
    ]


def lines_from_empty_stillages(project: "Project", sheet: Sheet) -> list[OrderLine]:
    """Return the lines for which a sheet sends the picker to a stillage that is empty by now."""
    empty = set(map(project.zone.label, project.zone.out_of_use))
    return [line for line in sheet.pick if sheet.location(line) in empty] if empty else []


def earlier_due_times(order: Order) -> list[SheetChange]:
    """Return a change for each sheet that is out and now due earlier, unless that has been seen."""
    changes = []
    for sheet in order.sheets_out:
        printed = {line.id for line in sheet.pick}
        due = due_time_of((line for line in order.lines if line.id in printed), order)
        if sheet.pick and sheet.due and due and due < sheet.due:
            times = sheet.due.isoformat(), due.isoformat()
            changes.append(SheetChange(SheetChangeKind.DUE_EARLIER, sheet.revision, *times))
    return [change for change in changes if change.key not in order.outcome.accepted_changes]


def _changes_on_sheet(project: "Project", order: Order, sheet: Sheet) -> Iterator[SheetChange]:
    revision, capacity = sheet.revision, project.settings.capacity
    if sheet.destination not in ("", order.destination):
        yield SheetChange(
            SheetChangeKind.DESTINATION, revision, sheet.destination, order.destination
        )
    if sheet.plan is None:
        if sheet.pick:
            yield SheetChange(SheetChangeKind.NO_ROUTE, revision)
        return
    if any(trip.load > capacity for trip in sheet.plan.trips):
        yield SheetChange(SheetChangeKind.CART, revision, after=f"{capacity.normalize():f}")
    yield from _changed_locations(project, order, sheet)
    if sheet.lots_known:
        yield from _changed_remarks(order, sheet)


def _changed_locations(project: "Project", order: Order, sheet: Sheet) -> Iterator[SheetChange]:
    """Find the goods that have moved, or whose stillage has been put out of use."""
    zone = project.zone
    places: dict[Goods, set[str]] = {}
    for line in map(project.avoid_empty_stillages, order.lines):
        in_use = (stillage for stillage in line.stillages if stillage not in zone.out_of_use)
        places.setdefault(line.goods, set()).update(map(zone.label, in_use))
    for line in sheet.pick:
        if line.goods not in places or (printed := sheet.location(line)) in places[line.goods]:
            continue
        item = project.items_by_code.get(line.item)
        if not (sheet.booked_location(line) and item and printed in _labels(project, item)):
            today = ", ".join(sorted(places[line.goods]))
            yield SheetChange(SheetChangeKind.LOCATION, sheet.revision, printed, today, line)


def _labels(project: "Project", item: Item) -> set[str]:
    zone = project.zone
    return {zone.label(stillage) for stillage in item.stillages if stillage not in zone.out_of_use}


def _changed_remarks(order: Order, sheet: Sheet) -> Iterator[SheetChange]:
    lines = {line.id: line for line in order.lines}
    for printed in sheet.pick:
        line = lines.get(printed.id, printed)
        if remarks(line) != remarks(printed):
            texts = repr(remarks(printed)), repr(remarks(line))
            yield SheetChange(SheetChangeKind.REMARKS, sheet.revision, *texts, line)
