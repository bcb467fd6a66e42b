"""A placement as work to be done on the floor, and as an edit of the project."""

from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.advice.compact_orders import Placement
from uzone_desktop.advice.workload import Workload
from uzone_desktop.model import Item, OrderLine, Project


class Move(NamedTuple):
    """One stillage's contents go to another place. Both are stillage numbers, from 1."""

    source: int
    target: int


def moves_of(placement: Placement, workload: Workload) -> list[Move]:
    """List the moves that lead from today's placement to `placement`, in a workable order.

    Each move fills the place that the move before it has freed, so only one stillage at a time has
    to be set aside. An empty stillage is not listed, and a chain of moves that includes one needs
    no setting aside at all.
    """
    stocked, comes_to = workload.stocked, placement.argsort()
    waiting = {at for at in workload.today.tolist() if placement[at] != at}
    moves = []
    for first in sorted(waiting, key=lambda at: (stocked[at], at)):
        target = first
        while (source := int(comes_to[target])) in waiting:
            waiting.remove(source)
            if stocked[source]:
                moves.append(Move(source + 1, target + 1))
            target = source
    return moves


def apply_placement(project: Project, placement: Placement) -> Project:
    """Return the project with its items and order lines moved. Location codes stay in place."""
    targets = dict(enumerate((placement + 1).tolist(), 1))

    def moved(stillages: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(targets.get(at, at) for at in stillages)

    def item_moved(item: Item) -> Item:
        first = item.stillage and targets[item.stillage]
        return replace(item, stillage=first, other_stillages=moved(item.other_stillages))

    def line_moved(line: OrderLine) -> OrderLine:
        item = project.items_by_code.get(line.item)
        homes = item.stillages if item and item.stillages and not line.location else line.stillages
        if moved(homes) == line.stillages:
            return line
        first, *others = moved(homes)
        location = line.location and project.zone.label(first)
        return replace(line, stillage=first, alternatives=tuple(others), location=location)

    orders = (replace(each, lines=tuple(map(line_moved, each.lines))) for each in project.orders)
    return replace(project, items=tuple(map(item_moved, project.items)), orders=tuple(orders))
