"""The sweep (the paper's section 4.2.1): go clockwise and fill each trip until a pick won't fit."""

import numpy as np

from uzone_desktop.routing.ring import Floats
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.stretches import Stretches, StretchPlanner


def solve(run: Run) -> None:
    Sweep(run).search()


class Sweep(StretchPlanner):
    """The paper's sweep, tried from every pick as the start.

    It needs only two stretches for each pick: the full trip from it, and the last trip before it.
    """

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        size, starts = self.ring.size, np.arange(self.ring.size)
        firsts, left, trips = starts, np.full(size, size), []
        while (full := left > self.longest[firsts]).any():
            trips.append(np.where(full, firsts, 2 * size))
            counts = self.longest[firsts] * full
            firsts, left = (firsts + counts) % size, left - counts
        self._trips = np.array([*trips, size + starts])  # [trip, start]: a stretch, or past them
        self._firsts, self._counts = np.append(starts, firsts), np.append(self.longest, left)
        self._stretches = Stretches(self.ring, self._firsts, self._counts)

    @property
    def cells(self) -> int:
        return self._trips.size

    def walked(self, reach: Floats) -> Floats:
        shortest: Floats = self._walked_by_start(reach).min(axis=0)
        return shortest

    def chosen(self, reach: Floats) -> list[range]:
        trips = self._trips[:, self._walked_by_start(reach).round(9).argmin()]
        made = trips[trips < len(self._firsts)]
        return list(map(range, self._firsts[made], self._firsts[made] + self._counts[made]))

    def _walked_by_start(self, reach: Floats) -> Floats:
        lengths = np.vstack([self._stretches.lengths(reach), np.zeros(reach.shape[1])])
        walked: Floats = lengths.take(self._trips, axis=0).sum(axis=0)
        return walked
