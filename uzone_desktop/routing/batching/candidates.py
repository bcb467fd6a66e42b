"""Finds batches that are worth considering."""

from collections.abc import Iterator, Sequence

import numpy as np

from uzone_desktop.routing.batching.pricing import BatchPricer, Members
from uzone_desktop.routing.ring import Flags, Floats

_PARTNERS = 10  # tried for each place in a batch


def permitted_batches(pricer: BatchPricer, is_free: Flags) -> Iterator[Members]:
    """Yield every batch of free orders that the rules permit."""
    later_partners = np.triu(pricer.compatible)

    def extend(batch: Members, partners: Flags) -> Iterator[Members]:
        for order in np.flatnonzero(partners).tolist():
            yield (larger := (*batch, order))
            if len(larger) < pricer.size:
                yield from extend(larger, partners & later_partners[order])

    return extend((), is_free)


def in_due_order(pricer: BatchPricer, orders: Sequence[int]) -> list[Members]:
    """Fill one batch after the other. This grouping is used when there is no time to search."""
    batches: list[Members] = []
    for order in orders:
        last = batches[-1] if batches else ()
        has_room = 0 < len(last) < pricer.size and pricer.is_plannable((*last, order))
        if has_room and pricer.compatible[order, list(last)].all():
            batches[-1] = (*last, order)
        else:
            batches.append((order,))
    return batches


def _reduced_costs(pricer: BatchPricer, batches: Sequence[Members], prices: Floats) -> Floats:
    """Return by how much each batch costs more than its orders are worth."""
    worth = prices.tolist()
    paid = [sum(map(worth.__getitem__, batch)) for batch in batches]
    losses: Floats = pricer.costs(batches) - np.array(paid)
    return losses


class BatchGrower:
    """Fills batches, each time with the order whose price is highest compared with its detour."""

    def __init__(self, pricer: BatchPricer) -> None:
        self._pricer = pricer
        alone = pricer.costs([(order,) for order in range(pricer.count)])
        ones, others = np.nonzero(np.triu(pricer.compatible))
        together = np.full((pricer.count, pricer.count), np.inf)
        pairs = list(zip(ones.tolist(), others.tolist(), strict=True))
        together[ones, others] = together[others, ones] = pricer.costs(pairs)
        self._detours = together - alone[:, None]  # [order, partner]

    def grow(self, seeds: Sequence[Members], prices: Floats, is_free: Flags) -> list[Members]:
        """Return every batch that is tried while the seeds are filled up.

        Args:
            seeds: Batches with room left.
            prices: What it is worth to have each order in a batch.
            is_free: Which orders may be added.
        """
        tried: list[Members] = []
        growing = set(seeds)
        for size in range(1, self._pricer.size):
            if alike := sorted(batch for batch in growing if len(batch) == size):
                larger = self._with_likely_partners(alike, prices, is_free)
                flat = [batch for options in larger for batch in options]
                losses = iter(_reduced_costs(self._pricer, flat, prices).tolist())
                for options in filter(None, larger):
                    growing.add(min((next(losses), batch) for batch in options)[1])
                tried += flat
        return tried

    def _with_likely_partners(
        self, batches: Sequence[Members], prices: Floats, is_free: Flags
    ) -> list[list[Members]]:
        """Add to each batch the few orders that lie best on the way of one of its members."""
        members = np.array(batches)
        detours = self._detours[members]
        is_allowed = np.isfinite(detours).all(axis=1) & is_free
        scores = np.where(is_allowed, detours.min(axis=1) - prices, np.inf)
        best = scores.argsort(axis=1, kind="stable")[:, :_PARTNERS]
        is_found = np.take_along_axis(is_allowed, best, 1)
        return [
            [
                tuple(sorted((*batch, order)))
                for order, found in zip(orders, flags, strict=True)
                if found
            ]
            for batch, orders, flags in zip(batches, best.tolist(), is_found.tolist(), strict=True)
        ]
