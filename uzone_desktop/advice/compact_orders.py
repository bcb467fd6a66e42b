"""Orders and placements as arrays, which is the form that all studies work on.

Throughout this package, stillages are counted from 0. The contents of a stillage move as one, and
are known by the stillage that they stand in today. A note such as [order, stillage] names the axes
of an array.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from uzone_desktop.model import Pick, Problem, Settings, Zone
from uzone_desktop.model.weights import RESOLUTION, micrograms

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Placement = Ints  # [today's stillage]: where its contents go; always a permutation


class CompactOrder(NamedTuple):
    """An order reduced to what decides its route: the stillage and the weight of each pick."""

    stillages: Ints  # [pick]
    weights: Ints  # [pick]: micrograms

    @classmethod
    def of(cls, problem: Problem) -> "CompactOrder":
        return cls(
            np.array([pick.stillage - 1 for pick in problem.picks], dtype=np.int64),
            np.array([micrograms(pick.weight) for pick in problem.picks], dtype=np.int64),
        )

    @classmethod
    def joined(cls, orders: Sequence["CompactOrder"]) -> "CompactOrder":
        """Return the picks of a batch of orders as one order."""
        stillages, weights = zip(*orders, strict=True)
        return cls(np.concatenate(stillages), np.concatenate(weights))

    def problem(self, placement: Placement, zone: Zone, settings: Settings) -> Problem:
        """Return the routing problem of this order once the contents have moved to `placement`."""
        places = zip(placement[self.stillages].tolist(), self.weights.tolist(), strict=True)
        picks = tuple(Pick(at + 1, "", 1, weight * RESOLUTION) for at, weight in places)
        return Problem(zone, picks, settings.capacity, settings.depot_factor, settings.depot_rule)


def visit_table(orders: Sequence[CompactOrder], stillage_count: int) -> Floats:
    """Return an array [order, stillage] with 1 where the order visits the stillage, else 0."""
    table = np.zeros((len(orders), stillage_count))
    for row, order in zip(table, orders, strict=True):
        row[order.stillages] = 1
    return table


def kilogram_table(orders: Sequence[CompactOrder], stillage_count: int) -> Floats:
    """Return an array [order, stillage] of the kilograms that the order takes from it."""
    taken = [np.bincount(each.stillages, each.weights, stillage_count) for each in orders]
    return np.multiply(taken, float(RESOLUTION), dtype=np.float64)
