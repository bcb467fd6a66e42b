"""Describes a plan and its stops, for the screen, the sheets and the command line."""

import math

from uzone_desktop.language.numbers import metres, minutes, percent, quantity
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Order, OrderLine, Pick, Plan, Settings
from uzone_desktop.model.duration import RouteMinutes

_WORTHWHILE_GAP = 0.1  # a looser bound says more about the proof than about the route


def plan_headline(plan: Plan, settings: Settings) -> str:
    """Return a summary such as "3 trips · 34.3 m · 0.5 min"."""
    trips = trn("{count} trip", "{count} trips", len(plan.trips))
    return " · ".join([trips, metres(plan.total), minutes(settings.minutes(plan.total))])


def walking_and_handling(time: RouteMinutes) -> str:
    return tr(
        "{walking} walking + {handling} handling",
        walking=minutes(time.walking),
        handling=minutes(time.handling),
    )


def plan_quality(plan: Plan) -> str:
    """Say what is proven about the route's length, or return "" if nothing useful is."""
    if plan.optimal:
        return tr("Shortest possible route")
    if plan.gap is None or plan.gap > _WORTHWHILE_GAP:
        return ""
    rounded_up = math.ceil(plan.gap * 1000) / 1000
    return tr("Within {gap} of the shortest", gap=percent(rounded_up, 1))


def missing_weight_warning(order: Order) -> str:
    """Name the order's items of unknown weight, or return "" if there are none."""
    if not order.unweighed_items:
        return ""
    return tr(
        "No weight is known for {items}. Counted as 0 kg, so the cart may be heavier than shown.",
        items=", ".join(order.unweighed_items),
    )


def quantity_at_stop(stop: Pick, line: OrderLine) -> str:
    """Return a text such as "2.5 m", or "4 of 10" if the line is more than the cart holds."""
    whole = quantity(line.quantity, line.unit)
    if stop.quantity == line.quantity:
        return whole
    return tr("{part} of {whole}", part=quantity(stop.quantity), whole=whole)
