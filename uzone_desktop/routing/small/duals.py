"""Finds the duals of set partitioning for several depot positions, by a revised simplex.

With so few rows, handing thousands of columns to a linear solver for each position would take far
longer than solving. No proof rests on this being exact: the duals are made feasible afterwards.
"""

from collections.abc import Callable
from itertools import count
from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.ring import Flags, Floats, Ints, Singles

_PERTURBATION = 0.05  # of the right-hand sides, against degenerate pivots
_CLOSE_ENOUGH = 1.005  # a column's duals over its cost
_LEAST_COST = 1e-3  # metres, as pricing divides by it
_MOST_PIVOTS = 400
_STILL_WORTH_PIVOTING = 0.7  # with a smaller share of positions unsolved, the others are dropped


class PartitioningDuals(NamedTuple):
    """The duals at each position.

    A trip's length is the sum of its picks' duals, the dual of a trip, and its reduced cost.
    """

    of_picks: Floats  # [position, pick]
    of_trips: Floats  # [position], never negative
    reduced_costs: Floats  # [position, trip], never negative


def partitioning_duals(
    members: Flags, lengths: Floats, fewest_trips: int, check: Callable[[], None]
) -> PartitioningDuals:
    """Return duals that are feasible and nearly optimal.

    Args:
        members: [trip, pick]. Each pick's first trip is that pick alone.
        lengths: [trip, position]
        fewest_trips: The right-hand side of the one row that is not a pick's.
        check: Is called often, and may raise.
    """
    trips, picks = members.shape
    columns = np.ones((trips + 1, picks + 1), dtype=np.float32)
    columns[:trips, :-1], columns[trips] = members, [0] * picks + [-1]  # a surplus of trips
    costs = np.full((lengths.shape[1], trips + 1), _LEAST_COST, dtype=np.float32)
    costs[:, :trips] = lengths.T.clip(_LEAST_COST)
    demands = np.append(1 + _PERTURBATION * np.sqrt(np.arange(1, picks + 1) / picks), fewest_trips)
    basis = np.append(members.argmax(axis=0), trips)
    duals = _Simplex(columns, costs, demands, basis).solve(check)
    duals[~(abs(duals) < 1000 * costs.max())] = 0  # after numerical trouble
    np.maximum(duals[:, -1], 0, out=duals[:, -1])
    reduced = lengths.T - duals @ columns[:trips].T
    shortfall = reduced.min(axis=1, keepdims=True, initial=0)
    reduced -= shortfall * members.sum(axis=1)
    return PartitioningDuals(duals[:, :-1] + shortfall, duals[:, -1], reduced)


class _Simplex:
    """A revised simplex that pivots for all positions at once. Arrays are [position, ...]."""

    def __init__(self, columns: Singles, costs: Singles, demands: Floats, basis: Ints) -> None:
        self._columns, self._costs = columns, costs
        self._positions = np.arange(len(costs))
        inverse = np.linalg.inv(columns[basis].T.astype(float))
        self._duals: Floats = costs[:, basis].astype(float) @ inverse
        # The basis's inverse, and beside it the basic variables' values.
        self._tableau = np.tile(np.column_stack([inverse, inverse @ demands]), (len(costs), 1, 1))

    def solve(self, check: Callable[[], None]) -> Floats:
        """Return feasible duals. Each pivot enters the column with the most duals for its cost."""
        matrix, reciprocals = np.ascontiguousarray(self._columns.T), 1 / self._costs
        feasible, unsolved = np.empty_like(self._duals), self._positions
        for pivots in count():
            check()
            returns = self._duals.astype(np.float32) @ matrix
            returns *= reciprocals
            entering = returns.argmax(axis=1)
            highest = returns[self._positions, entering]
            goes_on = (highest > _CLOSE_ENOUGH) & (pivots < _MOST_PIVOTS)
            if np.count_nonzero(goes_on) <= _STILL_WORTH_PIVOTING * len(goes_on):
                feasible[unsolved] = self._duals / np.maximum(highest, 1)[:, None]
                if not goes_on.any():
                    break
                unsolved, reciprocals, entering = (
                    each[goes_on] for each in (unsolved, reciprocals, entering)
                )
                self._keep_only(goes_on)
            self._pivot(entering)
        return feasible

    def _keep_only(self, positions: Flags) -> None:
        self._costs, self._duals = self._costs[positions], self._duals[positions]
        self._tableau, self._positions = self._tableau[positions], np.arange(positions.sum())

    def _pivot(self, entering: Ints) -> None:
        each, tableau, column = self._positions, self._tableau, self._columns[entering]
        gain = np.vecdot(self._duals, column) - self._costs[each, entering]
        direction = (tableau[:, :, :-1] @ column[:, :, None])[:, :, 0]
        leaving = (direction / np.maximum(tableau[:, :, -1], 1e-12)).argmax(axis=1)
        row = tableau[each, leaving] / direction[each, leaving, None]
        direction[each, leaving] -= 1
        tableau -= direction[:, :, None] * row[:, None]
        self._duals -= gain[:, None] * row[:, :-1]
