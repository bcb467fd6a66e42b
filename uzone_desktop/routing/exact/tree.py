"""The search tree of the proof.

A node is a region of the floor with some decisions about the trips. The one with the lowest bound
is relaxed in its corners, where enumeration closes a small gap. If a gap is left, the first of
these that applies is done:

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

from uzone_desktop.model import Ending, Point
from uzone_desktop.routing.exact.branching import branches
from uzone_desktop.routing.exact.cuts import Cut, CutKind
from uzone_desktop.routing.exact.master import WarmStart
from uzone_desktop.routing.exact.pool import RoutePool
from uzone_desktop.routing.exact.pricing import Network
from uzone_desktop.routing.exact.regions import Region, regions_around
from uzone_desktop.routing.exact.relaxation import Relaxation
from uzone_desktop.routing.exact.routes import Routes, distinct_routes, join_routes, routes_of
from uzone_desktop.routing.run import Interrupted, Run
from uzone_desktop.routing.tours import Tours

_TANGENT_SHARE = 0.5  # of the gap
_MOST_PATHS = 600_000  # followed to list the routes of one corner
_LISTING_RETRY = 0.75  # of the gap at which listing last failed
_MOST_NODES = 10_000  # waiting at once


@dataclass(frozen=True)
class ProofNode:
    region: Region
    corners: list[Point]  # those not yet ruled out
    bound: float = 0.0
    start: WarmStart | None = None
    decisions: tuple[Cut, ...] = ()
    pool: RoutePool | None = None


class ProofTree:
    def __init__(self, run: Run, after_programme: Callable[[Relaxation], None]) -> None:
        self._run, self._ring = run, run.ring
        self._after_programme = after_programme
        self._waiting: list[tuple[float, int, ProofNode]] = []
        self._arrivals = count()
        self._unlistable_gap = math.inf
        self._starts = {run.depot: _first_start(run)}  # by position, for nodes without a parent
        for region in regions_around(run.depot, run.ring, run.problem.zone.width):
            self._add(ProofNode(region, region.corners()))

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

    def _add(self, node: ProofNode) -> None:
        if len(self._waiting) >= _MOST_NODES:
            raise Interrupted(Ending.GAVE_UP)
        heapq.heappush(self._waiting, (node.bound, next(self._arrivals), node))

    def _open_corners(self, node: ProofNode) -> list[Relaxation]:
        source = node.pool or Network(self._ring, node.region.useful_steps(self._ring))
        start, relaxations = node.start, []
        for corner in node.corners:
            start = start or self._starts[min(self._starts, key=partial(math.dist, corner))]
            start = start._replace(cuts=list(dict.fromkeys([*node.decisions, *start.cuts])))
            relaxation = Relaxation(self._run, node.region.anchor, corner, source, start)
            relaxation.tighten(self._after_programme)
            relaxations.append(relaxation)
            start = relaxation.master.warm_start()
            if node.start is None and not relaxation.hopeless:
                self._starts[corner] = start
        return [relaxation for relaxation in relaxations if relaxation.gap > 0]

    def _children(self, node: ProofNode, corners: list[Relaxation]) -> list[ProofNode]:
        worst = min(corners, key=lambda corner: (not corner.hopeless, corner.bound))
        listed = [each.source.routes for each in corners if isinstance(each.source, RoutePool)]
        node = replace(
            node,
            corners=[relaxation.corner for relaxation in corners],
            bound=max(node.bound, min(corner.bound for corner in corners)),
            start=node.start if worst.hopeless else worst.master.warm_start(),
            pool=self._union(listed) if listed else None,
        )
        if worst.hopeless or worst.tangent_error > _TANGENT_SHARE * worst.gap:
            parts = node.region.parts()
            return [replace(node, region=part, corners=part.corners()) for part in parts]
        if not node.pool and (pool := self._listed(corners)):
            return [replace(node, pool=pool)]
        sides = branches(self._ring, worst, self._run.check)
        if not sides:
            # An integral solution with a gap: only numerical trouble can cause that.
            raise Interrupted(Ending.GAVE_UP)
        return [replace(node, decisions=(*node.decisions, side)) for side in sides]

    def _union(self, parts: list[Routes]) -> RoutePool:
        return RoutePool(distinct_routes(join_routes(parts, self._ring.size)), self._ring.size)

    def _listed(self, corners: list[Relaxation]) -> RoutePool | None:
        if max(corner.affordable for corner in corners) > _LISTING_RETRY * self._unlistable_gap:
            return None
        parts = []
        for corner in corners:
            if (pool := corner.listed(_MOST_PATHS)) is None:
                self._unlistable_gap = corner.affordable
                return None
            parts.append(pool.routes)
        return self._union(parts)


def _first_start(run: Run) -> WarmStart:
    """Return a warm start from the best plan.

    Each pick's dual is guessed as its share of a full trip there and back.
    """
    ring = run.ring
    duals = 2 * ring.depot_costs(run.depot).reach[:, 0] * ring.weights / ring.capacity
    routes = routes_of(Tours(ring, run.groups).walks(run.depot), ring.size)
    trips = Cut(CutKind.ENTRIES, tuple(range(ring.size)), low=ring.fewest_trips)
    return WarmStart(routes, duals + (run.total - duals.sum()) / ring.size, [trips])
