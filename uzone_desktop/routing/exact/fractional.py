"""The answer of a linear programme: routes, each with a value up to 1."""

from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.exact.routes import Routes, walks_of
from uzone_desktop.routing.ring import Floats

_INTEGRAL = 1e-5


class FractionalSolution(NamedTuple):
    picks: int  # how many the order has
    routes: Routes
    values: Floats  # [route]

    def flows(self) -> Floats:
        """Return as [pick, pick] how much of a trip walks between the two, in either direction."""
        flows = np.zeros((self.picks + 1, self.picks + 1))
        np.add.at(flows, (self.routes[:, :-1], self.routes[:, 1:]), self.values[:, None])
        both_ways: Floats = (flows + flows.T)[:-1, :-1]
        return both_ways

    def is_integral(self) -> bool:
        """Return whether each edge is walked fully or not at all.

        Routes may still be overloaded.
        """
        return not fractionality(self.flows()).any()

    def rounded(self) -> list[list[int]]:
        """Return trips in which each pick goes to the route with the largest value that has it.

        If integral, routes that meet are parts of one trip, such as a-b-a and c-b-c at a half.
        """
        trips, integral = np.full(self.picks, -1), self.is_integral()
        for trip, walk in enumerate(walks_of(self.routes[self.values.argsort(kind="stable")])):
            if integral:
                trips[np.isin(trips, trips[walk]) & (trips >= 0)] = trip
            trips[walk] = trip
        return [np.flatnonzero(trips == trip).tolist() for trip in np.unique(trips)]


def fractionality(counts: Floats) -> Floats:
    """Return how far each count is from a whole number, or 0 if that is only rounding."""
    distances = abs(counts - counts.round())
    return np.where(distances > _INTEGRAL, distances, 0.0)
