"""Decides which route the Plan workspace shows for an order."""

from dataclasses import dataclass, field

from uzone_desktop.model import Fault, Order, OrderLine, Plan, Problem, Project, Refusal
from uzone_desktop.model.status import last_routed_sheet


@dataclass(frozen=True)
class ShownRoute:
    """The route that is still to be printed, or else the one on the order's last sheet.

    Attributes:
        project: Has the route's zone and settings. A sheet keeps those it was printed with.
        order: The order's name, or "" if no order is selected.
        lines: What the route picks.
        problem: None if the route cannot be planned.
        fault: Why the route cannot be planned.
        plan: The stored plan, which an edit may have outdated.
        is_printed: The route is on a sheet, so it must not be planned again.
    """

    project: Project = field(default_factory=Project)
    order: str = ""
    lines: tuple[OrderLine, ...] = ()
    problem: Problem | None = None
    fault: Fault | None = None
    plan: Plan | None = None
    is_printed: bool = False


def route_to_show(project: Project, order: Order | None) -> ShownRoute:
    if order is None:
        return ShownRoute(project)
    sheet = last_routed_sheet(order)
    if sheet:
        project = Project(sheet.zone, settings=sheet.settings)
        order = Order(sheet.order, sheet.pick, plan=sheet.plan)
    problem, fault = None, None
    try:
        problem = project.problem(order)
    except Refusal as refusal:
        fault = refusal.fault
    lines = order.balance.pick or order.lines
    return ShownRoute(project, order.name, lines, problem, fault, order.plan, sheet is not None)
