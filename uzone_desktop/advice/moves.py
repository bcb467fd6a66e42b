"""A placement as work to be done on the floor, and as an edit of the project."""

from dataclasses import replace
from typing import NamedTuple

from uzone_desktop.advice.baskets import Placement
from uzone_desktop.advice.history import History, as_stocked
from uzone_desktop.model import Project


class Move(NamedTuple):
    """By stillage number."""

    source: int
    target: int


def moves_of(placement: Placement, history: History) -> list[Move]:
    """In rounds, each move filling the place that the one before it has freed.

    So only the first stillage of a round has to be set aside. An empty stillage is not listed, and
    a round that has one needs no setting aside at all.
    """
    stocked, comes_to = history.stocked, placement.argsort()
    waiting = {at for at in history.today.tolist() if placement[at] != at}
    moves = []
    for first in sorted(waiting, key=lambda at: (stocked[at], at)):
        target = first
        while (source := int(comes_to[target])) in waiting:
            waiting.remove(source)
            if stocked[source]:
                moves.append(Move(source + 1, target + 1))
            target = source
    return moves


def rearranged(project: Project, placement: Placement) -> Project:
    """Items move, and order lines go where their item now is. Location codes stay in place."""
    targets: dict[int | None, int] = dict(enumerate((placement + 1).tolist(), 1))

    def moved(stillage: int | None) -> int | None:
        return targets.get(stillage, stillage)

    items = (replace(item, stillage=moved(item.stillage)) for item in project.items)
    orders = (as_stocked(order, project).with_stillages(moved) for order in project.orders)
    return replace(project, items=tuple(items), orders=tuple(orders))
