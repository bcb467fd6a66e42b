"""Estimates the route lengths of a set of orders under many placements of the stock."""

from collections.abc import Callable, Sequence

import numpy as np

from uzone_desktop.advice.compact_orders import CompactOrder, Floats, Ints, Placement
from uzone_desktop.jobs import Job
from uzone_desktop.model import Settings, Zone
from uzone_desktop.routing.estimates import MOST_STARTS, LengthEstimator, Lengths


class RouteEstimator:
    """Holds the orders as arrays. The other arguments are those of `LengthEstimator`."""

    def __init__(
        self,
        orders: Sequence[CompactOrder],
        zone: Zone,
        settings: Settings,
        job: Job,
        depots: Floats | None = None,
        most_starts: int = MOST_STARTS,
        count_steps: Callable[[float], None] = lambda _steps: None,
    ) -> None:
        self._estimator = LengthEstimator(zone, settings, job, depots, most_starts, count_steps)
        self._moving = self._estimator.moving
        self._sizes = np.array([len(order.weights) for order in orders])
        self._stillages = np.zeros((len(orders), self._sizes.max()), dtype=np.int64)
        self._weights = np.zeros_like(self._stillages)
        for row, (stillages, weights) in enumerate(orders):
            self._stillages[row, : len(weights)] = stillages
            self._weights[row, : len(weights)] = weights

    def by_depot(self, placement: Placement) -> Floats:
        """Return the metres of the trips as [order, depot position], without moving the depot."""
        indices = np.arange(len(self._sizes))
        return self._walks(placement[None], np.zeros_like(indices), indices).astype(float)

    def totals(self, placement: Placement) -> Floats:
        """Return each order's metres with its depot at the best position."""
        best: Floats = (self.by_depot(placement) + self._moving).min(axis=1)
        return best

    def paired_totals(self, placements: Ints, chosen: Ints, indices: Ints) -> Floats:
        """Return, for each i, the metres of order `indices[i]` under `placements[chosen[i]]`."""
        best: Floats = (self._walks(placements, chosen, indices) + self._moving).min(axis=1)
        return best

    def _walks(self, placements: Ints, chosen: Ints, indices: Ints) -> Lengths:
        walks = np.empty((len(indices), len(self._moving)), dtype=np.float32)
        sizes = self._sizes[indices]
        for size in np.unique(sizes).tolist():
            rows = np.flatnonzero(sizes == size)
            places = placements[chosen[rows, None], self._stillages[indices[rows], :size]]
            walks[rows] = self._estimator.walks(places, self._weights[indices[rows], :size])
        return walks
