"""Holds a problem as arrays. The picks form a ring: the last is followed by the first again."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from uzone_desktop.model import Problem
from uzone_desktop.model.weights import micrograms
from uzone_desktop.model.zone import ENTRANCE

Floats = NDArray[np.float64]
Singles = NDArray[np.float32]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Groups = Sequence[Sequence[int]]  # the picks of each trip, as indices into `Problem.picks`


class DepotCosts(NamedTuple):
    """The costs that depend on the depot's position, for several positions at once."""

    reach: Floats  # [pick, position]: the walk between the two
    moving: Floats  # [position]: the cost of bringing the depot there


class Ring:
    def __init__(self, problem: Problem) -> None:
        self.size = len(problem.picks)
        points = [problem.zone.pick_point(pick.stillage) for pick in problem.picks]
        self._landmarks: Floats = np.array([*points, ENTRANCE])
        self.points = self._landmarks[:-1]
        self.weights: Ints = np.array([micrograms(p.weight) for p in problem.picks], dtype=np.int64)
        self.capacity = micrograms(problem.capacity)
        self.depot_factor = problem.depot_factor
        self.areas = problem.depot_rule.areas(problem.zone)

    @property
    def fits_one_trip(self) -> bool:
        """Whether all picks fit the cart. One trip is then best: joining two is never longer."""
        return int(self.weights.sum()) <= self.capacity

    @property
    def fewest_trips(self) -> int:
        return int(self.trips_needed(self.weights.sum()))

    def fit(self, groups: Groups) -> bool:
        """Return whether each group of picks fits the cart."""
        weights = self.weights.tolist()
        return all(sum(weights[pick] for pick in group) <= self.capacity for group in groups)

    def trips_needed(self, weights: Ints | np.int64) -> Ints:
        """Return the fewest trips for each total weight. It is at least 1, even for no weight."""
        trips: Ints = np.maximum(1, -(-weights // self.capacity))
        return trips

    @cached_property
    def distances(self) -> Floats:
        """The metres between any two picks, as [pick, pick]."""
        picks = np.arange(self.size)
        return self.between(picks[:, None], picks)

    def between(self, picks: Ints, others: Ints) -> Floats:
        x, y = self.points.T
        distances: Floats = np.hypot(x[picks] - x[others], y[picks] - y[others])
        return distances

    def depot_costs(self, positions: ArrayLike) -> DepotCosts:
        """Return the true costs at each (x, y)."""
        return self._costs(np.hypot(*self._offsets(positions)))

    def tangent_costs(self, centres: ArrayLike, positions: ArrayLike) -> DepotCosts:
        """Return the costs at each position by the tangents at its centre, never above the truth.

        By tangents, any plan's total is linear in the depot position. So within a box no plan is
        shorter than it is, by the tangents at the box's centre, in one of the corners.
        """
        centre_x, centre_y = self._offsets(centres)
        x, y = self._offsets(positions)
        lengths = np.maximum(np.hypot(centre_x, centre_y), 1e-12)
        return self._costs((centre_x * x + centre_y * y) / lengths)

    def _offsets(self, positions: ArrayLike) -> tuple[Floats, Floats]:
        x, y = np.reshape(positions, (-1, 2)).T
        return x - self._landmarks[:, :1], y - self._landmarks[:, 1:]

    def _costs(self, to_landmarks: Floats) -> DepotCosts:
        return DepotCosts(to_landmarks[:-1], to_landmarks[-1] / self.depot_factor)
