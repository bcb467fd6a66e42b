"""Why a solver refuses a problem."""

from enum import Enum, auto

from uzone_desktop.model import AnywhereDepot, Problem, Refusal


class RoutingCause(Enum):
    CENTRE_LINE_ONLY = auto()


def require_centre_line(problem: Problem) -> None:
    """For the paper's solvers, which know no other place for the depot."""
    if isinstance(problem.depot_rule, AnywhereDepot):
        raise Refusal(RoutingCause.CENTRE_LINE_ONLY)
