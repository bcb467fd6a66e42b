"""Proves a small order in a few milliseconds, by listing every trip that fits the cart.

1. The depot is tried on a lattice, at costs so lowered that they bound every position between.
2. The duals of set partitioning give each point a lower bound, and each trip a reduced cost.
3. Every plan within a gap of those bounds is enumerated, and the best gets its true depot.
4. If that plan is not within the gap itself, the gap grows.
"""

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.depot_search import better_positions, bounding_costs
from uzone_desktop.routing.dp import DynamicProgramme
from uzone_desktop.routing.ring import DepotCosts, Floats, Ints
from uzone_desktop.routing.run import Run
from uzone_desktop.routing.small.duals import partitioning_duals
from uzone_desktop.routing.small.partitions import Partitions
from uzone_desktop.routing.small.subsets import Subsets
from uzone_desktop.routing.tours import Tours

_MOST_PICKS = 24
_MOST_TRIPS = 60_000
_SPACING = 0.3  # of the zone's width, which sets how fast distances curve
_MOST_POINTS = 48
_FIRST_GAP = 0.02  # of the lowest bound
_GAP_GROWTH = 1.5
_LEAST_GAP = 0.01  # metres


def settle_small(run: Run) -> bool:
    """False if the order has too many trips, or too many plans near the best."""
    ring = run.ring
    if ring.fits_one_trip:
        run.offer([range(ring.size)])
        run.raise_bound(max(0.0, run.target))
        return True
    if ring.size <= _MOST_PICKS and (trips := Subsets.that_fit(ring, _MOST_TRIPS)):
        _enumerate(run, trips)
    return run.settled


def _enumerate(run: Run, trips: Subsets) -> None:
    ring = run.ring
    if not run.groups:  # in case time runs out
        depot = ring.areas[0].nearest(Point(*ring.points.mean(axis=0).tolist()))
        run.offer(DynamicProgramme(run).groups(depot), depot)
    costs = bounding_costs(ring, _SPACING * run.problem.zone.width, _MOST_POINTS)
    lengths = trips.lengths(costs.reach)
    duals = partitioning_duals(trips.members, lengths, ring.fewest_trips, run.check)
    partitions = Partitions(ring, trips, duals, costs.moving)
    run.count("listed_routes", len(lengths))
    gap = max(_FIRST_GAP * partitions.bound, _LEAST_GAP)
    while not run.settled:
        limit = min(partitions.bound + gap, run.target)
        if (plans := partitions.below(limit, run.check)) is None:
            return
        if len(plans):
            _offer_best(run, trips, plans)
        run.raise_bound(max(0.0, min(limit, run.target)))
        gap *= _GAP_GROWTH


def _offer_best(run: Run, trips: Subsets, plans: Ints) -> None:
    """`plans` is [plan, trip], filled up with -1."""
    used, plans = np.unique(np.vstack([plans, np.full_like(plans[0], -1)]), return_inverse=True)
    groups = trips.groups(used[1:])
    tours, plans = Tours(run.ring, groups), plans[:-1]

    def by_plan(costs: DepotCosts) -> Floats:
        run.check()
        lengths = np.vstack([costs.moving * 0, tours.lengths(costs.reach)])
        totals: Floats = sum(lengths.take(trip, axis=0) for trip in plans.T) + costs.moving
        return totals

    better = better_positions(run.ring, lambda costs: by_plan(costs).min(axis=0), to_beat=run.total)
    for depot in list(better)[-1:]:
        best = plans[by_plan(run.ring.depot_costs(depot)).round(9).argmin()]
        run.offer([groups[trip - 1] for trip in best if trip], depot)
