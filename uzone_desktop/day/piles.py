"""Shares papers out into piles, and orders each pile, so that the fewest orders are late."""

import heapq
from collections import deque
from collections.abc import Iterable, Sequence
from itertools import accumulate, permutations
from typing import NamedTuple

_MOST_STEPS = 250_000  # tasks looked at while improving the piles; at most about a second


class Task(NamedTuple):
    """One paper, with times in minutes from now."""

    minutes: float
    deadlines: tuple[float, ...]  # of its orders


def deal_tasks(tasks: Sequence[Task], starts: Sequence[float]) -> list[list[int]]:
    """Return each picker's pile, as indices of tasks in the order in which to pick them.

    Each task first goes to whoever is free first. While orders are late, tasks are then moved or
    swapped between piles if that makes fewer orders late, or else the piles more even.

    Args:
        tasks: In due order.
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
    return [order_pile(tasks, pile, start) for pile, start in zip(piles, starts, strict=True)]


def order_pile(tasks: Sequence[Task], pile: Iterable[int], start: float) -> list[int]:
    """Return a pile in due order, unless fewer orders are late if some of its tasks wait.

    A task that is late anyway still comes as early as it can without making another one late.
    Take an overdue task of 6 minutes, and three of 2 minutes that are due in 5, 5 and 30 minutes.
    The overdue one comes third.
    """
    in_due_order = sorted(pile)
    late = count_late(tasks, in_due_order, start)
    if not late:
        return in_due_order
    on_time = _choose_on_time(tasks, in_due_order, start)
    waiting = [index for index in in_due_order if index not in on_time]
    changed = _fit_between(tasks, on_time, waiting, start)
    return changed if count_late(tasks, changed, start) < late else in_due_order


def count_late(tasks: Sequence[Task], pile: Iterable[int], start: float) -> int:
    late, clock = 0, start
    for index in pile:
        minutes, deadlines = tasks[index]
        clock += minutes
        for deadline in deadlines:
            late += clock > deadline
    return late


def _choose_on_time(tasks: Sequence[Task], pile: Sequence[int], start: float) -> dict[int, float]:
    """Return the tasks that can keep a deadline, each with that deadline, the earliest first.

    This is the rule of Moore and Hodgson: when a deadline cannot be kept, drop the longest task so
    far. It is exact if each task has one order. A batch is weighed by its orders that would be
    late, and gets another turn at each of its later deadlines.
    """
    turns = sorted(
        (deadline, index)
        for index in pile
        for deadline in set(tasks[index].deadlines)
        if deadline >= start + tasks[index].minutes
    )
    kept: dict[int, float] = {}
    costliest: list[tuple[float, int]] = []
    clock = start
    for deadline, index in turns:
        if index in kept:
            continue
        minutes, deadlines = tasks[index]
        kept[index] = deadline
        clock += minutes
        saved = sum(each >= deadline for each in deadlines)
        heapq.heappush(costliest, (-minutes / saved, -index))
        while clock > deadline and costliest:
            dropped = -heapq.heappop(costliest)[1]
            del kept[dropped]
            clock -= tasks[dropped].minutes
    return kept


def _fit_between(
    tasks: Sequence[Task], on_time: dict[int, float], waiting: Iterable[int], start: float
) -> list[int]:
    """Put each waiting task before those that are due after it, as soon as they can spare it."""
    ends = accumulate(tasks[index].minutes for index in on_time)
    slacks = [due - start - end for due, end in zip(on_time.values(), ends, strict=True)]
    spare_from_here = reversed(list(accumulate(reversed(slacks), min)))
    pile, queue, used = [], deque(waiting), 0.0
    for index, spare in zip(on_time, spare_from_here, strict=True):
        while queue and queue[0] < index and used + tasks[queue[0]].minutes <= spare:
            used += tasks[queue[0]].minutes
            pile.append(queue.popleft())
        pile.append(index)
    return [*pile, *queue]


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
                new_ours = [each for each in ours if each != given] + taken
                new_theirs = [each for each in theirs if each not in taken] + [given]
                if self._cost((one, new_ours), (other, new_theirs)) < best:
                    self._piles[one], self._piles[other] = new_ours, new_theirs
                    return True
        return False

    def _cost(self, *piles: tuple[int, Sequence[int]]) -> tuple[int, float]:
        """Return how many orders are late in these piles, and when the last pile is finished."""
        tasks, late, last = self._tasks, 0, 0.0
        for picker, pile in piles:
            start = self._starts[picker]
            late += count_late(tasks, order_pile(tasks, pile, start), start)
            last = max(last, start + sum(tasks[index].minutes for index in pile))
            self._steps_left -= len(pile)
        return late, round(last, 6)
