"""Enumerates the ways to share the picks out among trips, pruned by reduced costs."""

from collections.abc import Callable

import numpy as np

from uzone_desktop.routing.ring import Floats, Ints, Ring
from uzone_desktop.routing.small.duals import Duals
from uzone_desktop.routing.small.subsets import Subsets

_MOST_BRANCHES = 1_500_000  # tried for one trip of all the plans
_MOST_PLANS = 20_000


class Partitions:
    """A plan's total is its position's bound, its trips' reduced costs and any surplus of trips."""

    def __init__(self, ring: Ring, trips: Subsets, duals: Duals, moving: Floats) -> None:
        self._ring, self._trips, self._duals = ring, trips, duals
        self._bounds = moving + duals.of_picks.sum(axis=1) + ring.fewest_trips * duals.of_trips
        self.bound = float(self._bounds.min())

    def below(self, limit: float, check: Callable[[], None]) -> Ints | None:
        """[plan, trip]: all with a total below `limit` somewhere, filled up with -1.

        None if there are too many. Each plan is made once, by always adding a trip for its first
        open pick.
        """
        ring, trips, duals = self._ring, self._trips, self._duals
        slack = limit - self._bounds
        # The affordable trips, sorted by position, first pick and reduced cost in one key.
        at, trip = np.nonzero(duals.reduced_costs < slack[:, None])
        costs, scale = duals.reduced_costs[at, trip], max(slack.max(), 0) + 1
        keys = (at * ring.size + _first_pick(trips.masks[trip])) * scale + costs
        order = keys.argsort()
        keys, trip, costs = keys[order], trip[order], costs[order]
        masks = trips.masks[trip]

        at = np.flatnonzero(slack > 0)
        slack, chosen = slack[at], np.empty((len(at), 0), dtype=np.int64)
        left, weight = np.full(len(at), (1 << ring.size) - 1), np.full(len(at), ring.weights.sum())
        plans = []
        while len(at):
            check()
            base = (at * ring.size + _first_pick(left)) * scale
            starts = keys.searchsorted(base)
            counts = keys.searchsorted(base + slack) - starts
            if counts.sum() > _MOST_BRANCHES:
                return None
            branch = np.arange(counts.sum()) + (starts + counts - counts.cumsum()).repeat(counts)
            fitting = (masks[branch] & (~left).repeat(counts) == 0).nonzero()[0]
            path, branch = np.arange(len(at)).repeat(counts)[fitting], branch[fitting]
            at, left = at[path], left[path] ^ masks[branch]
            needed, weight = (
                ring.trips_needed(weight)[path],
                weight[path] - trips.weights[trip[branch]],
            )
            surplus = 1 + ring.trips_needed(weight) * (left > 0) - needed
            slack = slack[path] - costs[branch] - surplus * duals.of_trips[at]
            chosen = np.column_stack([chosen[path], trip[branch]])
            plans.append(chosen[(slack > 0) & (left == 0)])
            going = (slack > 0) & (left > 0)
            at, left, weight, slack, chosen = (a[going] for a in (at, left, weight, slack, chosen))
        return _padded(plans)


def _first_pick(masks: Ints) -> Ints:
    firsts: Ints = np.bitwise_count((masks & -masks) - 1).astype(np.int64)
    return firsts


def _padded(plans: list[Ints]) -> Ints | None:
    """Without the repeats of a plan that is short enough at several positions."""
    distinct = sorted({tuple(plan) for part in plans for plan in part[: _MOST_PLANS + 1].tolist()})
    if sum(map(len, plans)) > _MOST_PLANS:
        return None
    width = max(map(len, distinct), default=0)
    return np.array([plan + (-1,) * (width - len(plan)) for plan in distinct], dtype=np.int64)
