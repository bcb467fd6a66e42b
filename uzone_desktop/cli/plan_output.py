"""Writes plans to standard output: as text for people, or as JSON for programs."""

import json
from collections.abc import Iterator

from uzone_desktop.cli import console
from uzone_desktop.language.numbers import kilograms, load_kilograms, metres, quantity
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order, Pick, Plan, Project
from uzone_desktop.model.batch import BatchStop, tote_letter
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.model.routes import OrderRoute, planned_route
from uzone_desktop.model.steps import Step, plan_steps
from uzone_desktop.text.day import goods_name
from uzone_desktop.text.places import depot_position, level_name
from uzone_desktop.text.plans import missing_weight_warning, plan_headline, plan_quality


def print_json(project: Project) -> None:
    plans = [{"order": o.name, **_plan_json(o.plan)} for o in project.orders if o.plan]
    print(json.dumps({"orders": plans}))


def print_batches_json(project: Project) -> None:
    batches = [
        {
            "orders": route.orders,
            **_plan_json(route.plan, [route.orders[s.tote] for s in route.stops()]),
        }
        for route in _batch_routes(project)
    ]
    is_proven = all(batch.grouping_proven for batch in project.batches)
    print(json.dumps({"batches": batches, "grouping": "optimal" if is_proven else "feasible"}))


def print_text(project: Project) -> None:
    singles = (planned_route(project, order) for order in project.orders if order.plan)
    for index, route in enumerate(_batch_routes(project) or filter(None, singles)):
        if index:
            console.say()
        for line in _route_lines(route, project):
            console.say(line)


def json_quantity(amount: Quantity) -> float:
    return amount if isinstance(amount, int) else float(amount)


def _batch_routes(project: Project) -> list[OrderRoute]:
    firsts = (project.orders_by_name[batch.orders[0]] for batch in project.batches)
    return [route for order in firsts if (route := planned_route(project, order))]


def _plan_json(plan: Plan, order_at_each_stop: list[str] | None = None) -> dict[str, object]:
    orders = iter(order_at_each_stop or ())
    trips = [
        {
            "length": trip.length,
            "load": float(trip.load),
            "stops": [_stop_json(stop, next(orders, None)) for stop in trip.stops],
        }
        for trip in plan.trips
    ]
    return {
        "status": "optimal" if plan.optimal else "feasible",
        "total": plan.total,
        "lower_bound": plan.lower_bound,
        "seconds": plan.seconds,
        "depot": {"x": float(plan.depot.x), "y": float(plan.depot.y)},
        "tours": trips,
    }


def _stop_json(stop: Pick, order: str | None) -> dict[str, object]:
    return {
        "stillage": stop.stillage,
        "item": stop.item,
        "quantity": json_quantity(stop.quantity),
        "weight": float(stop.weight),
        **({"order": order} if order else {}),
    }


def _route_lines(route: OrderRoute, project: Project) -> Iterator[str]:
    plan, settings = route.plan, route.settings
    result = " · ".join(filter(None, [plan_headline(plan, settings), plan_quality(plan)]))
    if route.is_batch:
        totes = ", ".join(f"{tote_letter(at)} {name}" for at, name in enumerate(route.orders))
        yield tr("Batch of {totes}: {result}", totes=totes, result=result)
    else:
        yield tr("Order {order}: {result}", order=route.orders[0], result=result)
    lines = tuple(line for lines in route.lines_by_tote for line in lines)
    if warning := missing_weight_warning(Order(route.orders[0], lines)):
        yield f"  {warning}"
    position = depot_position(route.zone, plan.depot, settings.depot_rule)
    yield "  " + tr("Depot: {position}", position=position)
    steps = [step for step in plan_steps(plan, route.zone, route.totes()) if step.pick]
    rows = [_stop_cells(route, *pair) for pair in zip(steps, route.stops(), strict=True)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for step, cells in zip(steps, rows, strict=True):
        if step.stop == 0 and step.trip is not None:
            trip = plan.trips[step.trip]
            load = load_kilograms(trip.load, settings.capacity)
            words = {"number": step.trip + 1, "length": metres(trip.length), "load": load}
            yield "  " + tr("Trip {number}: {length}, {load}", **words)
        yield ("    " + "  ".join(map("{:{}{}}".format, cells, "><<><><", widths))).rstrip()
    elsewhere = (line for name in route.orders for line in project.orders_by_name[name].elsewhere)
    if away := ", ".join(f"{line.item} ({line.location})" for line in elsewhere):
        yield "  " + tr("Picked elsewhere: {lines}", lines=away)


def _stop_cells(route: OrderRoute, step: Step, stop: BatchStop) -> list[str]:
    pick, line = step.pick, stop.line
    assert pick
    return [
        f"{step.number}.",
        route.zone.label(pick.stillage),
        level_name(route.zone, pick.stillage),
        f"{quantity(pick.quantity, line.unit)} ×",
        goods_name(line.goods),
        kilograms(pick.weight),
        tote_letter(stop.tote) if route.is_batch else "",
    ]
