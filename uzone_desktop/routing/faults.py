"""Why a solver refuses a problem."""

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark
from uzone_desktop.model import AnywhereDepot, Problem, Refusal


class RoutingCause(Cause):
    CENTRE_LINE_ONLY = mark(
        "This solver keeps the depot on the centre line. "
        "To place it anywhere on the floor, choose the automatic or the exact solver."
    )


def require_centre_line(problem: Problem) -> None:
    """For the paper's solvers, which know no other place for the depot."""
    if isinstance(problem.depot_rule, AnywhereDepot):
        raise Refusal(RoutingCause.CENTRE_LINE_ONLY)
