"""Plans the trips and the depot position for one order. The names listed here are public."""

from uzone_desktop.routing.faults import RoutingCause
from uzone_desktop.routing.options import Progress, SolveOptions
from uzone_desktop.routing.plans import baseline_plan, best_depot, plan_for, totals_along
from uzone_desktop.routing.solvers import solve

__all__ = [
    "Progress",
    "RoutingCause",
    "SolveOptions",
    "baseline_plan",
    "best_depot",
    "plan_for",
    "solve",
    "totals_along",
]
