"""Divides a plan into districts of neighbouring trips, which are then improved side by side."""

import math
from collections.abc import Sequence

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.ring import Groups, Ints, Ring, Singles

_PICKS = (70, 130)  # in a district; each division draws a size from this range
_BLUR = 2  # places by which a trip may move in the line
_FEWEST_TRIPS = 3
_SPARE_TRIPS = 2
_CELLS = 4000  # plans times nodes
_FEWEST_PLANS = 4  # for each district
_LOAD_STEPS = 2**18  # to a full cart at most, so that loads add exactly in single precision


class Districts:
    """Arrays are [district, node]. A district's nodes are its picks, then a depot for each trip.

    Spare trips bring all districts to the same number of nodes. Weights are rounded up to a power
    of ten, which is a gram or less for any usual cart.
    """

    def __init__(self, ring: Ring, parts: Sequence[Groups], depot: Point) -> None:
        unit = 10 ** max(0, math.ceil(math.log10(ring.capacity / _LOAD_STEPS)))
        self.capacity = ring.capacity // unit
        weights = np.minimum(-(-ring.weights // unit), self.capacity)
        self.picks: list[Ints] = [np.sort(np.concatenate(walks)) for walks in parts]
        self.sizes: Ints = np.array([len(picks) for picks in self.picks])
        self.nodes = int((self.sizes + [len(walks) for walks in parts]).max()) + _SPARE_TRIPS
        self.walks: list[Groups] = []
        self.weights: Singles = np.zeros((len(parts), self.nodes), dtype=np.float32)
        points = np.full((len(parts), self.nodes), complex(*depot), dtype=np.complex64)
        for row, (picks, walks) in enumerate(zip(self.picks, parts, strict=True)):
            spares: Groups = [[]] * (self.nodes - len(picks) - len(walks))
            self.walks.append([*(picks.searchsorted(walk).tolist() for walk in walks), *spares])
            self.weights[row, : len(picks)] = weights[picks]
            points[row, : len(picks)] = ring.points[picks] @ (1, 1j)
        self.distances: Singles = abs(points[:, :, None] - points[:, None])
        # The plans for each district. A small one has few moves to try.
        self.copies = max(_FEWEST_PLANS, min(_CELLS // self.weights.size, self.nodes))
        self.of_plan: Ints = np.arange(len(parts)).repeat(self.copies)

    def groups(self, trips: Ints) -> Groups:
        """The picks that have the same label in `trips`, which is [district, node]."""
        return [
            picks[labels[: len(picks)] == label].tolist()
            for picks, labels in zip(self.picks, trips, strict=True)
            for label in sorted(set(labels[: len(picks)].tolist()))
        ]


def divide(ring: Ring, walks: Groups, depot: Point, rng: np.random.Generator) -> Districts:
    """Lines the trips up by their furthest stop, round the ring or along the zone, and cuts."""
    reach = ring.depot_costs(depot).reach[:, 0]
    furthest = np.array([max(walk, key=reach.item) for walk in walks])
    places = furthest if rng.random() < 0.5 else ring.points[furthest, 0]
    ranks = places.argsort(kind="stable").argsort() + rng.normal(0, _BLUR, len(walks))
    line = np.roll(ranks.argsort(), rng.integers(len(walks)))
    count = min(math.ceil(ring.size / rng.integers(*_PICKS)), len(walks) // _FEWEST_TRIPS)
    parts = np.array_split(line, max(1, count))
    return Districts(ring, [[walks[trip] for trip in part] for part in parts], depot)
