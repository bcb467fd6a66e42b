"""Holds many plans as the paths of a layered graph. An arc is a trip, a node the picks left."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.depot_search import best_position_below
from uzone_desktop.routing.ring import DepotCosts, Flags, Floats, Ints
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.tours import Tours

_CELLS_AT_ONCE = 500_000


class ArcLayer(NamedTuple):
    """One layer's arcs, sorted by their heads. Nodes are numbered from 0 in each layer."""

    tails: Ints
    heads: Ints
    trips: Ints  # 0 is no trip, for a plan that needs fewer than others


class PlanGraph:
    def __init__(self, layers: Sequence[ArcLayer], members: Flags) -> None:
        """Build the graph. Every arc must lie on a path through all the layers.

        `members` is [trip, pick].
        """
        self._layers = []
        used = np.unique(np.concatenate([[0], *(layer.trips for layer in layers)]))
        self._groups = [members[trip].nonzero()[0].tolist() for trip in used]
        for layer in layers:
            tails, heads = (np.unique(each).searchsorted(each) for each in layer[:2])
            self._layers.append(ArcLayer(tails, heads, used.searchsorted(layer.trips)))
        self._firsts = [np.diff(layer.heads, prepend=-1).nonzero()[0] for layer in self._layers]

    def offer_best(self, run: Run) -> None:
        """Offer the best plan with its best depot.

        Afterwards none of these beats the run's plan.
        """
        if not self._layers:
            return
        tours = Tours(run.ring, self._groups)
        at_once = max(1, _CELLS_AT_ONCE // sum(len(layer.trips) for layer in self._layers))

        def totals(costs: DepotCosts) -> Floats:
            walked = []
            for first in range(0, len(costs.moving), at_once):
                run.check()
                lengths = tours.lengths(costs.reach[:, first : first + at_once])
                walked.append(self._arrivals(lengths)[-1].min(axis=0))
            found: Floats = np.concatenate(walked) + costs.moving
            return found

        if depot := best_position_below(run.ring, totals, run.total):
            trips = self._shortest_path(tours.lengths(run.ring.depot_costs(depot).reach))
            run.offer([self._groups[trip] for trip in trips], depot)

    def _arrivals(self, lengths: Floats) -> list[Floats]:
        """Return for each layer, as [arc, position], the shortest walk that ends with the arc."""
        lengths = np.concatenate([np.zeros_like(lengths[:1]), lengths])
        walked, arrivals = np.zeros((self._layers[0].tails.max() + 1, 1)), []
        for layer, firsts in zip(self._layers, self._firsts, strict=True):
            arrivals.append(walked.take(layer.tails, axis=0) + lengths.take(layer.trips, axis=0))
            walked = np.minimum.reduceat(arrivals[-1], firsts)
        return arrivals

    def _shortest_path(self, lengths: Floats) -> list[int]:
        trips, node = [], None
        for layer, walked in zip(self._layers[::-1], self._arrivals(lengths)[::-1], strict=True):
            leads_there = True if node is None else layer.heads == node
            arc = np.where(leads_there, walked[:, 0].round(9), np.inf).argmin()
            trips.append(int(layer.trips[arc]))
            node = layer.tails[arc]
        return trips
