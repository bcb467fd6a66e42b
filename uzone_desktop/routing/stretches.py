"""What the sweep and the dynamic programme share: trips over a stretch of consecutive picks."""

from abc import ABC, abstractmethod

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.depot_search import better_positions
from uzone_desktop.routing.ring import DepotCosts, Floats, Groups, Ints
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.tours import Tours

_GRID = 100  # depot positions a metre
_TABLE_CELLS = 500_000  # in one table of costs, which bounds the memory and the time to stop


class StretchPlanner(ABC):
    """Cuts the ring into stretches, for many depot positions at once."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.ring = ring = run.ring
        picks = np.arange(ring.size)
        loads = np.concatenate([[0], np.tile(ring.weights, 2).cumsum()])
        ends = loads.searchsorted(loads[: ring.size] + ring.capacity, side="right") - 1
        self.longest: Ints = np.minimum(ends - picks, ring.size)  # [first pick]: picks that fit
        extra = np.arange(self.longest.max(initial=1))[:, None]
        # These are indexed [picks after the first, first pick].
        self._lasts = (picks + extra) % max(ring.size, 1)
        self._steps = ring.between(picks, np.roll(picks, -1))
        along = np.concatenate([[0], np.tile(self._steps, 2).cumsum()])
        self._paths = np.where(extra < self.longest, along[picks + extra] - along[picks], np.inf)
        self._chords = ring.between(picks, self._lasts)

    @abstractmethod
    def walked(self, lengths: Floats) -> Floats:
        """[position]: the sum of the chosen stretches, given the table of `lengths`."""

    @abstractmethod
    def chosen(self, lengths: Floats) -> list[range]:
        """The stretches behind `walked`, for a table of one position. They may pass the end."""

    def search(self) -> None:
        """Offer the best plan for any depot position on the paper's grid."""
        for depot in better_positions(self.ring, self.totals, _GRID):
            self.run.offer(self.groups(depot), depot)

    def totals(self, costs: DepotCosts) -> Floats:
        self.run.count("depot_positions", len(costs.moving))
        if self.ring.fits_one_trip:
            self.run.check()
            return Tours(self.ring, [range(self.ring.size)]).totals(costs)
        at_once = max(1, _TABLE_CELLS // self._lasts.size)
        walked = [
            self.walked(self.lengths(costs.reach[:, first : first + at_once]))
            for first in range(0, len(costs.moving), at_once)
        ]
        return np.concatenate(walked) + costs.moving

    def groups(self, depot: Point) -> Groups:
        if self.ring.fits_one_trip:
            return [range(self.ring.size)]
        stretches = self.chosen(self.lengths(self.ring.depot_costs(depot).reach))
        return [[pick % self.ring.size for pick in stretch] for stretch in stretches]

    def lengths(self, reach: Floats) -> Floats:
        """[picks after the first, first pick, position]: equation 2, or infinity if too heavy."""
        self.run.check()
        lengths = reach + reach[self._lasts]
        # The depot may also go between two neighbours, with the chord closing the tour.
        detours = reach + np.roll(reach, -1, axis=0) - self._steps[:, None]
        cheapest = np.full_like(reach, np.inf)
        for extra in range(1, len(lengths)):
            np.minimum(cheapest, detours[self._lasts[extra - 1]], out=cheapest)
            np.minimum(lengths[extra], cheapest + self._chords[extra, :, None], out=lengths[extra])
        lengths += self._paths[:, :, None]
        return lengths
