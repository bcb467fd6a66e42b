"""Cuts the floor into regions, so that a continuous depot takes only a few fixed-depot problems.

Regions fan out from an origin, the best known position. Each takes its tangents at its anchor, the
point nearest to the origin. By tangents a plan's total is linear and never too high, so a plan that
beats some total within a region also does so, by tangents, in one of its corners.

A corner that is the anchor need not be tried, unless it is the origin. Of all the positions at
which some plan beats that total, think of the one closest to the origin. At its region's anchor,
which is closer still and where tangents are exact, no plan does. So it shows in another corner.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.model.depot import DepotArea
from uzone_desktop.routing.ring import Flags, Ring

_FIRST_STEP = 0.1  # of the zone's width, which sets how fast distances curve
_GROWTH = 3
_ON_THE_LINE = 1e-9  # square metres


class Region(NamedTuple):
    origin: Point
    area: DepotArea

    @property
    def anchor(self) -> Point:
        return self.area.nearest(self.origin)

    def corners(self) -> list[Point]:
        """Return the corners that must be tried. The module's docstring says why not all."""
        corners = self._all_corners()
        if len(corners) > 1 and self.anchor != self.origin:
            return [corner for corner in corners if corner != self.anchor]
        return corners

    def parts(self) -> list["Region"]:
        """Cut the region across its longer side, halfway between the anchor and each end."""
        (low, high), anchor = self.area, self.anchor
        axis = int(high.y - low.y > high.x - low.x)
        cuts: list[list[float]] = [[], []]
        cuts[axis] = [(anchor[axis] + end[axis]) / 2 for end in (low, high)]
        return list(_cut_up(self.origin, self.area, *cuts))

    def useful_steps(self, ring: Ring) -> Flags:
        """Return as [from, to] the steps that have some point of this region on their right.

        A step with the depot on its left cuts the depot off from the tour's polygon. Tour and depot
        are then in convex position, so that edge is the best to open and is never walked.
        """
        x, y = ring.points.T
        along_x, along_y = x - x[:, None], y - y[:, None]
        leftness = [
            along_x * (depot.y - y[:, None]) - along_y * (depot.x - x[:, None])
            for depot in self._all_corners()
        ]
        backwards = (ring.distances == 0) & np.tri(ring.size, dtype=bool)
        useful: Flags = (np.min(leftness, axis=0) < _ON_THE_LINE) & ~backwards
        return useful

    def _all_corners(self) -> list[Point]:
        low, high = self.area
        return list(dict.fromkeys(Point(x, y) for x in (low.x, high.x) for y in (low.y, high.y)))


def regions_around(origin: Point, ring: Ring, zone_width: float) -> list[Region]:
    """Return regions that cover all allowed positions. The nearest are first and smallest."""
    distances = zone_width * _FIRST_STEP * _GROWTH ** np.arange(8)
    cuts = [np.concatenate([centre - distances, centre + distances]).tolist() for centre in origin]
    regions = [region for area in ring.areas for region in _cut_up(origin, area, *cuts)]
    return sorted(regions, key=lambda region: np.hypot(*np.subtract(region.anchor, origin)))


def _cut_up(origin: Point, area: DepotArea, xs: list[float], ys: list[float]) -> Iterator[Region]:
    low, high = area
    for x, y in product(_spans(low.x, high.x, xs), _spans(low.y, high.y, ys)):
        yield Region(origin, DepotArea(*map(Point, x, y)))


def _spans(low: float, high: float, cuts: list[float]) -> Iterable[tuple[float, float]]:
    return pairwise([low, *sorted(cut for cut in cuts if low < cut < high), high])
