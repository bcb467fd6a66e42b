"""Keeps the candidate batches of a block, and solves the linear programme over all of them."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.routing.batching.pricing import BatchPricer, Members
from uzone_desktop.routing.linear_programme import LinearProgramme
from uzone_desktop.routing.ring import Floats

_TOLERANCE = 1e-4  # metres
_NEW_AN_ORDER = 2  # batches that join the programme in one step


class BatchPool:
    """Every batch that has been tried, and the cheapest way to cover the free orders with them.

    Attributes:
        is_free: Which orders still need a batch.
        prices: What it is worth to have each order in a batch: the programme's duals.
        total: The metres of the programme's solution, which may take parts of batches.
    """

    def __init__(self, pricer: BatchPricer, first: Sequence[Members], job: Job) -> None:
        """Start the pool with the `first` batches. Their orders are the free ones."""
        self._pricer, self._job = pricer, job
        self.is_free = np.isin(np.arange(pricer.count), [o for batch in first for o in batch])
        self.prices, self.total = np.zeros(pricer.count), math.inf
        self._batches: list[Members] = []
        self._known: set[Members] = set()
        # [batch, place]. An empty place holds `pricer.count`, whose price is 0.
        self._members = np.empty((0, pricer.size), dtype=np.int64)
        self._costs = np.empty(0)
        self.add(first)
        self._columns, self._shares = list(first), np.ones(len(first))
        self._programme = LinearProgramme(
            pricer.costs(first),
            np.full(len(first), math.inf),
            self._matrix(first),
            [(int(is_free), math.inf) for is_free in self.is_free],
        )

    def add(self, batches: Iterable[Members]) -> None:
        new = [batch for batch in dict.fromkeys(batches) if batch not in self._known]
        if new:
            self._known.update(new)
            self._batches += new
            empty = (self._pricer.count,) * self._pricer.size
            self._members = np.vstack([self._members, [(b + empty)[: len(empty)] for b in new]])
            self._costs = np.concatenate([self._costs, self._pricer.costs(new)])

    def close(self, orders: Iterable[int]) -> None:
        """Take orders out of the programme, since they have their batch."""
        for order in orders:
            self.is_free[order] = False
            self._programme.set_limits(order, 0, math.inf)
        keep = np.flatnonzero(np.append(self.is_free, True)[self._members].all(axis=1))
        self._batches = [self._batches[at] for at in keep.tolist()]
        self._members, self._costs = self._members[keep], self._costs[keep]

    def solve(self, most_steps: int) -> None:
        """Solve the programme, adding batches that cost less than their orders are worth.

        It stops when there are no more such batches, or after `most_steps`.
        """
        for _ in range(most_steps):
            self.total, self._shares, self.prices = self._programme.solve(self._check)
            better = self.best(self.prices, _NEW_AN_ORDER * int(self.is_free.sum()), -_TOLERANCE)
            if not better:
                return
            self._programme.add_columns(self._pricer.costs(better), self._matrix(better))
            self._columns += better

    def best(self, prices: Floats, count: int, below: float = math.inf) -> list[Members]:
        """Return the batches that cost least above their orders' worth, up to `below`."""
        losses = self._costs - np.append(prices, 0)[self._members].sum(axis=1)
        ranks = np.flatnonzero(losses < below)
        if len(ranks) > count:
            ranks = ranks[losses[ranks].argpartition(count)[:count]]
        return [self._batches[at] for at in ranks[losses[ranks].argsort(kind="stable")].tolist()]

    def used(self) -> list[tuple[Members, float]]:
        """Return each batch's free orders in the solution, with its share, the largest first."""
        ranks = np.argsort(-self._shares, kind="stable")[: int((self._shares > 1e-7).sum())]
        rests = (
            (tuple(o for o in self._columns[at] if self.is_free[o]), float(self._shares[at]))
            for at in ranks.tolist()
        )
        return [(batch, share) for batch, share in rests if batch]

    def _matrix(self, batches: Sequence[Members]) -> Floats:
        matrix = np.zeros((self._pricer.count, len(batches)))
        for column, batch in enumerate(batches):
            matrix[list(batch), column] = 1
        return matrix

    def _check(self) -> None:
        if self._job.cancelled():
            raise Cancelled
