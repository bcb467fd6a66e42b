"""From each earlier version of the project file to the next."""

from dataclasses import replace

from uzone_desktop.model import Order, Project
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.storage.versioned_json import JsonObject


def _to_version_2(entries: JsonObject) -> JsonObject:
    """Any order may have come from the ERP. Printed marks need the plans read first: see below."""
    orders = entries.get("orders")
    for order in orders if isinstance(orders, list) else ():
        if isinstance(order, dict):
            order.setdefault("demand", {})
    return entries


UPGRADES = (_to_version_2,)


def convert_printed_marks(project: Project) -> tuple[Order, ...]:
    """Version 1 kept only that an order had been printed. Its lines then stand for the sheet."""
    return tuple(
        _with_sheet(project, order) if order.printed and not order.sheets else order
        for order in project.orders
    )


def _with_sheet(project: Project, order: Order) -> Order:
    assert order.printed is not None
    zone = project.zone
    lines = order.with_stillages(lambda at: at if at in zone.stillages else None).lines
    plan = None if order.rerouted else project.current_plan(order)
    sheet = Sheet(
        order.name, 1, order.printed, zone, project.settings, lines, plan, lots_known=False
    )
    return replace(order, sheets=(sheet,), id=f"{order.name} {order.printed.isoformat()}")
