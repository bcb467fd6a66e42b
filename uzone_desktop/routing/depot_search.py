"""Finds the depot position with the lowest total, by branch and bound over boxes.

The total may be that of given tours or the best of many plans. Either way the tangents at a box's
centre bound it from below in the box's corners (see `Ring.tangent_costs`), with an error that is
quadratic in the box's size. So nearly all of the floor is ruled out in a few coarse rounds.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.ring import DepotCosts, Flags, Floats, Ring

Totals = Callable[[DepotCosts], Floats]

_FINEST_GRID = 1_000_000  # positions a metre
_TOLERANCE = 1e-8  # metres
_LINE_PARTS = 8
_FLOOR_PARTS = 4  # each way
_BOXES_AT_ONCE = 256


class Boxes(NamedTuple):
    """Boxes of one size, which may be as thin as lines or points."""

    centres: Floats  # [box, axis]
    size: Floats  # [axis]

    def corners(self) -> Floats:
        """[box, corner, axis], without repeats."""
        offsets = _lattice(*([-side / 2, side / 2] if side else [0.0] for side in self.size))
        return self.centres[:, None] + offsets

    def only(self, chosen: Flags | slice) -> "Boxes":
        return Boxes(self.centres[chosen], self.size)

    def split(self) -> "Boxes":
        count = _FLOOR_PARTS if self.size.all() else _LINE_PARTS
        middles = [(part + 0.5) / count - 0.5 for part in range(count)]
        offsets = _lattice(*([side * m for m in middles] if side else [0.0] for side in self.size))
        return Boxes((self.centres[:, None] + offsets).reshape(-1, 2), self.size / count)


def _allowed_boxes(ring: Ring) -> Boxes:
    """The depot rule's areas, which are one box or several points."""
    low, high = np.array(ring.areas).transpose(1, 0, 2)
    return Boxes((low + high) / 2, (high - low)[0])


def best_position(ring: Ring, totals: Totals) -> Point:
    *_, best = better_positions(ring, totals, _FINEST_GRID)
    return best


def better_positions(ring: Ring, totals: Totals, grid: int) -> Iterator[Point]:
    """Ever better positions, ending with the best of the areas' corners and `grid` a metre."""
    area = _allowed_boxes(ring)
    low, high = np.min(ring.areas, axis=(0, 1)), np.max(ring.areas, axis=(0, 1))
    corners = area.corners().reshape(-1, 2).round(9).clip(low, high)
    values = totals(ring.depot_costs(corners))
    best = values.min()
    yield _point(corners[values.argmin()])
    waiting = [area.split()] if area.size.any() else []
    while waiting:
        boxes = waiting.pop()
        if len(boxes.centres) > _BOXES_AT_ONCE:
            waiting.append(boxes.only(slice(_BOXES_AT_ONCE, None)))
            boxes = boxes.only(slice(_BOXES_AT_ONCE))
        positions = (np.rint(boxes.centres * grid) / grid).clip(low, high)
        values, bounds = _values_and_bounds(ring, totals, positions, boxes)
        if values.min() < best - _TOLERANCE:
            best = values.min()
            yield _point(positions[values.argmin()])
        promising = bounds < best - _TOLERANCE
        # A box narrower than the grid holds no position but the one just tried.
        if promising.any() and boxes.size.max() * grid >= 1:
            waiting.append(boxes.only(promising).split())


def _values_and_bounds(
    ring: Ring, totals: Totals, positions: Floats, boxes: Boxes
) -> tuple[Floats, Floats]:
    """Both in one call, since a tangent is exact where it touches."""
    probes = np.concatenate([positions[:, None], boxes.corners()], axis=1)
    costs = ring.tangent_costs(positions.repeat(probes.shape[1], axis=0), probes)
    found = totals(costs).reshape(len(positions), -1)
    return found[:, 0], found[:, 1:].min(axis=1)


def _lattice(xs: list[float], ys: list[float]) -> Floats:
    return np.array([(x, y) for x in xs for y in ys])


def _point(position: Floats) -> Point:
    x, y = (position + 0.0).tolist()  # adding zero turns -0.0 into 0.0
    return Point(x, y)
