"""Picks the cheapest set of candidate batches that holds every order.

An order may be held twice: taking it out of one batch never makes that route longer.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ortools.linear_solver import linear_solver_pb2, pywraplp

from uzone_desktop.routing.batching.pricing import Members
from uzone_desktop.routing.ring import Floats

_MOST_NODES = 300
_SCIP_SETTINGS = f"""
limits/totalnodes = {_MOST_NODES}
misc/catchctrlc = FALSE
separating/maxroundsroot = 3
separating/maxrounds = 0
presolving/maxrestarts = 0
"""


class Partition(NamedTuple):
    batches: list[Members]
    is_proven: bool  # no other choice among the candidates is cheaper


def choose(batches: Sequence[Members], costs: Floats, seconds: float) -> Partition | None:
    """Solve the integer programme, or return None if it finds no answer within the time."""
    solver = _load(batches, costs)
    solver.SetSolverSpecificParametersAsString(_SCIP_SETTINGS)
    solver.SetTimeLimit(max(round(1000 * seconds), 1))
    parameters = pywraplp.MPSolverParameters()
    parameters.SetDoubleParam(parameters.RELATIVE_MIP_GAP, 0.0)
    status = solver.Solve(parameters)
    if status not in (pywraplp.Solver.OPTIMAL, pywraplp.Solver.FEASIBLE):
        return None
    shares = (variable.solution_value() for variable in solver.variables())
    taken = [batch for batch, share in zip(batches, shares, strict=True) if share > 0.5]
    return Partition(without_repeats(taken), status == pywraplp.Solver.OPTIMAL)


def without_repeats(batches: Sequence[Members]) -> list[Members]:
    """Leave each order only in the first batch that has it."""
    seen: set[int] = set()
    rests = []
    for batch in batches:
        rests.append(tuple(order for order in batch if order not in seen))
        seen.update(batch)
    return [rest for rest in rests if rest]


def _load(batches: Sequence[Members], costs: Floats) -> Any:
    model = linear_solver_pb2.MPModelProto()
    holders: dict[int, list[int]] = {}
    for column, (batch, cost) in enumerate(zip(batches, costs.tolist(), strict=True)):
        model.variable.add(
            lower_bound=0, upper_bound=1, objective_coefficient=cost, is_integer=True
        )
        for order in batch:
            holders.setdefault(order, []).append(column)
    for columns in holders.values():
        model.constraint.add(lower_bound=1, var_index=columns, coefficient=[1.0] * len(columns))
    solver = pywraplp.Solver.CreateSolver("SCIP")
    solver.LoadModelFromProto(model)
    return solver
