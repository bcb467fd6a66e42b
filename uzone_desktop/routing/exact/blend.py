"""A fractional plan: the answer of a linear programme."""

from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.exact.routes import Routes, walks_of
from uzone_desktop.routing.ring import Floats

_WHOLE = 1e-5


class Blend(NamedTuple):
    picks: int  # how many the order has
    routes: Routes
    shares: Floats

    def flows(self) -> Floats:
        """[pick, pick]: how much of a trip walks between the two, in either direction."""
        flows = np.zeros((self.picks + 1, self.picks + 1))
        np.add.at(flows, (self.routes[:, :-1], self.routes[:, 1:]), self.shares[:, None])
        both_ways: Floats = (flows + flows.T)[:-1, :-1]
        return both_ways

    def is_whole(self) -> bool:
        """Whether every edge is walked fully or not at all. Routes may still be overloaded."""
        return not doubts(self.flows()).any()

    def rounded(self) -> list[list[int]]:
        """Each pick goes to the route with the largest share that stops there.

        In a whole plan, routes that meet are parts of one trip, such as a-b-a and c-b-c at a half.
        """
        trips, whole = np.full(self.picks, -1), self.is_whole()
        for trip, walk in enumerate(walks_of(self.routes[self.shares.argsort(kind="stable")])):
            if whole:
                trips[np.isin(trips, trips[walk]) & (trips >= 0)] = trip
            trips[walk] = trip
        return [np.flatnonzero(trips == trip).tolist() for trip in np.unique(trips)]


def doubts(counts: Floats) -> Floats:
    """How far each is from a whole number, beyond rounding."""
    distances = abs(counts - counts.round())
    return np.where(distances > _WHOLE, distances, 0.0)
