"""Finds the routes of low reduced cost among all that there are.

A route only moves clockwise, so with the ring unrolled into two laps it is a path in a graph
without cycles. One table holds the cheapest way home from every place with every remaining load.

The table is a relaxation in two ways, which keeps it small and the bounds true: fine weights are
rounded down to a coarse scale, and a route may run on past its first stop. Such routes can be part
of a fractional solution, but never of a plan, and `Completions.routes_within` does not list them.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.exact.cuts import Duals
from uzone_desktop.routing.exact.routes import Routes, join_routes
from uzone_desktop.routing.ring import Flags, Floats, Ints, Ring

NEGATIVE = -1e-6  # a reduced cost below this is worth a column
_LOAD_STEPS = 300
_ROUTES_A_ROUND = 40
_CELLS_AT_ONCE = 500_000


class Network:
    """The steps that a route may take, given as [from pick, to pick]."""

    def __init__(self, ring: Ring, allowed: Flags) -> None:
        self.size = size = ring.size
        unit = int(np.gcd.reduce(ring.weights)) or ring.capacity
        self.weights, self.capacity = ring.weights // unit, ring.capacity // unit
        self.top = min(self.capacity, _LOAD_STEPS)
        self.loads = self.coarse(self.weights)
        picks = np.arange(size)[:, None]
        ahead = (picks + np.arange(1, size)) % size
        possible = allowed[picks, ahead] & (
            self.weights[picks] + self.weights[ahead] <= self.capacity
        )
        # [pick]: no step from here goes further round the ring than this.
        self.spans: Ints = (possible * np.arange(1, size)).max(axis=1, initial=0)
        width = max(1, self.spans.max())
        self.ahead: Ints = ahead[:, :width]  # [pick, picks skipped]
        self.barred: Floats = np.where(possible[:, :width], 0.0, np.inf)

    def coarse(self, weights: Ints) -> Ints:
        """Scale weights to the range 0 to `top`. Weights that fit some room still do afterwards."""
        return np.maximum(weights * (self.top + 1) - 1, 0) // self.capacity

    def cheapest(self, duals: Duals) -> tuple[Routes, float]:
        """Return some routes of negative reduced cost, and the least reduced cost (at most 0)."""
        return Completions(self, duals.arcs).cheapest()


class _Paths(NamedTuple):
    stops: Routes  # [path, stop], from the depot
    place: Ints  # of the last stop, on the two laps
    room: Ints
    cost: Floats

    def part(self, rows: slice) -> "_Paths":
        return _Paths(self.stops[rows], self.place[rows], self.room[rows], self.cost[rows])


class Completions:
    def __init__(self, network: Network, arcs: Floats) -> None:
        self._network, size = network, network.size
        self._out, self._home = arcs[size, :size], arcs[:size, size]
        self._steps = arcs[np.arange(size)[:, None], network.ahead] + network.barred
        self._skips = np.arange(1, self._steps.shape[1] + 1)
        # [place, coarse room on arriving there]: the cheapest way home.
        self._table = table = np.full((3 * size, network.top + 1), np.inf)
        loads, spans, home = network.loads.tolist(), network.spans.tolist(), self._home.tolist()
        steps = self._steps[:, :, None]
        for place in reversed(range(2 * size - 1)):
            pick = place % size
            load, span = loads[pick], spans[pick]
            onward = table[place + 1 : place + 1 + span, : network.top + 1 - load]
            np.minimum.reduce(
                onward + steps[pick, :span], initial=home[pick], out=table[place, load:]
            )

    def cheapest(self) -> tuple[Routes, float]:
        """Return some routes of negative reduced cost, and the least reduced cost (at most 0).

        Each route is the best one from its first stop.
        """
        network, size = self._network, self._network.size
        costs = self._out + self._table[:size, -1]
        place = np.flatnonzero(costs < NEGATIVE)
        place = place[costs[place].argsort(kind="stable")[:_ROUTES_A_ROUND]]
        room, walking = np.full(len(place), network.top), np.ones(len(place), dtype=bool)
        stops = [np.full(len(place), size)]
        while walking.any():
            pick = place % size
            stops.append(np.where(walking, pick, size))
            room = room - network.loads[pick] * walking
            onward = self._steps[pick] + self._table[place[:, None] + self._skips, room[:, None]]
            walking &= onward.min(axis=1) < self._home[pick]
            place = place + (onward.argmin(axis=1) + 1) * walking
        return np.column_stack([*stops, stops[0]]).astype(np.int16), float(costs.min(initial=0.0))

    def routes_within(self, gap: float, limit: int, check: Callable[[], None]) -> Routes | None:
        """Return all true routes with a reduced cost below `gap`, or None after `limit` paths."""
        network, size = self._network, self._network.size
        picks = np.flatnonzero(self._out + self._table[:size, -1] < gap)
        stops = np.column_stack([np.full_like(picks, size), picks]).astype(np.int16)
        waiting = [
            _Paths(stops, picks, network.capacity - network.weights[picks], self._out[picks])
        ]
        at_once, found = _CELLS_AT_ONCE // len(self._skips), []
        while waiting:
            check()
            paths = waiting.pop()
            if len(paths.cost) > at_once:
                waiting.append(paths.part(slice(at_once, None)))
                paths = paths.part(slice(at_once))
            closed = paths.stops[paths.cost + self._home[paths.stops[:, -1]] < gap]
            found.append(np.column_stack([closed, closed[:, 0]]))
            longer = self._extended(paths, gap)
            limit -= len(longer.cost)
            if limit < 0:
                return None
            if len(longer.cost):
                waiting.append(longer)
        return join_routes(found, size)

    def _extended(self, paths: _Paths, gap: float) -> _Paths:
        """Extend each path by every next stop from which it can still get home within the gap."""
        network, last = self._network, paths.stops[:, -1]
        cells = paths.place * (network.top + 1) + network.coarse(paths.room)
        onward = self._table.take(cells[:, None] + self._skips * (network.top + 1))
        onward += self._steps[last]
        path, skipped = np.nonzero(onward < (gap - paths.cost)[:, None])
        place = paths.place[path] + skipped + 1
        room = paths.room[path] - network.weights[place % network.size]
        true = (room >= 0) & (place - network.size < paths.stops[path, 1])
        path, skipped, place = path[true], skipped[true], place[true]
        stops = np.column_stack([paths.stops[path], (place % network.size).astype(np.int16)])
        return _Paths(stops, place, room[true], paths.cost[path] + self._steps[last[path], skipped])
