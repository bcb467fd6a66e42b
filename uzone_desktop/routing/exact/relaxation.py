"""The lower bound for one corner of a region: column generation and cuts, turn by turn.

The bound never rests on the linear solver's objective. It is worked out from the duals and the
least reduced cost of any route, which makes it true whatever the solver's tolerances.
"""

import math
from collections.abc import Callable

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.exact.blend import Blend
from uzone_desktop.routing.exact.cuts import Count, Cut, Prices
from uzone_desktop.routing.exact.master import Master, Start
from uzone_desktop.routing.exact.pool import Pool
from uzone_desktop.routing.exact.pricing import Network
from uzone_desktop.routing.exact.routes import lengths
from uzone_desktop.routing.exact.separation import capacity_cuts, subset_row_cuts
from uzone_desktop.routing.ring import DepotCosts, Floats, Ring
from uzone_desktop.routing.run import Run

_OVERDRAFT_PRICE = 10  # totals
_LETTING_OUT = 3
_TAILING_OFF = 0.94  # cuts end when two rounds of them leave this much of the gap
_HOPELESS = 0.015  # of the total: cuts seldom make up for more


class Relaxation:
    # These follow the latest solution of the master problem.
    blend: Blend
    cost: float  # of the blend, by tangents
    tangent_error: float  # what the blend truly costs beyond that
    prices: Prices
    _bound_by_prices: float

    def __init__(
        self, run: Run, anchor: Point, corner: Point, source: Network | Pool, start: Start
    ) -> None:
        self._run, ring = run, run.ring
        self.corner, self.source = corner, source
        tangent, true = ring.tangent_costs(anchor, corner), ring.depot_costs(corner)
        arcs = _arcs(ring, tangent)
        self._moving = float(tangent.moving[0])
        self._arc_errors = _arcs(ring, true) - arcs
        self._moving_error = float(true.moving[0]) - self._moving
        self.master = Master(arcs, start, _OVERDRAFT_PRICE * run.total)
        self.bound = -math.inf
        self.hopeless = False  # the tangents are so far off that only a smaller region will do
        # In some best plan no two trips could be joined, so on average they are over half full.
        self._most_trips = min(ring.size, 2 * int(ring.weights.sum()) // ring.capacity + 1)

    @property
    def gap(self) -> float:
        """What is left to prove; nothing, if this is zero or less."""
        return self._run.target - self.bound

    @property
    def affordable(self) -> float:
        """No better plan has a route whose reduced cost, by `prices`, is this high."""
        return self._run.target - self._bound_by_prices

    def tighten(self, after_programme: Callable[["Relaxation"], None]) -> None:
        """Raise the bound until the gap is closed or cuts no longer pay."""
        gaps = [math.inf, math.inf]
        while self._generate_routes(after_programme):
            self._offer_rounded()
            stalled = self.gap > gaps[-2] * _TAILING_OFF and not self.blend.is_whole()
            if self.gap <= 0 or stalled or not (cuts := self._violated_cuts()):
                return
            gaps.append(self.gap)
            self._run.count("cuts", len(cuts))
            self.master.add_cuts(cuts)

    def _generate_routes(self, after_programme: Callable[["Relaxation"], None]) -> bool:
        """Until none is worth adding. False if the corner was settled before that."""
        while True:
            self._run.count("linear_programmes")
            cost, self.blend, self.prices, tethered = self.master.solve(self._run.check)
            errors = float(lengths(self.blend.routes, self._arc_errors) @ self.blend.shares)
            self.cost, self.tangent_error = cost + self._moving, errors + self._moving_error
            routes, least = self.source.cheapest(self.prices)
            self._bound_by_prices = self._moving + self.prices.base + self._most_trips * least
            improved = self._bound_by_prices > self.bound
            self.bound = max(self.bound, self._bound_by_prices)
            after_programme(self)
            shortfall = self._run.target - self.cost
            self.hopeless = min(shortfall, self.tangent_error) > _HOPELESS * self._run.total
            if self.gap <= 0 or self.hopeless:
                return False
            added = self.master.add_routes(routes)
            self._run.count("routes", added)
            if not added and not tethered:
                return True
            if improved or not added:
                self.master.move_tether(1 if added else _LETTING_OUT)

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
    arcs = np.zeros((ring.size + 1, ring.size + 1))
    arcs[:-1, :-1], arcs[:-1, -1:], arcs[-1:, :-1] = ring.distances, costs.reach, costs.reach.T
    return arcs
