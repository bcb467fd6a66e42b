"""The paper's equation 2: a tour is the polygon of its stops, opened at one edge for the depot."""

from itertools import chain

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.depot_search import best_position
from uzone_desktop.routing.ring import DepotCosts, Floats, Groups, Ints, Ring

_TIE = 1e-9  # metres


class Edges:
    """Sides of polygons. A tour's length is its perimeter plus the least detour of its edges."""

    def __init__(self, ring: Ring, tails: Ints, heads: Ints) -> None:
        self._tails, self._heads = tails, heads
        self.lengths = ring.between(tails, heads)

    def detours(self, reach: Floats) -> Floats:
        """Return as [edge, position] how much longer the edge gets by way of the depot."""
        detours: Floats = reach.take(self._tails, axis=0)
        detours += reach.take(self._heads, axis=0)
        detours -= self.lengths[:, None]
        return detours


class Tours:
    """Measures given groups of picks for any depot position. Empty groups are left out."""

    def __init__(self, ring: Ring, groups: Groups) -> None:
        self._ring = ring
        self._groups = [sorted(group) for group in groups if len(group)]
        sizes = np.array([len(group) for group in self._groups], dtype=np.int64)
        self._firsts = sizes.cumsum() - sizes
        # One edge arrives at each stop, so each tour's first edge is the one that closes it.
        heads = np.fromiter(chain.from_iterable(self._groups), np.int64)
        previous = np.arange(len(heads)) - 1
        previous[self._firsts] += sizes
        self._edges = Edges(ring, heads[previous], heads)
        self._perimeters = np.add.reduceat(self._edges.lengths, self._firsts)[:, None]

    def lengths(self, reach: Floats) -> Floats:
        """Return the length of each tour, as [tour, position]."""
        least: Floats = np.minimum.reduceat(self._edges.detours(reach), self._firsts)
        return self._perimeters + least

    def totals(self, costs: DepotCosts) -> Floats:
        """Return as [position] the length of all tours plus the cost of moving the depot."""
        totals: Floats = self.lengths(costs.reach).sum(axis=0) + costs.moving
        return totals

    def total(self, depot: Point) -> float:
        return float(self.totals(self._ring.depot_costs(depot))[0])

    def best_depot(self) -> Point:
        return best_position(self._ring, self.totals)

    def walks(self, depot: Point) -> list[list[int]]:
        """Return each tour's picks in walking order, with the tours clockwise by first stop."""
        detours = self._edges.detours(self._ring.depot_costs(depot).reach)[:, 0]
        # Leaving in the middle of a column is never shorter, and would look odd in a tie.
        within_column = self._edges.lengths == 0
        within_column[self._firsts] = False
        detours[within_column] = np.inf
        walks, by_edge = [], detours.tolist()
        for first, group in zip(self._firsts.tolist(), self._groups, strict=True):
            own = by_edge[first : first + len(group)]
            least = min(own) + _TIE
            start = next(index for index, detour in enumerate(own) if detour <= least)
            walks.append(group[start:] + group[:start])
        return sorted(walks)
