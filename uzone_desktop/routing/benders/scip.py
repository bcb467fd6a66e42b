"""Sets up SCIP, the integer solver inside OR-Tools, for the master problem."""

import ctypes
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

import ortools
from ortools.math_opt.python import mathopt
from ortools.math_opt.solvers.gscip.gscip_pb2 import GScipParameters

_LEVELS_BETWEEN_BOUNDS = 4  # of the search tree; each report costs a call into Python
_FIRST = 100_000  # a priority above that of every built-in rule


def parameters() -> mathopt.SolveParameters:
    """Return SCIP's parameters.

    The work lies in visiting many cheap nodes, so everything that makes a node slower is off.
    """
    return mathopt.SolveParameters(
        gscip=GScipParameters(
            heuristics=GScipParameters.OFF,
            presolve=GScipParameters.OFF,
            separating=GScipParameters.OFF,
            bool_params={"conflict/enable": False, "misc/catchctrlc": False},
            int_params={
                "constraints/GScipSolverConstraintHandler/sepafreq": _LEVELS_BETWEEN_BOUNDS,
                "branching/pscost/priority": _FIRST,
                "misc/usesymmetry": 0,  # picks that look alike to the master may not to the slave
            },
        )
    )


def callback_registration(choices: Iterable[mathopt.Variable]) -> mathopt.CallbackRegistration:
    """Return the callback events: each candidate with its choices, and some nodes for the bound."""
    return mathopt.CallbackRegistration(
        {mathopt.Event.MIP_SOLUTION, mathopt.Event.MIP_NODE},
        mip_solution_filter=mathopt.VariableFilter(skip_zero_values=True, filtered_items=choices),
        mip_node_filter=mathopt.VariableFilter(filtered_items=[]),
        add_lazy_constraints=True,
    )


@cache
def silence_errors() -> None:
    """Keep SCIP from printing errors. Real ones still come back as a status.

    OR-Tools makes it print two harmless ones in every solve with a callback. Redirecting standard
    error instead would swallow what other threads write meanwhile.
    """
    for library in Path(ortools.__file__).with_name(".libs").glob("*scip*"):
        with suppress(OSError, AttributeError):  # another build: the lines stay, and nothing else
            ctypes.CDLL(str(library)).SCIPmessageSetErrorPrinting(None, None)
