"""Enumerates every plan below a limit from a list of trips, pruned by duals.

This ends both kinds of proof. The limit applies to costs that only bound the true ones, so all
plans below it are kept, as paths in a graph. The best of them then gets its true depot position.
"""

from uzone_desktop.routing.enumeration.graph import PlanGraph
from uzone_desktop.routing.enumeration.partitions import PricedTrips, plans_below

__all__ = ["PlanGraph", "PricedTrips", "plans_below"]
