"""The search tree of the proof.

A node is a region of the floor with some decisions about the trips. The one with the lowest bound
is relaxed in its corners. If a gap is left, the first of these that applies is done:

1. The tangents cause much of the gap: cut the region up.
2. Few enough routes could be in a better plan: list them, and go on with stronger cuts.
3. Branch on the trips.
"""

import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import count

import numpy as np

from uzone_desktop.model import Ending, Point
from uzone_desktop.routing.exact.branching import branches
from uzone_desktop.routing.exact.cuts import Count, Cut
from uzone_desktop.routing.exact.master import Start
from uzone_desktop.routing.exact.pool import Pool
from uzone_desktop.routing.exact.pricing import Completions, Network
from uzone_desktop.routing.exact.regions import Region, regions_around
from uzone_desktop.routing.exact.relaxation import Relaxation
from uzone_desktop.routing.exact.routes import distinct, joined, routes_of
from uzone_desktop.routing.exact.separation import trips_needed
from uzone_desktop.routing.run import Interrupted, Run
from uzone_desktop.routing.tours import Tours

_TANGENT_SHARE = 0.5  # of the gap
_MOST_PATHS = 200_000  # followed to list the routes of one corner
_LISTING_RETRY = 0.75  # of the gap at which listing last failed
_POOL_SHRINKAGE = 0.7  # until then, children share their parent's pool
_MOST_NODES = 10_000  # waiting at once


@dataclass(frozen=True)
class Node:
    region: Region
    corners: list[Point]  # those not yet ruled out
    bound: float = 0.0
    start: Start | None = None
    decisions: tuple[Cut, ...] = ()
    pool: Pool | None = None


class Tree:
    def __init__(self, run: Run, after_programme: Callable[[Relaxation], None]) -> None:
        self._run, self._ring = run, run.ring
        self._after_programme = after_programme
        self._waiting: list[tuple[float, int, Node]] = []
        self._arrivals = count()
        self._unlistable_gap = math.inf
        self._starts = {run.depot: _first_start(run)}  # by position, for nodes without a parent
        for region in regions_around(run.depot, run.ring, run.problem.zone.width):
            self._add(Node(region, region.corners()))

    def grow(self) -> None:
        """Work on the node with the lowest bound."""
        node = heapq.heappop(self._waiting)[-1]
        self._run.count("nodes")
        if open_corners := self._open_corners(node):
            for child in self._children(node, open_corners):
                self._add(child)
        cutoff = self._run.target
        if not self._waiting or self._waiting[0][0] >= cutoff:
            self._run.raise_bound(max(cutoff, 0.0))
        elif self._waiting[0][0] > 0:
            self._run.raise_bound(self._waiting[0][0])

    def _add(self, node: Node) -> None:
        if len(self._waiting) >= _MOST_NODES:
            raise Interrupted(Ending.GAVE_UP)
        heapq.heappush(self._waiting, (node.bound, next(self._arrivals), node))

    def _open_corners(self, node: Node) -> list[Relaxation]:
        source = node.pool or Network(self._ring, node.region.useful_steps(self._ring))
        start, relaxations = node.start, []
        for corner in node.corners:
            start = start or self._starts[min(self._starts, key=partial(math.dist, corner))]
            start = start._replace(cuts=list(dict.fromkeys([*node.decisions, *start.cuts])))
            relaxation = Relaxation(self._run, node.region.anchor, corner, source, start)
            relaxation.tighten(self._after_programme)
            relaxations.append(relaxation)
            start = relaxation.master.essence()
            if node.start is None and not relaxation.hopeless:
                self._starts[corner] = start
        return [relaxation for relaxation in relaxations if relaxation.gap > 0]

    def _children(self, node: Node, corners: list[Relaxation]) -> list[Node]:
        worst = min(corners, key=lambda corner: (not corner.hopeless, corner.bound))
        node = replace(
            node,
            corners=[relaxation.corner for relaxation in corners],
            bound=max(node.bound, min(corner.bound for corner in corners)),
            start=node.start if worst.hopeless else worst.master.essence(),
            pool=node.pool and self._shrunk(node.pool, corners),
        )
        if worst.hopeless or worst.tangent_error > _TANGENT_SHARE * worst.gap:
            parts = node.region.parts()
            return [replace(node, region=part, corners=part.corners()) for part in parts]
        if isinstance(worst.source, Network) and (pool := self._listed(worst.source, corners)):
            return [replace(node, pool=pool)]
        sides = branches(self._ring, worst, self._run.check)
        if not sides:
            # A whole plan with a gap: only numerical trouble can cause that.
            raise Interrupted(Ending.GAVE_UP)
        return [replace(node, decisions=(*node.decisions, side)) for side in sides]

    def _shrunk(self, pool: Pool, corners: list[Relaxation]) -> Pool:
        needed = np.any([pool.reduced_costs(c.prices) < c.affordable for c in corners], axis=0)
        worthwhile = needed.sum() < _POOL_SHRINKAGE * len(needed)
        return Pool(pool.routes[needed], self._ring.size) if worthwhile else pool

    def _listed(self, network: Network, corners: list[Relaxation]) -> Pool | None:
        if max(corner.affordable for corner in corners) > _LISTING_RETRY * self._unlistable_gap:
            return None
        parts = []
        for corner in corners:
            completions = Completions(network, corner.prices.arcs)
            routes = completions.routes_within(corner.affordable, _MOST_PATHS, self._run.check)
            if routes is None:
                self._unlistable_gap = corner.affordable
                return None
            parts.append(routes)
        self._run.count("listed_routes", sum(map(len, parts)))
        return Pool(distinct(joined(parts, self._ring.size)), self._ring.size)


def _first_start(run: Run) -> Start:
    """The best plan, with a guess at each pick's worth: its part of a full trip there and back."""
    ring = run.ring
    worths = 2 * ring.depot_costs(run.depot).reach[:, 0] * ring.weights / ring.capacity
    routes = routes_of(Tours(ring, run.groups).walks(run.depot), ring.size)
    fewest_trips = int(trips_needed(ring, ring.weights.sum()))
    trips = Cut(Count.ENTRIES, tuple(range(ring.size)), low=fewest_trips)
    return Start(routes, worths + (run.total - worths.sum()) / ring.size, [trips])
