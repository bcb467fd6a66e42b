"""The paper's equation 2: a tour is the polygon of its stops, opened at one edge for the depot."""

from itertools import chain

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.depot_search import best_position
from uzone_desktop.routing.ring import DepotCosts, Floats, Groups, Ring

_TIE = 1e-9  # metres


class Tours:
    """Given groups of picks, measured for any depot position. Empty groups are left out."""

    def __init__(self, ring: Ring, groups: Groups) -> None:
        self._ring = ring
        self._groups = [sorted(group) for group in groups if len(group)]
        sizes = np.array([len(group) for group in self._groups], dtype=np.int64)
        self._firsts = sizes.cumsum() - sizes
        # One edge arrives at each stop, so each tour's first edge is the one that closes it.
        self._heads = np.fromiter(chain.from_iterable(self._groups), np.int64)
        previous = np.arange(len(self._heads)) - 1
        previous[self._firsts] += sizes
        self._tails = self._heads[previous]
        self._edges = ring.between(self._tails, self._heads)

    def lengths(self, reach: Floats) -> Floats:
        """[tour, position]"""
        perimeters = np.add.reduceat(self._edges, self._firsts)
        lengths: Floats = np.minimum.reduceat(self._detours(reach), self._firsts)
        lengths += perimeters[:, None]
        return lengths

    def totals(self, costs: DepotCosts) -> Floats:
        """[position]"""
        totals: Floats = self.lengths(costs.reach).sum(axis=0) + costs.moving
        return totals

    def total(self, depot: Point) -> float:
        return float(self.totals(self._ring.depot_costs(depot))[0])

    def best_depot(self) -> Point:
        return best_position(self._ring, self.totals)

    def walks(self, depot: Point) -> list[list[int]]:
        """Each tour's picks in walking order, and the tours clockwise by their first stop."""
        detours = self._detours(self._ring.depot_costs(depot).reach)[:, 0]
        # Leaving in the middle of a column is never shorter, and would look odd in a tie.
        within_column = self._edges == 0
        within_column[self._firsts] = False
        detours[within_column] = np.inf
        walks = []
        for first, group in zip(self._firsts, self._groups, strict=True):
            own = detours[first : first + len(group)]
            start = int((own <= own.min() + _TIE).argmax())
            walks.append(group[start:] + group[:start])
        return sorted(walks)

    def _detours(self, reach: Floats) -> Floats:
        return reach[self._tails] + reach[self._heads] - self._edges[:, None]
