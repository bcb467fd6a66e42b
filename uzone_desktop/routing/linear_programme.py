"""A growing linear programme in OR-Tools' GLOP, which resumes from its last basis.

GLOP releases the GIL and prints nothing. It works in slices of deterministic time, so it can be
stopped promptly and still takes the same path on every run.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from ortools.linear_solver import linear_solver_pb2, pywraplp

from uzone_desktop.model import Ending
from uzone_desktop.routing.ring import Floats
from uzone_desktop.routing.run import Interrupted

_SETTINGS = (
    "use_preprocessing: false, use_scaling: false, initial_basis: NONE, "
    "max_deterministic_time: 0.02, "
    "change_status_to_imprecise: false"  # bounds are worked out afresh from the duals
)
_MOST_SLICES = 500
_UNFINISHED = (pywraplp.Solver.NOT_SOLVED, pywraplp.Solver.FEASIBLE)


class LinearProgramme:
    """A linear programme that minimises the cost. Every column's value is zero or more."""

    def __init__(
        self,
        costs: Floats,
        highs: Floats,
        matrix: NDArray[Any],
        limits: Sequence[tuple[float, float]],
    ) -> None:
        model = linear_solver_pb2.MPModelProto()
        for cost, high in zip(costs.tolist(), highs.tolist(), strict=True):
            model.variable.add(lower_bound=0, upper_bound=high, objective_coefficient=cost)
        for row, (low, high) in zip(matrix, limits, strict=True):
            used = row.nonzero()[0]
            model.constraint.add(
                lower_bound=low,
                upper_bound=high,
                var_index=used.tolist(),
                coefficient=row[used].tolist(),
            )
        self._load(model)

    def add_columns(self, costs: Floats, matrix: NDArray[Any]) -> None:
        objective = self._solver.Objective()
        columns = [self._solver.NumVar(0, math.inf, "") for _ in costs]
        for column, cost in zip(columns, costs.tolist(), strict=True):
            objective.SetCoefficient(column, cost)
        _fill(self._rows, columns, matrix)
        self._columns += columns
        self._use_dual_simplex(False)

    def add_rows(self, matrix: NDArray[Any], limits: Sequence[tuple[float, float]]) -> None:
        rows = [self._solver.Constraint(float(low), float(high)) for low, high in limits]
        _fill(rows, self._columns, matrix)
        self._rows += rows
        self._use_dual_simplex(True)

    def set_first_costs(self, costs: Floats) -> None:
        objective = self._solver.Objective()
        for column, cost in zip(self._columns, costs.tolist(), strict=False):
            objective.SetCoefficient(column, cost)
        self._use_dual_simplex(False)

    def set_limits(self, row: int, low: float, high: float) -> None:
        self._rows[row].SetBounds(float(low), float(high))
        self._use_dual_simplex(True)

    def solve(self, check: Callable[[], None]) -> tuple[float, Floats, Floats]:
        """Return the optimal cost, the columns' values and the rows' duals.

        Raise `Interrupted` if GLOP does not reach the optimum, even after a restart.
        """
        if not self._reaches_optimum(check):
            self._restart()
            if not self._reaches_optimum(check):
                raise Interrupted(Ending.GAVE_UP)
        response = linear_solver_pb2.MPSolutionResponse()
        self._solver.FillSolutionResponseProto(response)
        values, duals = list(response.variable_value), list(response.dual_value)
        return response.objective_value, np.array(values), np.array(duals)

    def _reaches_optimum(self, check: Callable[[], None]) -> bool:
        for _ in range(_MOST_SLICES):
            check()
            status = self._solver.Solve()
            if status not in _UNFINISHED:
                break
        return bool(status == pywraplp.Solver.OPTIMAL)

    def _restart(self) -> None:
        """Forget the basis, which may have become ill-conditioned."""
        model = linear_solver_pb2.MPModelProto()
        self._solver.ExportModelToProto(model)
        self._load(model)

    def _load(self, model: linear_solver_pb2.MPModelProto) -> None:
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.LoadModelFromProto(model)
        self._rows, self._columns = self._solver.constraints(), self._solver.variables()
        self._use_dual_simplex(False)

    def _use_dual_simplex(self, dual: bool) -> None:
        self._solver.SetSolverSpecificParametersAsString(f"{_SETTINGS}, use_dual_simplex: {dual}")


def _fill(rows: Sequence[Any], columns: Sequence[Any], matrix: NDArray[Any]) -> None:
    used = matrix.nonzero()
    values = matrix[used].astype(float).tolist()
    for row, column, value in zip(used[0].tolist(), used[1].tolist(), values, strict=True):
        rows[row].SetCoefficient(columns[column], value)
