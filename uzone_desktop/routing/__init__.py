"""Plans the trips and the depot position for one order. The names in `__all__` are public."""

from typing import TYPE_CHECKING

from uzone_desktop.routing.faults import RoutingCause
from uzone_desktop.routing.options import Progress, SolveOptions

if TYPE_CHECKING:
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

if not TYPE_CHECKING:  # or mypy would accept any name

    def __getattr__(name: str) -> object:
        """Load a function on first use, so that a command that plans nothing needs no numpy."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from uzone_desktop.routing import plans, solvers

        return getattr(solvers if name == "solve" else plans, name)
