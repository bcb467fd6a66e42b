"""The master problem: take shares of the known routes so that every pick is made once."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.exact.cuts import Count, Cut, Prices, coefficients, membership
from uzone_desktop.routing.exact.linear_programme import LinearProgramme
from uzone_desktop.routing.exact.routes import (
    Routes,
    distinct,
    doubts,
    edge_flows,
    joined,
    lengths,
    routes_of,
    visits,
    walks_of,
)
from uzone_desktop.routing.ring import Floats

_ZERO = 1e-7
_ROUTES_KEPT = 3  # for each pick


class Blend(NamedTuple):
    """A fractional plan."""

    routes: Routes
    shares: Floats
    cost: float

    def is_whole(self) -> bool:
        """Whether every edge is walked fully or not at all. Routes may still be overloaded."""
        flows = edge_flows(self.routes, self.shares, int(self.routes[0, 0]))
        return not doubts(flows).any()

    def rounded(self) -> list[list[int]]:
        """Each pick goes to the route with the largest share that stops there."""
        groups, made = [], set[int]()
        for walk in walks_of(self.routes[(-self.shares).argsort(kind="stable")]):
            groups.append(sorted(set(walk) - made))
            made.update(walk)
        return [group for group in groups if group]


class Start(NamedTuple):
    """What a master problem begins with, usually taken over from a similar one."""

    routes: Routes
    cuts: Sequence[Cut] = ()


class Master:
    """Rows are the picks and then the cuts. Columns are the overdraft and then the routes.

    It is never infeasible: the routes of one stop meet every cut but the upper limits on entries,
    and the overdraft lifts those, at a price.
    """

    def __init__(self, arcs: Floats, start: Start, overdraft_price: float) -> None:
        self._arcs = arcs
        self._picks = picks = len(arcs) - 1
        singles = routes_of([[pick] for pick in range(picks)], picks)
        self.routes = distinct(joined([singles, start.routes], picks))
        self.cuts = list(start.cuts)
        self._members = membership(self.cuts, picks)
        self._matrix = self._columns(self.routes)
        overdraft = np.concatenate([np.zeros(picks), _overdraft(self.cuts)])
        self._programme = LinearProgramme(
            np.append(overdraft_price, lengths(self.routes, arcs)),
            np.column_stack([overdraft, self._matrix]),
            [(1, 1)] * picks + _limits(self.cuts),
        )
        self._overdraft_price = overdraft_price
        self._duals = np.zeros(len(overdraft))

    @property
    def effort(self) -> float:
        """Roughly what solving and pricing once costs, in steps of the search."""
        return 2 + len(self._matrix) ** 2 / 700

    def add_routes(self, routes: Routes) -> int:
        """Adds those that are new, and returns their number."""
        known = len(self.routes)
        self.routes = distinct(joined([self.routes, routes], self._picks))
        routes = self.routes[known:]
        columns = self._columns(routes)
        self._programme.add_columns(lengths(routes, self._arcs), columns)
        self._matrix = np.hstack([self._matrix, columns])
        return len(routes)

    def add_cuts(self, cuts: Sequence[Cut]) -> None:
        members = membership(cuts, self._picks)
        rows = coefficients(cuts, members, self.routes)
        self._programme.add_rows(np.column_stack([_overdraft(cuts), rows]), _limits(cuts))
        self.cuts += cuts
        self._members = np.vstack([self._members, members])
        self._matrix = np.vstack([self._matrix, rows])

    def solve(self, check: Callable[[], None]) -> tuple[Blend, Prices]:
        values, self._duals = self._programme.solve(check)
        used = np.flatnonzero(values[1:] > _ZERO)
        routes, shares = self.routes[used], values[1:][used]
        cost = lengths(routes, self._arcs) @ shares + values[0] * self._overdraft_price
        return Blend(routes, shares, float(cost)), self._prices()

    def costs_with(self, cuts: Sequence[Cut], check: Callable[[], None]) -> list[float]:
        """What each cut alone would raise the cost to, if no routes were added."""
        first_row = self._picks + len(self.cuts)
        self.add_cuts([Cut(cut.counts, cut.picks, high=1e6) for cut in cuts])
        costs = []
        for row, cut in enumerate(cuts, first_row):
            self._programme.set_limits(row, cut.low, cut.high)
            costs.append(self.solve(check)[0].cost)
            self._programme.set_limits(row, -np.inf, 1e6)
        return costs

    def essence(self) -> Start:
        """The routes and cuts that mattered in the last solution."""
        duals = self._duals
        matrix = self._matrix[: len(duals)]
        reduced = lengths(self.routes, self._arcs) - np.einsum("r,rc->c", duals, matrix)
        kept = reduced.argsort(kind="stable")[: _ROUTES_KEPT * self._picks + len(self.cuts)]
        binding = np.flatnonzero(abs(duals[self._picks :]) > _ZERO)
        return Start(self.routes[kept], [self.cuts[index] for index in binding])

    def _columns(self, routes: Routes) -> Floats:
        counted = coefficients(self.cuts, self._members, routes)
        return np.vstack([visits(routes, self._picks), counted])

    def _prices(self) -> Prices:
        """Any duals of the right sign give a true bound, however inexact the solver was."""
        of_picks, of_cuts = np.split(self._duals, [self._picks])
        base, arcs, others = of_picks.sum(), self._arcs - np.append(of_picks, 0.0), []
        for index in np.flatnonzero(abs(of_cuts) > _ZERO):
            cut, dual, inside = self.cuts[index], of_cuts[index], self._members[index]
            limit = cut.low if dual > 0 else cut.high
            if np.isinf(limit):
                continue
            base += dual * limit
            if cut.counts is Count.ENTRIES:
                arcs -= (inside[:, None] < inside) * dual
            else:
                others.append((cut, dual))
        return Prices(float(base), arcs, others)


def _limits(cuts: Sequence[Cut]) -> list[tuple[float, float]]:
    return [(cut.low, cut.high) for cut in cuts]


def _overdraft(cuts: Sequence[Cut]) -> Floats:
    return np.array([-1.0 * (cut.counts is Count.ENTRIES and cut.high < np.inf) for cut in cuts])
