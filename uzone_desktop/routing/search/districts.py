"""Sets of trips that are improved side by side: parts of one plan, or several whole plans."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.ring import Groups, Ints, Ring, Singles
from uzone_desktop.routing.tours import Tours

_PICKS = (40, 90)  # in a district; each division draws a size from this range
_BLUR = 2  # places by which a trip may move in the line
_FEWEST_TRIPS = 3
_SPARE_TRIPS = 2
_FEWEST_PLANS = 4  # for each district
_LOAD_STEPS = 2**18  # to a full cart at most, so that loads add exactly in single precision


class District(NamedTuple):
    groups: Groups
    depot: Point


class Districts:
    """Several districts, held as arrays of [district, node].

    A district's nodes are its picks, then a depot for each trip. Spare trips bring all districts to
    the same number of nodes. Weights are rounded up to a power of ten, which is a gram or less for
    any usual cart.
    """

    def __init__(self, ring: Ring, parts: Sequence[District], cells: int) -> None:
        """Build the arrays.

        `cells` is roughly the number of nodes in all plans of all districts.
        """
        plans = [Tours(ring, part.groups).walks(part.depot) for part in parts]
        unit = 10 ** max(0, math.ceil(math.log10(ring.capacity / _LOAD_STEPS)))
        self.capacity = ring.capacity // unit
        weights = np.minimum(-(-ring.weights // unit), self.capacity)
        self.picks: list[Ints] = [np.sort(np.concatenate(walks)) for walks in plans]
        self.sizes: Ints = np.array([len(picks) for picks in self.picks])
        self.nodes = int((self.sizes + [len(walks) for walks in plans]).max()) + _SPARE_TRIPS
        self.walks: list[Groups] = []
        self.weights: Singles = np.zeros((len(parts), self.nodes), dtype=np.float32)
        points = np.array([[complex(*part.depot)] * self.nodes for part in parts], np.complex64)
        for row, (picks, walks) in enumerate(zip(self.picks, plans, strict=True)):
            spares: Groups = [[]] * (self.nodes - len(picks) - len(walks))
            self.walks.append([*(picks.searchsorted(walk).tolist() for walk in walks), *spares])
            self.weights[row, : len(picks)] = weights[picks]
            points[row, : len(picks)] = ring.points[picks] @ (1, 1j)
        self.distances: Singles = abs(points[:, :, None] - points[:, None])
        # The plans for each district. A small one has few moves to try.
        self.copies = max(_FEWEST_PLANS, min(cells // self.weights.size, self.nodes))
        self.of_plan: Ints = np.arange(len(parts)).repeat(self.copies)

    def groups(self, district: int, trips: Ints) -> Groups:
        """Group a district's picks by their label in `trips`, which is [node]."""
        groups: dict[int, list[int]] = {}
        for pick, label in zip(self.picks[district].tolist(), trips.tolist(), strict=False):
            groups.setdefault(label, []).append(pick)
        return list(groups.values())


def divide_into_districts(ring: Ring, plan: District, rng: np.random.Generator) -> list[District]:
    """Cut the plan into districts of neighbouring trips.

    The trips are first sorted by their furthest stop, round the ring or along the zone.
    """
    trips, reach = plan.groups, ring.depot_costs(plan.depot).reach[:, 0]
    furthest = np.array([max(trip, key=reach.item) for trip in trips])
    places = furthest if rng.random() < 0.5 else ring.points[furthest, 0]
    ranks = places.argsort(kind="stable").argsort() + rng.normal(0, _BLUR, len(trips))
    line = np.roll(ranks.argsort(), rng.integers(len(trips)))
    count = min(math.ceil(ring.size / rng.integers(*_PICKS)), len(trips) // _FEWEST_TRIPS)
    parts = np.array_split(line, max(1, count))
    return [District([trips[trip] for trip in part], plan.depot) for part in parts]
