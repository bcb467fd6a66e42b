"""Finds the depot position with the lowest total, by branch and bound over boxes.

The total may be that of given tours or the best of many plans. Either way the tangents at a box's
centre bound it from below in the box's corners (see `Ring.tangent_costs`), with an error that is
quadratic in the box's size. So nearly all of the floor is ruled out in a few coarse rounds.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.ring import DepotCosts, Floats, Ring

Totals = Callable[[DepotCosts], Floats]

_FINEST_GRID = 1_000_000  # positions a metre
_TOLERANCE = 1e-7  # metres
# Off the centre line the total can have long level valleys, so only a few boxes go that far.
_FLOOR_TOLERANCE = 1e-3
_LEADERS = 8
_LINE_PARTS = 8
_FLOOR_PARTS = 3  # each way
_SQUARISH = 3
_BOXES_AT_ONCE = 64


class Boxes(NamedTuple):
    """Boxes of one size, which may be as thin as lines or points."""

    centres: Floats  # [box, axis]
    size: Floats  # [axis]

    def corners(self) -> Floats:
        """Return the corners as [box, corner, axis], without repeats."""
        offsets = _lattice(*([-side / 2, side / 2] if side else [0.0] for side in self.size))
        return self.centres[:, None] + offsets

    def split(self) -> "Boxes":
        """Split each box along its longer sides only, so that the parts stay roughly square."""
        long = self.size * _SQUARISH > self.size.max()
        counts = np.where(long, _FLOOR_PARTS if long.all() else _LINE_PARTS, 1)
        middles = _lattice(
            *([(part + 0.5) / n - 0.5 for part in range(n)] for n in counts.tolist())
        )
        centres = self.centres[:, None] + middles * self.size
        return Boxes(centres.reshape(-1, 2), self.size / counts)


def _allowed_boxes(ring: Ring) -> Boxes:
    """Return the depot rule's areas, which are one box or several points."""
    low, high = np.array(ring.areas).transpose(1, 0, 2)
    return Boxes((low + high) / 2, (high - low)[0])


def bounding_costs(ring: Ring, spacing: float, most: int) -> DepotCosts:
    """Return lowered costs on a lattice, whose best point bounds any plan's total from below.

    Each point takes the least of the tangents of the boxes that it is a corner of. The points are
    `spacing` apart, or further if there would be more than about `most`.
    """
    boxes = _allowed_boxes(ring)
    if not boxes.size.any():
        return ring.depot_costs(boxes.centres)
    while (np.ceil(boxes.size / spacing) + 1).prod() > most:
        spacing *= 1.1
    low, counts = np.array(ring.areas[0].low), np.ceil(boxes.size / spacing)
    step = boxes.size / np.maximum(counts, 1)
    points = _lattice(*(np.arange(count + 1).tolist() for count in counts))
    around = Boxes(points, np.sign(counts)).corners().clip(0.5, np.maximum(counts - 0.5, 0.5))
    positions, centres = low + points * step, low + around.swapaxes(0, 1) * step
    costs = [ring.tangent_costs(each, positions) for each in centres]
    return DepotCosts(*(np.min(each, axis=0) for each in zip(*costs, strict=True)))


def best_position(ring: Ring, totals: Totals) -> Point:
    *_, best = better_positions(ring, totals, _FINEST_GRID, np.inf)
    return best


def best_position_below(
    ring: Ring, totals: Totals, to_beat: float, grid: int = _FINEST_GRID
) -> Point | None:
    """Return the best position, or None if none has a total below `to_beat`. None is quicker."""
    return [None, *better_positions(ring, totals, grid, to_beat)][-1]


def better_positions(ring: Ring, totals: Totals, grid: int, to_beat: float) -> Iterator[Point]:
    """Yield better and better depot positions that have a total below `to_beat`.

    The last is the best among the areas' corners and a grid of `grid` positions a metre.
    """
    boxes = _allowed_boxes(ring)
    low, high = np.min(ring.areas, axis=(0, 1)), np.max(ring.areas, axis=(0, 1))
    corners = boxes.corners().reshape(-1, 2).round(9).clip(low, high)
    values = totals(ring.depot_costs(corners))
    best = min(values.min(), to_beat)
    if best < to_beat:
        yield _point(corners[values.argmin()])
    tolerance = _FLOOR_TOLERANCE if boxes.size.all() else _TOLERANCE
    # A box narrower than the grid holds no position but the one already tried.
    while len(boxes.centres) and boxes.size.max() * grid >= 1:
        boxes = boxes.split()
        positions = _positions_to_try(boxes, low, high, grid)
        values, bounds = _values_and_bounds(ring, totals, positions, boxes.corners())
        if values.min() < best - _TOLERANCE:
            best = values.min()
            yield _point(positions[values.argmin()])
        promising = bounds < best - tolerance
        leaders = bounds.argsort(kind="stable")[:_LEADERS]
        promising[leaders] = bounds[leaders] < best - _TOLERANCE
        boxes = Boxes(boxes.centres[promising], boxes.size)


def _positions_to_try(boxes: Boxes, low: Floats, high: Floats, grid: int) -> Floats:
    """Return the middle of each box, or the area's edge if the box touches it.

    Middles alone would come closer and closer to the edge, but never reach it.
    """
    reach = np.where(boxes.size * grid >= 1, boxes.size, 0.0)
    positions = (np.rint(boxes.centres * grid) / grid).clip(low, high)
    positions = np.where(boxes.centres - low < reach, low, positions)
    return np.where(high - boxes.centres < reach, high, positions)


def _values_and_bounds(
    ring: Ring, totals: Totals, positions: Floats, corners: Floats
) -> tuple[Floats, Floats]:
    """Return the total at each position, and the lower bound of each box.

    Both come from the same calls, since a tangent is exact where it touches.
    """
    probes = np.concatenate([positions[:, None], corners], axis=1)
    batches = np.array_split(probes, -(-len(probes) // _BOXES_AT_ONCE))
    found = [
        totals(ring.tangent_costs(batch[:, 0].repeat(probes.shape[1], axis=0), batch))
        for batch in batches
    ]
    by_box = np.concatenate(found).reshape(len(probes), -1)
    return by_box[:, 0], by_box[:, 1:].min(axis=1)


def _lattice(xs: list[float], ys: list[float]) -> Floats:
    return np.array([(x, y) for x in xs for y in ys])


def _point(position: Floats) -> Point:
    x, y = (position + 0.0).tolist()  # adding zero turns -0.0 into 0.0
    return Point(x, y)
