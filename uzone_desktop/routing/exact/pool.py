"""A list of all the routes that a better plan could use.

Once there is such a list, pricing is a look through it. That allows cuts which cannot be charged
to arcs, and each rise of the bound strikes more routes off the list.
"""

import numpy as np
from numpy.typing import NDArray

from uzone_desktop.routing.exact.cuts import Count, Prices, membership
from uzone_desktop.routing.exact.pricing import NEGATIVE
from uzone_desktop.routing.exact.routes import Routes, lengths
from uzone_desktop.routing.ring import Flags, Floats

_ROUTES_A_ROUND = 100


class Pool:
    def __init__(self, routes: Routes, picks: int) -> None:
        self.routes = np.asfortranarray(routes)  # measured a column at a time
        self._picks = picks
        stops = np.zeros((len(routes), picks + 1), dtype=bool)
        np.put_along_axis(stops, routes, True, axis=1)
        self._stops = np.ascontiguousarray(_bit_sets(stops).T)  # [word, route]

    def reduced_costs(self, prices: Prices) -> Floats:
        costs = lengths(self.routes, prices.arcs)
        sets = _bit_sets(membership([cut for cut, _ in prices.others], self._picks))
        for (cut, dual), members in zip(prices.others, sets, strict=True):
            shared = self._stops & members[:, None]
            if cut.counts is Count.VISITS:
                costs -= dual * shared.any(axis=0)
            else:
                costs[np.flatnonzero(np.bitwise_count(shared).sum(axis=0, dtype=np.uint8) > 1)] -= (
                    dual
                )
        return costs

    def cheapest(self, prices: Prices) -> tuple[Routes, float]:
        """Some routes of negative reduced cost, and the least of all, or zero if none is."""
        costs = self.reduced_costs(prices)
        negative = np.flatnonzero(costs < NEGATIVE)
        chosen = negative[costs[negative].argsort(kind="stable")[:_ROUTES_A_ROUND]]
        return self.routes[chosen], float(costs.min(initial=0.0))


def _bit_sets(flags: Flags) -> NDArray[np.uint64]:
    packed = np.packbits(flags, axis=1)
    return np.pad(packed, [(0, 0), (0, -packed.shape[1] % 8)]).view(np.uint64)
