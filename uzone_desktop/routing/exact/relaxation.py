"""The lower bound for one corner of a region: column generation and cuts, turn by turn.

The bound never rests on the linear solver's objective. It is worked out from the duals and the
least reduced cost of any route, which makes it true whatever the solver's tolerances.
"""

import math
from collections.abc import Callable

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.exact.cuts import Count, Cut, Prices
from uzone_desktop.routing.exact.master import Blend, Master, Start
from uzone_desktop.routing.exact.pool import Pool
from uzone_desktop.routing.exact.pricing import Network
from uzone_desktop.routing.exact.routes import lengths
from uzone_desktop.routing.exact.separation import capacity_cuts, subset_row_cuts
from uzone_desktop.routing.ring import DepotCosts, Floats, Ring
from uzone_desktop.routing.run import Run

SLACK = 0.002  # metres: plans that gain less than this are not looked for
_OVERDRAFT_PRICE = 10  # totals
_TAILING_OFF = 0.94  # cuts end when two rounds of them leave this much of the gap


class Relaxation:
    blend: Blend
    prices: Prices

    def __init__(
        self, run: Run, near: Point, corner: Point, source: Network | Pool, start: Start
    ) -> None:
        self._run, ring = run, run.ring
        self.corner, self.source = corner, source
        costs = ring.tangent_costs(near, corner)
        self._arcs, self._moving = _arcs(ring, costs), float(costs.moving[0])
        self.master = Master(self._arcs, start, _OVERDRAFT_PRICE * run.total)
        self.bound = -math.inf
        self._latest_bound = -math.inf  # by `prices` alone
        # In some best plan no two trips could be joined, so on average they are over half full.
        self._most_trips = min(ring.size, 2 * int(ring.weights.sum()) // ring.capacity + 1)

    @property
    def gap(self) -> float:
        """What is left to prove; nothing, if this is zero or less."""
        return self._run.total - SLACK - self.bound

    @property
    def affordable(self) -> float:
        """No better plan has a route whose reduced cost, by `prices`, is this high."""
        return self._run.total - SLACK - self._latest_bound

    def tangent_error(self) -> float:
        """How much the fractional plan gains from the tangents."""
        costs = self._run.ring.depot_costs(self.corner)
        errors = lengths(self.blend.routes, _arcs(self._run.ring, costs) - self._arcs)
        return float(errors @ self.blend.shares + costs.moving[0] - self._moving)

    def tighten(self, after_programme: Callable[["Relaxation"], None]) -> None:
        """Raise the bound until the gap is closed or cuts no longer pay."""
        gaps = [math.inf, math.inf]
        while True:
            self._generate_routes(after_programme)
            if self.gap > 0:
                self._offer_rounded()
            stalled = self.gap > gaps[-2] * _TAILING_OFF and not self.blend.is_whole()
            if self.gap <= 0 or stalled or not (cuts := self._violated_cuts()):
                return
            gaps.append(self.gap)
            self._run.count("cuts", len(cuts))
            self.master.add_cuts(cuts)

    def _generate_routes(self, after_programme: Callable[["Relaxation"], None]) -> None:
        while True:
            self._run.count("linear_programmes")
            self.blend, self.prices = self.master.solve(self._run.check)
            routes, least = self.source.cheapest(self.prices)
            self._latest_bound = self._moving + self.prices.base + self._most_trips * min(0, least)
            self.bound = max(self.bound, self._latest_bound)
            after_programme(self)
            if self.gap <= 0 or not (added := self.master.add_routes(routes)):
                return
            self._run.count("routes", added)

    def _offer_rounded(self) -> None:
        run, groups = self._run, self.blend.rounded()
        fits = all(run.ring.weights[group].sum() <= run.ring.capacity for group in groups)
        if fits and (run.offer(groups, self.corner) or self.blend.is_whole()):
            run.offer(groups)

    def _violated_cuts(self) -> list[Cut]:
        cuts = capacity_cuts(self._run.ring, self.blend)
        if isinstance(self.source, Network):
            return cuts
        stronger = [cut._replace(counts=Count.VISITS) for cut in cuts]
        return stronger + subset_row_cuts(self._run.ring, self.blend)


def _arcs(ring: Ring, costs: DepotCosts) -> Floats:
    return np.block([[ring.distances, costs.reach], [costs.reach.T, 0.0]])
