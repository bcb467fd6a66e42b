"""Route lengths by the paper's dynamic programme, for thousands of routes in one call.

A solver plans one route well. Batching and advice need only the lengths, but of a million variants.
So the paper's equation 2 is worked out here for many routes at once, and not through `tours`, which
holds one route's picks. A test holds the two to the same lengths.

Stillages are counted from 0 here. A note such as [order, pick] names the axes of an array.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from uzone_desktop.jobs import Job
from uzone_desktop.model import DepotRule, Settings, Zone
from uzone_desktop.model.weights import micrograms
from uzone_desktop.routing.ring import Floats, Ints

Lengths = NDArray[np.float32]

FINE_GRID = (49, 7)  # depot positions along and across the zone: close enough for a reported figure
COARSE_GRID = (7, 3)  # close enough to tell which of two placements is better
MOST_STARTS = 12  # all there are, unless every stretch of that many picks fits the cart
_TABLE_CELLS = 600_000  # in one table of trips: it stays in the cache, and Cancel stays prompt
_STEPS_A_PICK = 1500  # numpy's own work for each pick of a table, however few orders it holds
_WEIGHT_BITS = 48  # a pick is sorted as one number: its stillage above its weight


def depot_grid(rule: DepotRule, zone: Zone, counts: tuple[int, int] = FINE_GRID) -> Floats:
    """Return depot positions as [position, axis], evenly spread over what the rule allows."""
    positions = [
        (x, y)
        for low, high in rule.areas(zone)
        for x in np.unique(np.linspace(low.x, high.x, counts[0]))
        for y in np.unique(np.linspace(low.y, high.y, counts[1]))
    ]
    return np.array(positions)


def column_points(zone: Zone) -> Floats:
    """Return the columns' pick points as [column, axis], clockwise and without open floor."""
    return np.array([zone.pick_point(stack[0]) for stack in zone.stacks])


def columns_of(zone: Zone) -> Ints:
    """Return the index of each stillage's column."""
    heights = [len(stack) for stack in zone.stacks]
    return np.arange(len(heights)).repeat(heights)


def distances(points: Floats, others: Floats) -> Floats:
    """Return the metres from each of `points` to each of `others`."""
    between: Floats = np.linalg.norm(points[:, None] - others, axis=2)
    return between


class LengthEstimator:
    """Estimates how far it is to make some picks, from each of a few depot positions.

    Args:
        zone: Where the picks are.
        settings: The cart and the depot rule.
        job: `walks` raises `Cancelled` once this is cancelled.
        depots: The positions, by default a fine grid.
        most_starts: So many picks are tried as the start of the first trip. Fewer are quicker, and
            give slightly longer routes.
        count_steps: Is told how much work each table took.
    """

    def __init__(
        self,
        zone: Zone,
        settings: Settings,
        job: Job,
        depots: Floats | None = None,
        most_starts: int = MOST_STARTS,
        count_steps: Callable[[float], None] = lambda _steps: None,
    ) -> None:
        depots = depot_grid(settings.depot_rule, zone) if depots is None else depots
        points = column_points(zone)
        self.moving: Floats = np.hypot(*depots.T) / settings.depot_factor  # [position]
        self._between = distances(points, points).astype(np.float32)
        self._reach = distances(points, depots).astype(np.float32)
        self._columns, self._capacity = columns_of(zone), micrograms(settings.capacity)
        self._job, self._most_starts, self._count_steps = job, most_starts, count_steps

    def walks(self, stillages: Ints, weights: Ints) -> Lengths:
        """Return the metres of the trips as [order, position], without moving the depot.

        Args:
            stillages: As [order, pick], so all orders have the same number of picks.
            weights: In micrograms, as [order, pick].
        """
        size = stillages.shape[1]
        walks = np.empty((len(stillages), len(self.moving)), dtype=np.float32)
        spans = (np.sort(weights).cumsum(axis=1) <= self._capacity).sum(axis=1)
        for fits in (True, False):  # orders that fit one trip need no table
            alike = np.flatnonzero((spans == size) == fits)
            if not len(alike):
                continue
            cells = size * (1 if fits else int(spans[alike].max()))
            depots_at_once = min(walks.shape[1], max(1, _TABLE_CELLS // cells))
            at_once = max(1, _TABLE_CELLS // (cells * depots_at_once))
            for rows in np.split(alike, range(at_once, len(alike), at_once)):
                picks = np.sort(stillages[rows] << _WEIGHT_BITS | weights[rows]).T
                columns = self._columns[picks >> _WEIGHT_BITS]
                self._count_steps(size * _STEPS_A_PICK + len(rows) * cells * walks.shape[1])
                for first in self._job.each(range(0, walks.shape[1], depots_at_once)):
                    depots = slice(first, first + depots_at_once)
                    walks[rows, depots] = (
                        self._one_trip(columns, depots)
                        if fits
                        else self._several_trips(columns, picks & (1 << _WEIGHT_BITS) - 1, depots)
                    )
        return walks

    def _one_trip(self, columns: Ints, depots: slice) -> Lengths:
        """Return the metres of one trip as [order, position], from columns as [pick, order]."""
        edges = self._between[columns, np.roll(columns, 1, axis=0)][..., None]
        reach = self._reach[:, depots][columns]
        detours = reach + np.roll(reach, 1, axis=0) - edges
        lengths: Lengths = edges.sum(axis=0) + detours.min(axis=0)
        return lengths

    def _several_trips(self, columns: Ints, weights: Ints, depots: slice) -> Lengths:
        size = len(columns)
        longest = _longest_trips(weights, self._capacity)
        # Some trip starts inside the shortest stretch that is too heavy, so only those are tried.
        starts = min(int(longest.min(axis=0).max()), self._most_starts)
        turned = (longest.argmin(axis=0) + 1 + np.arange(size + starts - 1)[:, None]) % size
        columns, longest = (np.take_along_axis(each, turned, 0) for each in (columns, longest))
        reach = self._reach[:, depots][columns]
        # numpy is quick along the last axis only, so the longer of orders and positions goes there.
        orders_last = reach.shape[1] > reach.shape[2]
        if orders_last:
            reach = np.ascontiguousarray(reach.swapaxes(1, 2))
        trips = self._trips(columns, longest, reach, 1 if orders_last else 2)
        shortest = _shortest_split(trips, starts)
        return shortest.T if orders_last else shortest

    def _trips(self, columns: Ints, longest: Ints, reach: Lengths, depot_axis: int) -> Lengths:
        """Return the metres of every possible trip as [last pick, trip, ...], longest first."""
        span = int(longest.max())
        trips = np.empty((len(columns), span, *reach.shape[1:]), dtype=np.float32)
        trips[:, -1] = 2 * reach
        rows = columns * len(self._between)
        steps = self._between.take(rows[:-1] + columns[1:])
        detours = reach[:-1] + reach[1:] - np.expand_dims(steps, depot_axis)
        cheapest, path = np.full_like(reach, np.inf), np.zeros(columns.shape, dtype=np.float32)
        for extra in range(1, span):
            cheapest = np.minimum(cheapest[:-1], detours[extra - 1 :])
            path = path[:-1] + steps[extra - 1 :]
            path[longest[:-extra] <= extra] = np.inf
            chords = self._between.take(rows[:-extra] + columns[extra:])
            lengths = reach[:-extra] + reach[extra:]
            np.minimum(lengths, cheapest + np.expand_dims(chords, depot_axis), out=lengths)
            np.add(lengths, np.expand_dims(path, depot_axis), out=trips[extra:, -1 - extra])
        return trips


def _longest_trips(weights: Ints, capacity: int) -> Ints:
    """Return how many picks in a row fit the cart, as an array [first pick, order].

    No order here fits the cart as a whole.
    """
    size, twice = len(weights), np.concatenate([weights, weights])
    longest, loads = np.ones(weights.shape, dtype=np.int64), weights.copy()
    for extra in range(1, size):
        loads += twice[extra : extra + size]
        fitting = loads <= capacity
        if not fitting.any():
            break
        longest += fitting
    return longest


def _shortest_split(trips: Lengths, starts: int) -> Lengths:
    """Return the metres of the best split of the picks into trips, over all tried starts."""
    count, span = trips.shape[:2]
    size = count - starts + 1
    shortest = np.full(trips.shape[2:], np.inf, dtype=np.float32)
    stages = np.zeros((size + 1, *shortest.shape), dtype=np.float32)
    for start in range(starts):
        for made in range(1, size + 1):
            back = min(span, made)
            ways = stages[made - back : made] + trips[start + made - 1, -back:]
            np.minimum.reduce(ways, out=stages[made])
        np.minimum(shortest, stages[size], out=shortest)
    return shortest
