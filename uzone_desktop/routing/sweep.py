"""The sweep (the paper's section 4.2.1): go clockwise and fill each trip until a pick won't fit."""

from collections.abc import Iterator

import numpy as np

from uzone_desktop.routing.faults import require_centre_line
from uzone_desktop.routing.ring import Floats, Ints
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.stretches import StretchPlanner


def solve(run: Run) -> None:
    require_centre_line(run.problem)
    Sweep(run).search()


class Sweep(StretchPlanner):
    def walked(self, lengths: Floats) -> Floats:
        shortest: Floats = self._walked_by_start(lengths).min(axis=0)
        return shortest

    def chosen(self, lengths: Floats) -> list[range]:
        start = self._walked_by_start(lengths).argmin(axis=0)
        return [range(first[0], first[0] + count[0]) for first, count in self._trips(start)]

    def _walked_by_start(self, lengths: Floats) -> Floats:
        walked: Floats = np.zeros_like(lengths[0])
        for firsts, counts in self._trips(np.arange(self.ring.size)):
            self.run.check()
            walked += np.where(counts[:, None] > 0, lengths[counts - 1, firsts], 0.0)
        return walked

    def _trips(self, starts: Ints) -> Iterator[tuple[Ints, Ints]]:
        """Trip by trip, the first pick and the number of picks for each start; 0 once done."""
        firsts, left = starts, np.full_like(starts, self.ring.size)
        while left.any():
            counts = np.minimum(self.longest[firsts], left)
            yield firsts, counts
            firsts, left = (firsts + counts) % self.ring.size, left - counts
