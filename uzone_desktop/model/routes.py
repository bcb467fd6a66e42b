"""An order's routes: those on its sheets, and the one that is still to be printed."""

from dataclasses import dataclass
from typing import NamedTuple

from uzone_desktop.model.batch import BatchStop, batch_stops
from uzone_desktop.model.duration import RouteMinutes, route_minutes
from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.order import Order
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.project import Project
from uzone_desktop.model.settings import Settings
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.steps import Step, plan_steps
from uzone_desktop.model.zone import Zone


class RoutePick(NamedTuple):
    step: Step
    tote: int
    line: OrderLine


@dataclass(frozen=True)
class OrderRoute:
    """A plan as one order sees it. In a batch, the plan picks for other orders too.

    Attributes:
        plan: The depot and the trips.
        zone: The zone that it was made for.
        settings: The settings that it was made for.
        orders: The names of the orders that it picks, in the sequence of their totes.
        lines_by_tote: The lines of each of these orders.
        tote: Which of them this order is.
    """

    plan: Plan
    zone: Zone
    settings: Settings
    orders: tuple[str, ...]
    lines_by_tote: tuple[tuple[OrderLine, ...], ...]
    tote: int = 0

    @property
    def is_batch(self) -> bool:
        return len(self.orders) > 1

    @property
    def share(self) -> float:
        """The part of the route's metres and minutes that counts for this order."""
        return 1 / len(self.orders)

    @property
    def minutes(self) -> RouteMinutes:
        """The time that the whole route takes."""
        lines = (line for lines in self.lines_by_tote for line in lines)
        return route_minutes(lines, self.plan, self.settings, len(self.orders))

    def stops(self) -> list[BatchStop]:
        """Return the tote and the line of each pick, in walking order."""
        return batch_stops(self.lines_by_tote, self.settings.capacity, self.plan)

    def picks(self) -> list[RoutePick]:
        """Return each pick's step, tote and line, in walking order."""
        stops = self.stops()
        totes = [stop.tote for stop in stops] if self.is_batch else []
        steps = (step for step in plan_steps(self.plan, self.zone, totes) if step.pick)
        return [RoutePick(step, *stop) for step, stop in zip(steps, stops, strict=True)]

    def totes(self) -> tuple[int, ...]:
        """Return the tote of each pick in walking order, or nothing if this is no batch."""
        return tuple(stop.tote for stop in self.stops()) if self.is_batch else ()


def sheet_route(sheet: Sheet) -> OrderRoute | None:
    """Return the route that is printed on a sheet, or None if it has none."""
    if sheet.plan is None:
        return None
    parts = sheet.batch.totes if sheet.batch else (sheet,)
    orders, lines = tuple(part.order for part in parts), tuple(part.pick for part in parts)
    return OrderRoute(sheet.plan, sheet.zone, sheet.settings, orders, lines, sheet.tote)


def planned_route(project: Project, order: Order) -> OrderRoute | None:
    """Return the route of the order's batch or else its own, if either is planned and current."""
    batch = project.batches_by_order.get(order.name)
    if batch and project.is_batch_planned(batch):
        plan, names = batch.plan, batch.orders
        orders = [project.orders_by_name[name] for name in names]
    else:
        plan, names, orders = project.current_plan(order), (order.name,), [order]
    if plan is None:
        return None
    lines = tuple(map(project.lines_to_plan, orders))
    return OrderRoute(plan, project.zone, project.settings, names, lines, names.index(order.name))


def printed_routes(order: Order) -> list[OrderRoute]:
    """Return the routes on the order's sheets that are not void, the oldest first."""
    return [route for sheet in order.standing_sheets if (route := sheet_route(sheet))]


def order_routes(project: Project, order: Order) -> list[OrderRoute]:
    """Return all routes of an order: those on its sheets, then the one still to be printed."""
    to_print = planned_route(project, order) if order.balance.pick else None
    return printed_routes(order) + ([to_print] if to_print else [])
