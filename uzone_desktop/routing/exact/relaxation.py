"""Finds the lower bound for one corner of a region, by column generation and cuts in turn.

The bound never rests on the linear solver's objective. It is worked out from the duals and the
least reduced cost of any route, which makes it true whatever the solver's tolerances.
"""

import math
from collections.abc import Callable

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.enumeration import PricedTrips, plans_below
from uzone_desktop.routing.exact.cuts import Cut, CutKind, Duals
from uzone_desktop.routing.exact.fractional import FractionalSolution
from uzone_desktop.routing.exact.master import Master, WarmStart
from uzone_desktop.routing.exact.pool import RoutePool
from uzone_desktop.routing.exact.pricing import Completions, Network
from uzone_desktop.routing.exact.routes import lengths
from uzone_desktop.routing.exact.separation import capacity_cuts, subset_row_cuts
from uzone_desktop.routing.ring import DepotCosts, Floats, Ring
from uzone_desktop.routing.run import Run

_ARTIFICIAL_COST = 10  # totals
_BOX_GROWTH = 3
_TAILING_OFF = 0.9  # cuts end when two rounds of them leave this much of the gap
_HOPELESS = 0.015  # of the total: cuts seldom make up for more
# Enumeration is tried with little effort while cuts still pay, and with more after that.
_FIRST_TRY = 0.01  # the gap, as a share of the total
_RETRY = 0.65  # of the gap at which it last failed
_PATHS_EARLY = 60_000
_NODES_EARLY = 8000
_NODES_LATE = 15_000
_BEAM = 300


class Relaxation:
    # These follow the latest solution of the master problem.
    solution: FractionalSolution
    cost: float  # of the solution, by tangents
    tangent_error: float  # what the solution truly costs beyond that
    duals: Duals
    _dual_bound: float

    def __init__(
        self, run: Run, anchor: Point, corner: Point, source: Network | RoutePool, start: WarmStart
    ) -> None:
        self._run, ring = run, run.ring
        self.corner, self.source = corner, source
        tangent, true = ring.tangent_costs(anchor, corner), ring.depot_costs(corner)
        self._arcs = _arcs(ring, tangent)
        self._moving = float(tangent.moving[0])
        self._arc_errors = _arcs(ring, true) - self._arcs
        self._moving_error = float(true.moving[0]) - self._moving
        self.master = Master(self._arcs, start, _ARTIFICIAL_COST * run.total)
        self.bound = -math.inf
        self.hopeless = False  # the tangents are so far off that only a smaller region will do
        # In some best plan no two trips could be joined, so on average they are over half full.
        self._most_trips = min(ring.size, 2 * int(ring.weights.sum()) // ring.capacity + 1)
        self._gap_to_try = _FIRST_TRY * run.total  # by enumeration

    @property
    def gap(self) -> float:
        """The metres that are left to prove. Zero or less means that this corner is proven."""
        return self._run.target - self.bound

    @property
    def affordable(self) -> float:
        """The reduced cost, by `duals`, that every route of a better plan stays below."""
        return self._run.target - self._dual_bound

    def tighten(self, after_programme: Callable[["Relaxation"], None]) -> None:
        """Raise the bound until the gap is closed or cuts no longer pay."""
        gaps = [math.inf, math.inf]
        while self._generate_routes(after_programme):
            self._offer_rounded()
            stalled = self.gap > gaps[-2] * _TAILING_OFF and not self.solution.is_integral()
            cuts = [] if self.gap <= 0 or stalled else self._violated_cuts()
            if self.gap > 0:
                self._try_to_close(last_chance=not cuts)
            if self.gap <= 0 or not cuts:
                return
            gaps.append(self.gap)
            self._run.count("cuts", len(cuts))
            self.master.add_cuts(cuts)

    def listed(self, most_paths: int) -> RoutePool | None:
        """Return all routes that a better plan could use in this corner, or None if too many."""
        if isinstance(self.source, RoutePool):
            return self.source
        completions = Completions(self.source, self.duals.arcs)
        routes = completions.routes_within(self.affordable, most_paths, self._run.check)
        if routes is None:
            return None
        self._run.count("listed_routes", len(routes))
        return RoutePool(routes, self._run.ring.size)

    def _generate_routes(self, after_programme: Callable[["Relaxation"], None]) -> bool:
        """Add routes until none is worth adding.

        Return False if the gap closed or the corner became `hopeless` before that.
        """
        while True:
            self._run.count("linear_programmes")
            cost, self.solution, self.duals, at_box = self.master.solve(self._run.check)
            errors = float(lengths(self.solution.routes, self._arc_errors) @ self.solution.values)
            self.cost, self.tangent_error = cost + self._moving, errors + self._moving_error
            routes, least = self.source.cheapest(self.duals)
            self._dual_bound = self._moving + self.duals.base + self._most_trips * least
            improved = self._dual_bound > self.bound
            self.bound = max(self.bound, self._dual_bound)
            after_programme(self)
            shortfall = self._run.target - self.cost
            self.hopeless = min(shortfall, self.tangent_error) > _HOPELESS * self._run.total
            if self.gap <= 0 or self.hopeless:
                return False
            added = self.master.add_routes(routes)
            self._run.count("routes", added)
            if not added and not at_box:
                return True
            if improved or not added:
                self.master.move_box(1 if added else _BOX_GROWTH)

    def _try_to_close(self, last_chance: bool) -> None:
        source = self.source
        if isinstance(source, RoutePool):
            self.source = source = source.within(self.duals, self.affordable)
            if last_chance:
                self._enumerate(source, _NODES_LATE, _BEAM)
                return
        if self.gap < self._gap_to_try:
            self._gap_to_try = _RETRY * self.gap
            pool = source if isinstance(source, RoutePool) else self.listed(_PATHS_EARLY)
            if pool and len(pool.routes) < _PATHS_EARLY:
                self._enumerate(pool, _NODES_EARLY)

    def _enumerate(self, pool: RoutePool, most_nodes: int, beam: int = 0) -> None:
        """Offer the best plan within the gap, and close the gap if all of them were enumerated."""
        run, reduced = self._run, pool.reduced_costs(self.duals)
        least, bound = reduced.min(initial=0), self.duals.bound_of_rest(run.ring)
        trips = PricedTrips(
            pool.members,
            lengths(pool.routes, self._arcs)[None],
            reduced[None] - least,
            lambda left, _positions: bound(left) + self._most_trips * least,
        )
        limit = np.array([run.target - self._moving])
        plans, complete = plans_below(trips, limit, most_nodes, run.check, beam)
        plans.offer_best(run)
        if complete:
            self.bound = max(self.bound, run.target)

    def _offer_rounded(self) -> None:
        run, groups = self._run, self.solution.rounded()
        if run.ring.fit(groups) and (run.offer(groups, self.corner) or self.solution.is_integral()):
            run.offer(groups)

    def _violated_cuts(self) -> list[Cut]:
        cuts = capacity_cuts(self._run.ring, self.solution)
        if isinstance(self.source, Network):
            return cuts
        stronger = [cut._replace(counts=CutKind.VISITS) for cut in cuts]
        return stronger + subset_row_cuts(self._run.ring, self.solution)


def _arcs(ring: Ring, costs: DepotCosts) -> Floats:
    arcs = np.zeros((ring.size + 1, ring.size + 1))
    arcs[:-1, :-1], arcs[:-1, -1:], arcs[-1:, :-1] = ring.distances, costs.reach, costs.reach.T
    return arcs
