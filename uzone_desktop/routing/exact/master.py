"""The master problem: take shares of the known routes so that every pick is made once.

The dual of a pick's row is what the pick is worth. Left alone, these worths swing wildly and column
generation crawls, above all with long trips. So they are tethered (du Merle and others, 1999): a
little of each pick may be bought just above its expected worth, or sold just below it. The tether
follows the best worths so far and is let out until it is slack, so it does not change the result.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.exact.blend import Blend
from uzone_desktop.routing.exact.cuts import Count, Cut, Prices, coefficients, membership
from uzone_desktop.routing.exact.linear_programme import LinearProgramme
from uzone_desktop.routing.exact.routes import Routes, distinct, joined, lengths, routes_of, visits
from uzone_desktop.routing.ring import Floats

_ZERO = 1e-7
_ROUTES_KEPT = 3  # for each pick
_TETHER_LENGTH = 0.05  # of the mean worth
_TETHER_STRENGTH = 0.1  # how much of a pick may be bought or sold


class Start(NamedTuple):
    """What a master problem begins with, usually taken over from a similar one."""

    routes: Routes
    worths: Floats
    cuts: Sequence[Cut] = ()


class Solution(NamedTuple):
    cost: float
    blend: Blend
    prices: Prices
    tethered: bool  # then the blend makes some picks a little more or less than once


class Master:
    """Rows are the picks, then the cuts. Columns are the tether, the overdraft, then the routes.

    It is never infeasible: the routes of one stop meet every cut but the upper limits on entries,
    and the overdraft lifts those, at a price.
    """

    def __init__(self, arcs: Floats, start: Start, overdraft_price: float) -> None:
        self._arcs = arcs
        self._picks = picks = len(arcs) - 1
        singles = routes_of([[pick] for pick in range(picks)], picks)
        self._routes = distinct(joined([singles, start.routes], picks))
        self._cuts = list(start.cuts)
        self._members = membership(self._cuts, picks)
        self._matrix = self._columns(self._routes)
        self._duals = start.worths
        self._tether = _TETHER_LENGTH * abs(start.worths).mean() + 0.001
        costs = np.concatenate(
            [self._tether_costs(), [overdraft_price], lengths(self._routes, arcs)]
        )
        trades = np.hstack([np.eye(picks), -np.eye(picks), np.zeros((picks, 1))])
        self._programme = LinearProgramme(
            costs,
            np.where(np.arange(len(costs)) < 2 * picks, _TETHER_STRENGTH, np.inf),
            np.hstack([np.vstack([trades, self._overdraft(self._cuts)]), self._matrix]),
            [(1, 1)] * picks + _limits(self._cuts),
        )

    @property
    def effort(self) -> float:
        """Roughly what solving and pricing once costs, in steps of the search."""
        return 2 + len(self._matrix) ** 2 / 700

    def add_routes(self, routes: Routes) -> int:
        """Adds those that are new, and returns their number."""
        known = len(self._routes)
        self._routes = distinct(joined([self._routes, routes], self._picks))
        routes = self._routes[known:]
        columns = self._columns(routes)
        self._programme.add_columns(lengths(routes, self._arcs), columns)
        self._matrix = np.hstack([self._matrix, columns])
        return len(routes)

    def add_cuts(self, cuts: Sequence[Cut]) -> None:
        members = membership(cuts, self._picks)
        rows = coefficients(cuts, members, self._routes)
        self._programme.add_rows(np.hstack([self._overdraft(cuts), rows]), _limits(cuts))
        self._cuts += cuts
        self._members = np.vstack([self._members, members])
        self._matrix = np.vstack([self._matrix, rows])

    def move_tether(self, lengthening: float = 1) -> None:
        """Centre it on the last solution's worths."""
        self._tether *= lengthening
        self._programme.set_first_costs(self._tether_costs())

    def solve(self, check: Callable[[], None]) -> Solution:
        cost, values, self._duals = self._programme.solve(check)
        shares = values[2 * self._picks + 1 :]
        blend = Blend(self._picks, self._routes[shares > _ZERO], shares[shares > _ZERO])
        return Solution(cost, blend, self._prices(), values[: 2 * self._picks].max() > _ZERO)

    def gains(self, cuts: Sequence[Cut], check: Callable[[], None]) -> list[float]:
        """How far each cut alone would raise the cost with these routes. Call this last."""
        cost, gains = self._programme.solve(check)[0], []
        rows = range(len(self._matrix), len(self._matrix) + len(cuts))
        self.add_cuts(cuts)
        for row in rows:
            self._programme.set_limits(row, -np.inf, np.inf)
        for row, cut in zip(rows, cuts, strict=True):
            self._programme.set_limits(row, cut.low, cut.high)
            gains.append(self._programme.solve(check)[0] - cost)
            self._programme.set_limits(row, -np.inf, np.inf)
        return gains

    def essence(self) -> Start:
        """The routes and cuts that mattered in the last solution."""
        worths, of_cuts = np.split(self._duals, [self._picks])
        reduced = lengths(self._routes, self._arcs) - np.einsum("r,rc", self._duals, self._matrix)
        kept = reduced.argsort(kind="stable")[: _ROUTES_KEPT * self._picks + len(self._cuts)]
        binding = [self._cuts[index] for index in np.flatnonzero(abs(of_cuts) > _ZERO)]
        return Start(self._routes[kept], worths, binding)

    def _columns(self, routes: Routes) -> Floats:
        counted = coefficients(self._cuts, self._members, routes)
        return np.vstack([visits(routes, self._picks), counted])

    def _tether_costs(self) -> Floats:
        worths = self._duals[: self._picks]
        return np.concatenate([self._tether + worths, self._tether - worths])

    def _overdraft(self, cuts: Sequence[Cut]) -> Floats:
        """These cuts' rows, up to the first route."""
        rows = np.zeros((len(cuts), 2 * self._picks + 1))
        rows[:, -1] = [-(cut.counts is Count.ENTRIES and cut.high < np.inf) for cut in cuts]
        return rows

    def _prices(self) -> Prices:
        """Any duals of the right sign give a true bound, however inexact the solver was."""
        worths, of_cuts = np.split(self._duals, [self._picks])
        base, on_entries, others = float(worths.sum()), [], []
        for index, (cut, dual) in enumerate(zip(self._cuts, of_cuts.tolist(), strict=True)):
            limit = cut.low if dual > 0 else cut.high
            if abs(dual) > _ZERO and abs(limit) < np.inf:
                base += dual * limit
                if cut.counts is Count.ENTRIES:
                    on_entries.append(index)
                else:
                    others.append((cut, dual))
        inside = self._members[on_entries]
        entering = np.einsum("cf,ct->ft", ~inside * of_cuts[on_entries, None], inside * 1.0)
        return Prices(base, self._arcs - np.append(worths, 0.0) - entering, others)


def _limits(cuts: Sequence[Cut]) -> list[tuple[float, float]]:
    return [(cut.low, cut.high) for cut in cuts]
