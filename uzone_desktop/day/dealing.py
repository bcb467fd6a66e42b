"""Deals new sheets among the pickers who are here, so that few orders are late."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import permutations
from typing import NamedTuple

from uzone_desktop.day.schedule import Schedule, pickers_here, walks_of
from uzone_desktop.day.sheets import group_by_paper, replaced_sheets, with_rest_of_batches
from uzone_desktop.model import Project
from uzone_desktop.model.routes import sheet_route
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.status import in_due_order

_MOST_STEPS = 1_500_000  # sheets looked at while improving the piles; about half a second


class Task(NamedTuple):
    """One paper, with times in minutes from now."""

    minutes: float
    deadlines: tuple[float, ...]  # of its orders


def deal_sheets(project: Project, papers: Sequence[Sequence[Sheet]], now: datetime) -> list[Sheet]:
    """Put a picker's name on each paper, and return the sheets pile by pile.

    A change or a replacement goes on top of the pile of the picker who has the order, if that
    picker is here.

    Args:
        project: Its pickers, and the sheets that they still have.
        papers: In due order. Each is one sheet, or the sheets of one batch.
        now: The time of printing.
    """
    names = pickers_here(project)
    if not names:
        return [sheet for paper in papers for sheet in paper]
    out = (walk for order in project.orders for walk in walks_of(order, None))
    free = Schedule(project, out, now).free
    piles: dict[str, list[Sequence[Sheet]]] = {name: [] for name in names}
    others: list[Sequence[Sheet]] = []
    for paper in papers:
        piles.get(_holder(project, paper), others).append(paper)
    starts = [
        _minutes_until(free[name], now) + sum(_task(paper, now).minutes for paper in piles[name])
        for name in names
    ]
    dealt = deal_tasks([_task(paper, now) for paper in others], starts)
    for name, indices in zip(names, dealt, strict=True):
        piles[name] += [others[index] for index in indices]
    return [replace(sheet, picker=name) for name in names for p in piles[name] for sheet in p]


def _holder(project: Project, paper: Sequence[Sheet]) -> str:
    """Return who still has an earlier sheet of the paper's order, or "" if nobody has."""
    order = project.orders_by_name[paper[0].order]
    out = order.sheets_out or replaced_sheets(order)
    return out[-1].picker if out else ""


def give_to_picker(project: Project, names: Collection[str], picker: str) -> Project:
    """Record that these orders' sheets are with another picker. A batch changes hands whole."""
    own = [sheet for name in names for sheet in project.orders_by_name[name].sheets_out]
    given = set(map(id, with_rest_of_batches(project, own)))
    return project.with_orders(
        order.with_sheets(replace(s, picker=picker) if id(s) in given else s for s in order.sheets)
        for order in project.orders
        if not given.isdisjoint(map(id, order.sheets))
    )


def share_among_pickers(project: Project, names: Collection[str], now: datetime) -> Project:
    """Deal these orders' sheets that are out anew, among the pickers who are here."""
    orders = in_due_order(project.orders_by_name[name] for name in names)
    papers = group_by_paper(sheet for order in orders for sheet in order.sheets_out[:1])
    others = (order for order in project.orders if order.name not in names)
    free = Schedule(project, (walk for order in others for walk in walks_of(order, None)), now).free
    pickers = pickers_here(project)
    starts = [_minutes_until(free[picker], now) for picker in pickers]
    piles = deal_tasks([_task(paper, now) for paper in papers], starts)
    for picker, pile in zip(pickers, piles, strict=True):
        project = give_to_picker(project, [s.order for at in pile for s in papers[at]], picker)
    return project


def deal_tasks(tasks: Sequence[Task], starts: Sequence[float]) -> list[list[int]]:
    """Return each picker's tasks, as indices in rising order.

    Each task first goes to whoever is free first. Then tasks are moved or swapped between piles
    for as long as that makes fewer orders late, or else the piles more even.

    Args:
        tasks: In due order, which is also the order within each pile.
        starts: When each picker is free.
    """
    piles: list[list[int]] = [[] for _ in starts]
    ends = list(starts)
    for index, task in enumerate(tasks):
        picker = ends.index(min(ends))
        piles[picker].append(index)
        ends[picker] += task.minutes
    search = _PileSearch(tasks, starts, piles)
    while any(search.improve(*pair) for pair in permutations(range(len(starts)), 2)):
        pass
    return piles


class _PileSearch:
    def __init__(self, tasks: Sequence[Task], starts: Sequence[float], piles: list[list[int]]):
        self._tasks, self._starts, self._piles = tasks, starts, piles
        self._steps_left = _MOST_STEPS

    def improve(self, one: int, other: int) -> bool:
        """Make the first move or swap between two piles that helps, and return whether any did."""
        ours, theirs = self._piles[one], self._piles[other]
        best = self._cost((one, ours), (other, theirs))
        if best[0] == 0:
            return False
        for given in ours:
            for taken in ([], *([each] for each in theirs)):
                if self._steps_left <= 0:
                    return False
                new_ours = sorted([each for each in ours if each != given] + taken)
                new_theirs = sorted([each for each in theirs if each not in taken] + [given])
                if self._cost((one, new_ours), (other, new_theirs)) < best:
                    self._piles[one], self._piles[other] = new_ours, new_theirs
                    return True
        return False

    def _cost(self, *piles: tuple[int, Iterable[int]]) -> tuple[int, float]:
        """Return how many orders are late in these piles, and when the last pile is finished."""
        late, last = 0, 0.0
        for picker, pile in piles:
            clock = self._starts[picker]
            for index in pile:
                minutes, deadlines = self._tasks[index]
                clock += minutes
                self._steps_left -= 1
                for deadline in deadlines:
                    late += clock > deadline
            last = max(last, clock)
        return late, round(last, 6)


def _task(paper: Sequence[Sheet], now: datetime) -> Task:
    route = sheet_route(paper[0])
    deadlines = (_minutes_until(sheet.due, now) if sheet.due else math.inf for sheet in paper)
    return Task(route.minutes.total if route else 0.0, tuple(deadlines))


def _minutes_until(time: datetime, now: datetime) -> float:
    return (time - now).total_seconds() / 60
