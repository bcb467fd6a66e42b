"""Groups one block of orders, by column generation over a set partition.

A linear programme says what each order is worth. Batches that cost less than their orders are
worth join the programme, until none is found. In a large block the surest batches are then fixed,
and the rest is searched again. The last few dozen orders are decided by an integer programme on
true route lengths. Where batches were fixed, a few neighbours at a time are then decided again.

A block with few permitted batches has them all solved, which proves its grouping.
"""

import time
from collections.abc import Sequence
from itertools import islice, pairwise

import numpy as np

from uzone_desktop.jobs import Job
from uzone_desktop.routing.batching import partition
from uzone_desktop.routing.batching.candidates import BatchGrower, in_due_order, permitted_batches
from uzone_desktop.routing.batching.partition import Partition
from uzone_desktop.routing.batching.pool import BatchPool
from uzone_desktop.routing.batching.pricing import BatchPricer, Members
from uzone_desktop.routing.run import Interrupted

_MOST_BATCHES_TO_PROVE = 800
_MOST_PICKS_TO_LIST = 1_200_000  # in all permitted batches together
_FINAL_ORDERS = 40  # so few are left to the integer programme
_FINAL_BATCHES = 450  # the most promising, which get their true routes for it
_MOST_ROUTES_WITHOUT_PROOF = 80
_FIXED_SHARE = 0.08  # of the free orders, in each step
_REGROUPING_PASSES = 3
_REGROUPED_ORDERS = 32
_REGROUPED_BATCHES = 300
_REGROUPING_ROUNDS = 5
_MOST_PICKS_TO_REGROUP = 200_000
_FIRST_ROUNDS, _LATER_ROUNDS, _FINAL_ROUNDS = 16, 1, 16
_STEPS_AN_ORDER = 4e5  # of estimating in a round; this bounds the search where batches are large
_SEEDS_AN_ORDER = 3
_PRICE_STEP = 0.5
_NOISE = 0.02  # on the prices, so that each round tries other batches
_MOST_PIVOT_ROUNDS = 60
_ROUTES_SHARE = 0.7  # of the time that is left for the last orders
_LONGEST_CHOICE = 2.0  # seconds; the integer programme cannot be cancelled


def find_grouping(pricer: BatchPricer, deadline: float, job: Job) -> Partition:
    """Return batches that hold each of the pricer's orders once.

    Args:
        pricer: The block.
        deadline: By `time.perf_counter`. After it, the search ends with what it has.
        job: Hears how much is done.
    """
    first = in_due_order(pricer, range(pricer.count))
    has_no_choice = pricer.size == 1 or not pricer.compatible.any()
    if has_no_choice or time.perf_counter() > deadline:
        return Partition(first, has_no_choice)
    try:
        return _Search(pricer, first, deadline, job).run()
    except Interrupted:  # the linear programme did not reach its optimum
        return Partition(first, False)


class _Search:
    def __init__(self, pricer: BatchPricer, first: list[Members], deadline: float, job: Job):
        self._pricer, self._deadline, self._job = pricer, deadline, job
        self._pool = BatchPool(pricer, first, job)
        self._grower: BatchGrower | None = None
        self._fixed: list[Members] = []
        self._random = np.random.default_rng(0)
        alone = pricer.costs([(order,) for order in range(pricer.count)])
        # The programme's own prices jump between extremes at first, and would mislead the search.
        alone *= self._pool.is_free
        self._steady_prices = alone * pricer.costs(first).sum() / max(alone.sum(), 1e-9)

    @property
    def _free(self) -> list[int]:
        orders: list[int] = np.flatnonzero(self._pool.is_free).tolist()
        return orders

    @property
    def _has_time(self) -> bool:
        return time.perf_counter() < self._deadline

    def run(self) -> Partition:
        if every := self._list_all(_MOST_BATCHES_TO_PROVE):
            chosen = self._decide(len(every))
            plans = self._pricer.plans
            is_complete = all(batch in plans and plans[batch].optimal for batch in every)
            return Partition(chosen.batches, chosen.is_proven and is_complete)
        is_listed, rounds = self._list_all_if_affordable(), _FIRST_ROUNDS
        while len(self._free) > _FINAL_ORDERS and self._has_time:
            self._generate(0 if is_listed else rounds)
            self._fix_surest()
            self._job.advance(0.7 * (1 - len(self._free) / self._pricer.count))
            rounds = _LATER_ROUNDS
        if not (is_listed or self._list_all_if_affordable()):
            self._generate(_FINAL_ROUNDS)
        if not self._fixed:
            return Partition(self._decide(_FINAL_BATCHES).batches, False)
        batches = self._fixed + self._decide(_FINAL_BATCHES, solves=False).batches
        for offset in range(_REGROUPING_PASSES):
            batches = self._regroup_all(batches, offset)
            self._job.advance(0.7 + 0.3 * offset / _REGROUPING_PASSES)
        return Partition(batches, False)

    def _regroup_all(self, batches: list[Members], offset: int) -> list[Members]:
        """Decide again for a few batches at a time, which are neighbours in due order."""
        batches = sorted(batches, key=lambda batch: sum(batch) / len(batch))
        count = max(_REGROUPED_ORDERS // self._pricer.size, 3)
        cuts = [0, *range(1 + offset * count * 3 // 5 % count, len(batches), count), len(batches)]
        return [
            batch for start, end in pairwise(cuts) for batch in self._regroup(batches[start:end])
        ]

    def _regroup(self, batches: list[Members]) -> list[Members]:
        if len(batches) < 2 or not self._has_time:
            return batches
        part = _Search(self._pricer, batches, self._deadline, Job(self._job.cancelled))
        if not part._list_all_if_affordable(_MOST_PICKS_TO_REGROUP):
            part._grower = self._grower
            part._generate(_REGROUPING_ROUNDS)
        better = part._decide(_REGROUPED_BATCHES, solves=False).batches
        return min(batches, better, key=self._total)

    def _list_all_if_affordable(self, most_picks: int = _MOST_PICKS_TO_LIST) -> bool:
        picks = self._pricer.size * float(self._pricer.pick_counts.mean())
        return self._has_time and bool(self._list_all(int(most_picks / picks)))

    def _list_all(self, most: int) -> list[Members]:
        """Put every permitted batch into the pool and return them, unless there are too many."""
        every = list(islice(permitted_batches(self._pricer, self._pool.is_free), most + 1))
        if len(every) > most:
            return []
        self._pool.add(every)
        return every

    def _generate(self, rounds: int) -> None:
        """Grow new batches for some rounds, and solve the linear programme."""
        pricer, pool = self._pricer, self._pool
        most_steps = pricer.steps + _STEPS_AN_ORDER * len(self._free) * rounds
        for _ in range(rounds):
            if not self._has_time or pricer.steps > most_steps:
                break
            self._grower = self._grower or BatchGrower(pricer)
            noisy = self._steady_prices * self._random.normal(1, _NOISE, pricer.count)
            pool.add(self._grower.grow(self._seeds(), noisy, pool.is_free))
            pool.solve(4)
            self._steady_prices += _PRICE_STEP * (pool.prices - self._steady_prices)
        pool.solve(_MOST_PIVOT_ROUNDS)

    def _seeds(self) -> list[Members]:
        """Return each free order alone, and good batches with one or two orders left out."""
        free = self._free
        good = [batch for batch, _ in self._pool.used()]
        good += self._pool.best(self._steady_prices, _SEEDS_AN_ORDER * len(free))
        seeds: list[Members] = [(order,) for order in free] + good
        for batch, (one, other) in zip(good, self._random.random((len(good), 2)), strict=True):
            left_out = {int(one * len(batch)), int(2 * other * len(batch))}
            seeds.append(tuple(order for at, order in enumerate(batch) if at not in left_out))
        return seeds

    def _fix_surest(self) -> None:
        """Fix the batches with the largest shares, among those that the earliest order could join.

        Fixing batches all over the day would strand orders that have no partner left in time.
        """
        free = self._free
        reach = 1 + int(self._pricer.compatible[free[0], free].sum())
        wanted = _FIXED_SHARE * reach
        earliest = set(free[:reach])
        taken: set[int] = set()
        for batch, share in self._pool.used():
            is_wanted = len(taken) < wanted or share > 0.9
            has_room = len(free) - len(taken) > _FINAL_ORDERS
            if is_wanted and has_room and taken.isdisjoint(batch) and earliest.intersection(batch):
                self._fixed.append(batch)
                taken.update(batch)
        self._pool.close(taken)

    def _decide(self, count: int, *, solves: bool = True) -> Partition:
        """Give the most promising batches their true routes, and choose among them."""
        self._pool.solve(_MOST_PIVOT_ROUNDS)
        used = [batch for batch, _ in self._pool.used()]
        rounded = partition.without_repeats(used)
        batches = list(dict.fromkeys([*used, *self._pool.best(self._pool.prices, count), *rounded]))
        if solves:
            self._find_routes(batches)
        seconds = min(self._deadline - time.perf_counter(), _LONGEST_CHOICE)
        chosen = partition.choose(batches, self._pricer.costs(batches), seconds)
        if chosen and self._total(chosen.batches) <= self._total(rounded) + 1e-6:
            return chosen
        return Partition(rounded, False)

    def _find_routes(self, batches: Sequence[Members]) -> None:
        """Give batches their true routes, the most promising first, for as long as that pays.

        Once a route is left unproven, the grouping cannot be proven either. Such routes are slow
        to find, and those far down the list are hardly ever chosen.
        """
        now, count = time.perf_counter(), len(batches)
        last_route = now + _ROUTES_SHARE * (self._deadline - now)
        for done, batch in enumerate(batches):
            if done >= count or time.perf_counter() > last_route:
                return
            self._job.advance(0.7 + 0.3 * done / count)
            if not self._pricer.solve(batch).optimal:
                count = min(count, _MOST_ROUTES_WITHOUT_PROOF)

    def _total(self, batches: Sequence[Members]) -> float:
        return float(self._pricer.costs(batches).sum())
