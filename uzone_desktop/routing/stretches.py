"""What the sweep and the dynamic programme share: trips over a stretch of consecutive picks."""

from abc import ABC, abstractmethod

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.depot_search import better_positions
from uzone_desktop.routing.ring import DepotCosts, Floats, Groups, Ints, Ring
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.tours import Edges, Tours

_GRID = 100  # depot positions a metre
_TABLE_CELLS = 500_000  # in one table of costs, which bounds the memory and the time to stop


def longest_stretches(ring: Ring) -> Ints:
    """Return as [first pick] how many consecutive picks fit the cart from there on."""
    loads = np.concatenate([[0], ring.weights, ring.weights]).cumsum()
    ends = loads.searchsorted(loads[: ring.size] + ring.capacity, side="right") - 1
    counts: Ints = np.minimum(ends - np.arange(ring.size), ring.size)
    return counts


class Stretches:
    """Tours of consecutive picks. They share their edges, so a long one costs no more to measure.

    The least detour within a stretch comes from a sparse table of range minima.
    """

    def __init__(self, ring: Ring, firsts: Ints, counts: Ints) -> None:
        size, picks, steps = ring.size, np.arange(ring.size), counts - 1
        self._steps = Edges(ring, picks, (picks + 1) % size)
        self._chords = Edges(ring, firsts, (firsts + steps) % size)
        along = np.concatenate([[0], self._steps.lengths, self._steps.lengths]).cumsum()
        self._perimeters = (along[firsts + steps] - along[firsts] + self._chords.lengths)[:, None]
        levels = np.frexp(steps)[1]  # at level k the table spans 2 ** (k - 1) steps, at 0 none
        self._levels = int(levels.max(initial=1)) + 1
        second_halves = (firsts + steps - (1 << levels >> 1)) % size
        self._halves = levels * size + firsts, levels * size + second_halves

    def lengths(self, reach: Floats) -> Floats:
        """Return the length of each stretch's tour, as [stretch, position]."""
        table = [np.full_like(reach, np.inf), self._steps.detours(reach)]
        for level in range(self._levels - 2):
            table.append(np.minimum(table[-1], np.roll(table[-1], -(1 << level), axis=0)))
        minima, least = np.concatenate(table), self._chords.detours(reach)
        for half in self._halves:
            np.minimum(least, minima.take(half, axis=0), out=least)
        least += self._perimeters
        return least


class StretchPlanner(ABC):
    """Cuts the ring into stretches, for many depot positions at once."""

    def __init__(self, run: Run) -> None:
        self.run, self.ring = run, run.ring
        self.longest = longest_stretches(run.ring)

    @property
    @abstractmethod
    def cells(self) -> int:
        """The size of the largest table for one position."""

    @abstractmethod
    def walked(self, reach: Floats) -> Floats:
        """Return as [position] the total length of the chosen stretches."""

    @abstractmethod
    def chosen(self, reach: Floats) -> list[range]:
        """Return the stretches that `walked` sums, for one position.

        They may pass the ring's end.
        """

    def search(self, only_last: bool = False) -> None:
        """Offer ever better plans, up to the best for any depot position on the paper's grid."""
        depots = better_positions(self.ring, self.totals, _GRID, self.run.total)
        for depot in list(depots)[-1:] if only_last else depots:
            self.run.offer(self.groups(depot), depot)

    def totals(self, costs: DepotCosts) -> Floats:
        self.run.count("depot_positions", len(costs.moving))
        self.run.check()
        if self.ring.fits_one_trip:
            return Tours(self.ring, [range(self.ring.size)]).totals(costs)
        at_once, walked = max(1, _TABLE_CELLS // self.cells), []
        for first in range(0, len(costs.moving), at_once):
            self.run.check()
            walked.append(self.walked(costs.reach[:, first : first + at_once]))
        return np.concatenate(walked) + costs.moving

    def groups(self, depot: Point) -> Groups:
        if self.ring.fits_one_trip:
            return [range(self.ring.size)]
        stretches = self.chosen(self.ring.depot_costs(depot).reach)
        return [[pick % self.ring.size for pick in stretch] for stretch in stretches]
