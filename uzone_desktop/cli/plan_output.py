"""Plans on standard output: as text for people, or as JSON for programs."""

import json
from collections.abc import Iterator, Sequence

from uzone_desktop.cli import console
from uzone_desktop.language.numbers import kilograms, metres, quantity
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order, OrderLine, Plan, Project, Trip, Zone
from uzone_desktop.model.picks import lines_at_stops
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.text.day import goods_name
from uzone_desktop.text.places import depot_position, level_name
from uzone_desktop.text.plans import missing_weight_warning, plan_headline, plan_quality


def print_json(orders: Sequence[Order]) -> None:
    plans = [{"order": order.name, **_plan_json(order.plan)} for order in orders if order.plan]
    print(json.dumps({"orders": plans}))


def print_text(orders: Sequence[Order], project: Project) -> None:
    for index, order in enumerate(orders):
        if index:
            console.say()
        for line in _order_lines(order, project):
            console.say(line)


def json_quantity(amount: Quantity) -> float:
    return amount if isinstance(amount, int) else float(amount)


def _plan_json(plan: Plan) -> dict[str, object]:
    return {
        "status": "optimal" if plan.optimal else "feasible",
        "total": plan.total,
        "lower_bound": plan.lower_bound,
        "seconds": plan.seconds,
        "depot": {"x": float(plan.depot.x), "y": float(plan.depot.y)},
        "tours": [_trip_json(trip) for trip in plan.trips],
    }


def _trip_json(trip: Trip) -> dict[str, object]:
    stops = [
        {
            "stillage": stop.stillage,
            "item": stop.item,
            "quantity": json_quantity(stop.quantity),
            "weight": float(stop.weight),
        }
        for stop in trip.stops
    ]
    return {"length": trip.length, "load": float(trip.load), "stops": stops}


def _order_lines(order: Order, project: Project) -> Iterator[str]:
    plan = order.plan
    assert plan is not None
    result = filter(None, [plan_headline(plan, project.settings), plan_quality(plan)])
    yield tr("Order {order}: {result}", order=order.name, result=" · ".join(result))
    if warning := missing_weight_warning(order):
        yield f"  {warning}"
    yield "  " + tr(
        "Depot: {position}",
        position=depot_position(project.zone, plan.depot, project.settings.depot_rule),
    )
    # Stops are numbered through the whole order, as on the sheet.
    lines = enumerate(lines_at_stops(order.lines, project.settings.capacity, plan), 1)
    stops = [_stop_cells(trip, project.zone, lines) for trip in plan.trips]
    columns = zip(*(cells for trip in stops for cells in trip), strict=True)
    widths = [max(map(len, column)) for column in columns]
    for number, (trip, rows) in enumerate(zip(plan.trips, stops, strict=True), 1):
        yield "  " + tr(
            "Trip {number}: {length}, {load}",
            number=number,
            length=metres(trip.length),
            load=kilograms(trip.load),
        )
        for cells in rows:
            aligned = map("{:{}{}}".format, cells, "><<><>", widths)
            yield "    " + "  ".join(aligned)
    if order.elsewhere:
        away = ", ".join(f"{line.item} ({line.location})" for line in order.elsewhere)
        yield "  " + tr("Picked elsewhere: {lines}", lines=away)


def _stop_cells(trip: Trip, zone: Zone, lines: Iterator[tuple[int, OrderLine]]) -> list[list[str]]:
    return [
        [
            f"{number}.",
            zone.label(stop.stillage),
            level_name(zone, stop.stillage),
            f"{quantity(stop.quantity, line.unit)} ×",
            goods_name(line.goods),
            kilograms(stop.weight),
        ]
        for stop, (number, line) in zip(trip.stops, lines, strict=False)
    ]
