"""Decides which route the Plan workspace shows for an order."""

from dataclasses import dataclass, field

from uzone_desktop.model import Fault, Order, OrderLine, Plan, Problem, Project, Refusal
from uzone_desktop.model.batch import BatchStop, batch_problem, batch_stops
from uzone_desktop.model.routes import OrderRoute, planned_route, printed_routes


@dataclass(frozen=True)
class ShownRoute:
    """The route that is still to be printed, or else the one on the order's last sheet.

    Attributes:
        project: Has the route's zone and settings. A sheet keeps those it was printed with.
        order: The order's name, or "" if no order is selected.
        lines_by_tote: What the route picks, for each order of a batch or for the one order.
        batch: The names of the orders if the route is a batch's, in the sequence of their totes.
        problem: None if the route cannot be planned.
        fault: Why the route cannot be planned.
        plan: The stored plan, which an edit may have outdated.
        is_printed: The route is on a sheet, so it must not be planned again.
    """

    project: Project = field(default_factory=Project)
    order: str = ""
    lines_by_tote: tuple[tuple[OrderLine, ...], ...] = ()
    problem: Problem | None = None
    fault: Fault | None = None
    plan: Plan | None = None
    is_printed: bool = False
    batch: tuple[str, ...] = ()

    @property
    def lines(self) -> tuple[OrderLine, ...]:
        return tuple(line for lines in self.lines_by_tote for line in lines)

    def stops(self, plan: Plan) -> list[BatchStop]:
        """Return each pick's tote and line, or nothing if the lines do not match the plan."""
        try:
            return batch_stops(self.lines_by_tote, self.project.settings.capacity, plan)
        except (ValueError, Refusal):
            return []

    def totes(self, plan: Plan) -> list[int]:
        """Return the tote of each pick in walking order, or nothing if this is no batch."""
        return [stop.tote for stop in self.stops(plan)] if self.batch else []


def route_to_show(project: Project, order: Order | None) -> ShownRoute:
    if order is None:
        return ShownRoute(project)
    if order.balance.pick:
        route = planned_route(project, order) if order.name in project.batches_by_order else None
    else:
        route = next(reversed(printed_routes(order)), None)
    if route and (route.is_batch or not order.balance.pick):
        return _fixed_route(project, order, route)
    problem, fault = None, None
    try:
        problem = project.problem(order)
    except Refusal as refusal:
        fault = refusal.fault
    lines, plan = (project.lines_to_plan(order),), order.plan or (route.plan if route else None)
    return ShownRoute(project, order.name, lines, problem, fault, plan)


def _fixed_route(project: Project, order: Order, route: OrderRoute) -> ShownRoute:
    """Return a printed route or a batch's route. Neither is planned again for this order."""
    is_printed = not order.balance.pick
    parts = [Order(*part) for part in zip(route.orders, route.lines_by_tote, strict=True)]
    return ShownRoute(
        Project(route.zone, settings=route.settings) if is_printed else project,
        order.name,
        route.lines_by_tote,
        batch_problem(parts, route.zone, route.settings),
        plan=route.plan,
        is_printed=is_printed,
        batch=route.orders if route.is_batch else (),
    )
