"""Cuts the floor into regions, so that a continuous depot takes only a few fixed-depot problems.

Regions fan out from an origin, the best known position, and each takes its tangents at its corner
nearest to that. By tangents a plan's total is linear and never too high, so a plan that beats some
total within a region also does so, by tangents, in one of its corners.

The near corner need not be tried. Of all the positions at which some plan beats that total, think
of the one closest to the origin. At its region's near corner, which is closer still and where
tangents are exact, no plan does. So it shows in another corner, or it is the origin itself.
"""

from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.ring import Flags, Ring

_FIRST_STEP = 1 / 16  # of the zone's width, which sets how fast distances curve
_GROWTH = 3


class Region(NamedTuple):
    """A box between two opposite corners. It may be as thin as a line or a point."""

    near: Point
    far: Point

    @property
    def size(self) -> float:
        return max(abs(self.far.x - self.near.x), abs(self.far.y - self.near.y))

    def corners(self) -> list[Point]:
        """Those that must be tried, the furthest first."""
        near, far = self
        others = dict.fromkeys([far, Point(near.x, far.y), Point(far.x, near.y)])
        return [corner for corner in others if corner != near] or [near]

    def halves(self) -> tuple["Region", "Region"]:
        near, far = self
        if abs(far.x - near.x) == self.size:
            x = (near.x + far.x) / 2
            return Region(near, Point(x, far.y)), Region(Point(x, near.y), far)
        y = (near.y + far.y) / 2
        return Region(near, Point(far.x, y)), Region(Point(near.x, y), far)

    def useful_steps(self, ring: Ring) -> Flags:
        """[from, to]: the steps that keep a depot somewhere in this region on their right.

        A step with the depot on its left cuts the depot off from the tour's polygon. Tour and depot
        are then in convex position, so that edge is the best to open and is never walked.
        """
        x, y = ring.points.T
        along_x, along_y = x - x[:, None], y - y[:, None]
        leftness = [
            along_x * (depot.y - y[:, None]) - along_y * (depot.x - x[:, None])
            for depot in (self.near, *self.corners())
        ]
        backwards = (ring.distances == 0) & np.tri(ring.size, dtype=bool)
        useful: Flags = (np.min(leftness, axis=0) < 1e-9) & ~backwards
        return useful


def regions_around(origin: Point, ring: Ring, zone_width: float) -> list[Region]:
    """They cover all allowed positions, and grow with their distance from the origin."""
    regions = [Region(origin, origin)]
    for low, high in ring.areas:
        start = low if low == high else origin
        xs = _spans(start.x, low.x, high.x, zone_width * _FIRST_STEP)
        ys = _spans(start.y, low.y, high.y, zone_width * _FIRST_STEP)
        regions += [Region(*map(Point, x, y)) for x, y in product(xs, ys)]
    return list(dict.fromkeys(regions))


def _spans(origin: float, low: float, high: float, step: float) -> list[tuple[float, float]]:
    spans: list[tuple[float, float]] = []
    for end in (low, high):
        edges, distance = [origin], step
        while edges[-1] != end:
            edges.append(min(max(end, origin - distance), origin + distance))
            distance *= _GROWTH
        spans += pairwise(edges)
    return spans or [(origin, origin)]
