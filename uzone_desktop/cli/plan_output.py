"""Plans on standard output: as text for people, or as JSON for programs."""

import json
from collections.abc import Iterator, Sequence
from itertools import count

from uzone_desktop.cli import console
from uzone_desktop.model import Order, Plan, Project, Trip, Zone
from uzone_desktop.model.quantities import Quantity
from uzone_desktop.text.language import tr
from uzone_desktop.text.numbers import kilograms, metres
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
    yield "  " + tr("Depot: {position}", position=depot_position(project.zone, plan.depot))
    stop_numbers = count(1)  # through the whole order, as on the sheet
    stops = [_stop_cells(trip, project.zone, stop_numbers) for trip in plan.trips]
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


def _stop_cells(trip: Trip, zone: Zone, numbers: Iterator[int]) -> list[list[str]]:
    return [
        [
            f"{next(numbers)}.",
            zone.label(stop.stillage),
            level_name(zone, stop.stillage),
            f"{stop.quantity} ×",
            stop.item,
            kilograms(stop.weight),
        ]
        for stop in trip.stops
    ]
