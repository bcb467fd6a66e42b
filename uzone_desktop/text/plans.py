"""Describes a plan and its stops, for the screen, the sheets and the command line."""

import math
from collections.abc import Iterable

from uzone_desktop.language.numbers import metres, minutes, percent, quantity
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Order, OrderLine, Pick, Plan, Settings
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.duration import RouteMinutes
from uzone_desktop.model.quantities import Quantity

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
    return tr("At most {gap} longer than the shortest route", gap=percent(rounded_up, 1))


def missing_weight_warning(order: Order) -> str:
    """Name the order's items of unknown weight, or return "" if there are none."""
    if not order.unweighed_items:
        return ""
    described = {line.item: line.description for line in order.lines}
    return tr(
        "The weight of {items} is not known. The cart may be heavier than shown.",
        items=", ".join(f"{item} {described[item]}".strip() for item in order.unweighed_items),
    )


def quantity_at_stop(stop: Pick, line: OrderLine) -> str:
    """Return a text such as "2.5 m", or "4 of 10" if the line is more than the cart holds."""
    whole = quantity(line.quantity, line.unit)
    if stop.quantity == line.quantity:
        return whole
    return tr("{part} of {whole}", part=quantity(stop.quantity), whole=whole)


def tote_split(shares: Iterable[tuple[int, Quantity]]) -> str:
    """Return a text such as "A 2, C 1" for pairs of a tote, from 0, and its quantity."""
    return ", ".join(
        f"{tote_letter(tote)}\N{NO-BREAK SPACE}{quantity(amount)}" for tote, amount in shares
    )
