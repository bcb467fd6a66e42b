"""A list of all the routes that a better plan could use.

Once there is such a list, pricing is a look through it. That allows cuts which cannot be charged
to arcs, and each rise of the bound strikes more routes off the list.
"""

import numpy as np

from uzone_desktop.routing.bit_sets import bit_sets
from uzone_desktop.routing.exact.cuts import CutKind, Duals, membership
from uzone_desktop.routing.exact.pricing import NEGATIVE
from uzone_desktop.routing.exact.routes import Routes, lengths
from uzone_desktop.routing.ring import Flags, Floats

_ROUTES_A_ROUND = 100


class RoutePool:
    def __init__(self, routes: Routes, picks: int) -> None:
        self.routes = np.asfortranarray(routes)  # measured a column at a time
        self._picks = picks
        stops = np.zeros((len(routes), picks + 1), dtype=bool)
        np.put_along_axis(stops, routes, True, axis=1)
        self.members: Flags = stops[:, :-1]  # [route, pick]
        self._stops = bit_sets(self.members)
        self._priced: tuple[Duals, Floats] | None = None

    def reduced_costs(self, duals: Duals) -> Floats:
        if self._priced is None or self._priced[0] is not duals:
            self._priced = duals, self._price(duals)
        return self._priced[1]

    def cheapest(self, duals: Duals) -> tuple[Routes, float]:
        """Return some routes of negative reduced cost, and the least reduced cost (at most 0)."""
        costs = self.reduced_costs(duals)
        negative = np.flatnonzero(costs < NEGATIVE)
        chosen = negative[costs[negative].argsort(kind="stable")[:_ROUTES_A_ROUND]]
        return self.routes[chosen], float(costs.min(initial=0.0))

    def within(self, duals: Duals, gap: float) -> "RoutePool":
        """Return a pool of the routes with a reduced cost below `gap`."""
        costs = self.reduced_costs(duals)
        pool = RoutePool(self.routes[costs < gap], self._picks)
        pool._priced = duals, costs[costs < gap]
        return pool

    def _price(self, duals: Duals) -> Floats:
        costs = lengths(self.routes, duals.arcs)
        others = [(cut, dual) for cut, dual in duals.of_cuts if cut.counts is not CutKind.ENTRIES]
        sets = bit_sets(membership([cut for cut, _ in others], self._picks)[:, :-1])
        for (cut, dual), members in zip(others, sets.T, strict=True):
            shared = np.bitwise_count(self._stops & members[:, None])
            stops = shared[0] if len(shared) == 1 else shared.sum(axis=0, dtype=np.int16)
            costs[(stops > (cut.counts is CutKind.PAIRS)).nonzero()[0]] -= dual
        return costs
