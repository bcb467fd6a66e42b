"""The master problem: take fractions of the known routes so that every pick is made once.

Left alone, the picks' duals swing wildly and column generation crawls, above all with long trips.
So they are stabilised by a box (du Merle and others, 1999): a little of each pick may be bought at
the top of its dual's box, or sold at the bottom. The box follows the best duals so far and grows
until they lie inside it, so it does not change the result.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.exact.cuts import Cut, CutKind, Duals, coefficients, membership
from uzone_desktop.routing.exact.fractional import FractionalSolution
from uzone_desktop.routing.exact.routes import (
    Routes,
    distinct_routes,
    join_routes,
    lengths,
    routes_of,
    visits,
)
from uzone_desktop.routing.linear_programme import LinearProgramme
from uzone_desktop.routing.ring import Floats

_ZERO = 1e-7
_ROUTES_KEPT = 3  # for each pick
_BOX_RADIUS = 0.05  # of the mean dual
_BOX_PENALTY = 0.1  # how much of a pick may be bought or sold


class WarmStart(NamedTuple):
    """The routes, duals and cuts that a master problem begins with, usually from a similar one."""

    routes: Routes
    duals: Floats  # of the picks: the centre of the box
    cuts: Sequence[Cut] = ()


class Optimum(NamedTuple):
    cost: float
    solution: FractionalSolution
    duals: Duals
    at_box: bool  # then the solution makes some picks a little more or less than once


class Master:
    """The linear programme over the known routes.

    Rows are the picks, then the cuts. Columns are the box, an artificial variable, then the routes.

    It is never infeasible: the routes of one stop meet every cut but the upper limits on entries,
    and the artificial variable lifts those, at a cost.
    """

    def __init__(self, arcs: Floats, start: WarmStart, artificial_cost: float) -> None:
        self._arcs = arcs
        self._picks = picks = len(arcs) - 1
        singles = routes_of([[pick] for pick in range(picks)], picks)
        self._routes = distinct_routes(join_routes([singles, start.routes], picks))
        self._cuts = list(start.cuts)
        self._members = membership(self._cuts, picks)
        self._matrix = self._columns(self._routes)
        self._duals = start.duals
        self._radius = _BOX_RADIUS * abs(start.duals).mean() + 0.001
        costs = np.concatenate([self._box_costs(), [artificial_cost], lengths(self._routes, arcs)])
        trades = np.hstack([np.eye(picks), -np.eye(picks), np.zeros((picks, 1))])
        self._programme = LinearProgramme(
            costs,
            np.where(np.arange(len(costs)) < 2 * picks, _BOX_PENALTY, np.inf),
            np.hstack([np.vstack([trades, self._artificial(self._cuts)]), self._matrix]),
            [(1, 1)] * picks + _limits(self._cuts),
        )

    @property
    def effort(self) -> float:
        """The approximate cost of solving and pricing once, in steps of the search."""
        return 2 + len(self._matrix) ** 2 / 700

    def add_routes(self, routes: Routes) -> int:
        """Add the routes that are new, and return their number."""
        if not len(routes):
            return 0
        known = len(self._routes)
        self._routes = distinct_routes(join_routes([self._routes, routes], self._picks))
        routes = self._routes[known:]
        columns = self._columns(routes)
        self._programme.add_columns(lengths(routes, self._arcs), columns)
        self._matrix = np.hstack([self._matrix, columns])
        return len(routes)

    def add_cuts(self, cuts: Sequence[Cut]) -> None:
        members = membership(cuts, self._picks)
        rows = coefficients(cuts, members, self._routes)
        self._programme.add_rows(np.hstack([self._artificial(cuts), rows]), _limits(cuts))
        self._cuts += cuts
        self._members = np.vstack([self._members, members])
        self._matrix = np.vstack([self._matrix, rows])

    def move_box(self, growth: float = 1) -> None:
        """Centre the box on the last solution's duals, and multiply its radius by `growth`."""
        self._radius *= growth
        self._programme.set_first_costs(self._box_costs())

    def solve(self, check: Callable[[], None]) -> Optimum:
        cost, values, self._duals = self._programme.solve(check)
        of_routes = values[2 * self._picks + 1 :]
        used = of_routes > _ZERO
        solution = FractionalSolution(self._picks, self._routes[used], of_routes[used])
        return Optimum(cost, solution, self._valid_duals(), values[: 2 * self._picks].max() > _ZERO)

    def gains(self, cuts: Sequence[Cut], check: Callable[[], None]) -> list[float]:
        """Return how far each cut alone would raise the cost with these routes. Call this last."""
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

    def warm_start(self) -> WarmStart:
        """Return the routes and cuts that mattered in the last solution."""
        of_picks, of_cuts = np.split(self._duals, [self._picks])
        reduced = lengths(self._routes, self._arcs) - np.einsum("r,rc", self._duals, self._matrix)
        kept = reduced.argsort(kind="stable")[: _ROUTES_KEPT * self._picks + len(self._cuts)]
        binding = [self._cuts[index] for index in np.flatnonzero(abs(of_cuts) > _ZERO)]
        return WarmStart(self._routes[kept], of_picks, binding)

    def _columns(self, routes: Routes) -> Floats:
        counted = coefficients(self._cuts, self._members, routes)
        return np.vstack([visits(routes, self._picks), counted])

    def _box_costs(self) -> Floats:
        centre = self._duals[: self._picks]
        return np.concatenate([self._radius + centre, self._radius - centre])

    def _artificial(self, cuts: Sequence[Cut]) -> Floats:
        """Return these cuts' rows for the columns before the first route."""
        rows = np.zeros((len(cuts), 2 * self._picks + 1))
        rows[:, -1] = [-(cut.counts is CutKind.ENTRIES and cut.high < np.inf) for cut in cuts]
        return rows

    def _valid_duals(self) -> Duals:
        """Return the last duals, without those of cuts that have the wrong sign.

        Any duals of the right sign give a true bound, however inexact the solver was.
        """
        of_picks, of_cuts = self._duals[: self._picks], self._duals[self._picks :]
        base, on_entries, binding = float(of_picks.sum()), [], []
        for index, (cut, dual) in enumerate(zip(self._cuts, of_cuts.tolist(), strict=True)):
            limit = cut.low if dual > 0 else cut.high
            if abs(dual) > _ZERO and abs(limit) < np.inf:
                base += dual * limit
                binding.append((cut, dual))
                if cut.counts is CutKind.ENTRIES:
                    on_entries.append(index)
        inside = self._members[on_entries]
        entering = np.einsum("cf,ct->ft", ~inside * of_cuts[on_entries, None], inside * 1.0)
        return Duals(base, self._arcs - np.append(of_picks, 0.0) - entering, of_picks, binding)


def _limits(cuts: Sequence[Cut]) -> list[tuple[float, float]]:
    return [(cut.low, cut.high) for cut in cuts]
