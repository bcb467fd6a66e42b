"""The data model: frozen values that validate themselves. The names in `__all__` are public."""

from uzone_desktop.faults import Fault, Refusal
from uzone_desktop.model.depot import (
    AnywhereDepot,
    DepotRule,
    FixedDepot,
    MarkedDepot,
    MovableDepot,
)
from uzone_desktop.model.faults import ModelCause
from uzone_desktop.model.item import Item
from uzone_desktop.model.line import OrderLine, UnresolvedLine
from uzone_desktop.model.order import Order
from uzone_desktop.model.plan import Ending, Pick, Plan, Trip
from uzone_desktop.model.problem import Problem
from uzone_desktop.model.project import OrderState, Project
from uzone_desktop.model.settings import ExchangeEffort, Handling, Settings
from uzone_desktop.model.solvers import Solver
from uzone_desktop.model.validation import InvalidPlan, validate_plan
from uzone_desktop.model.zone import Column, Place, Point, Side, Zone

__all__ = [
    "AnywhereDepot",
    "Column",
    "DepotRule",
    "Ending",
    "ExchangeEffort",
    "Fault",
    "FixedDepot",
    "Handling",
    "InvalidPlan",
    "Item",
    "MarkedDepot",
    "ModelCause",
    "MovableDepot",
    "Order",
    "OrderLine",
    "OrderState",
    "Pick",
    "Place",
    "Plan",
    "Point",
    "Problem",
    "Project",
    "Refusal",
    "Settings",
    "Side",
    "Solver",
    "Trip",
    "UnresolvedLine",
    "Zone",
    "validate_plan",
]
