"""The public order state and the plain "printed" mark, for programs that keep no sheets.

The application itself records sheets, and uses `Status`.
"""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from enum import Enum, auto
from typing import TYPE_CHECKING

from uzone_desktop.model.order import Order
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.status import Status, order_status

if TYPE_CHECKING:
    from uzone_desktop.model.project import Project


class OrderState(Enum):
    """Whether an order has a current plan, and whether that has been printed."""

    NEEDS_ATTENTION = auto()
    NOT_PLANNED = auto()
    OUTDATED = auto()
    PLANNED = auto()
    PRINTED = auto()
    REROUTED = auto()  # planned, but a sheet with an earlier route is out

    @property
    def has_plan(self) -> bool:
        return self in (OrderState.PLANNED, OrderState.PRINTED, OrderState.REROUTED)


def order_state(project: "Project", order: Order) -> OrderState:
    """Derive the public `OrderState` from the order's `Status` and its plan."""
    status = order_status(project, order)
    if status is Status.NEEDS_ATTENTION or project.fault(order):
        return OrderState.NEEDS_ATTENTION
    if project.current_plan(order) is None:
        return OrderState.OUTDATED if order.plan else OrderState.NOT_PLANNED
    if order.printed is None or (order.sheets and status.due):
        return OrderState.PLANNED
    return OrderState.REROUTED if order.rerouted else OrderState.PRINTED


def is_rerouted_by(order: Order, plan: Plan) -> bool:
    """Return whether a new plan leaves an order that is marked as printed with another route."""
    if order.sheets:
        return order.rerouted
    is_printed_route = not order.rerouted and order.plan and order.plan.same_route(plan)
    return bool(order.printed) and not is_printed_route


def set_printed_marks(project: "Project", printed: Iterable[Order], when: datetime) -> "Project":
    """Mark orders as printed, and as rerouted if their plan has changed since they were drawn."""
    marked = []
    for as_printed in printed:
        order = project.orders_by_name.get(as_printed.name)
        if order and order.plan and as_printed.plan:
            rerouted = not order.plan.same_route(as_printed.plan)
            marked.append(replace(order, printed=when, rerouted=rerouted))
    return project.with_orders(marked)
