"""What is said about a plan, on screen, on paper and in the shell."""

import math

from uzone_desktop.language.numbers import metres, minutes, percent
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Order, Plan, Settings
from uzone_desktop.model.duration import Minutes

_WORTHWHILE_GAP = 0.1  # a looser bound says more about the proof than about the route


def plan_headline(plan: Plan, settings: Settings) -> str:
    """Such as "3 trips · 34.3 m · 0.5 min"."""
    trips = trn("{count} trip", "{count} trips", len(plan.trips))
    return " · ".join([trips, metres(plan.total), minutes(settings.minutes(plan.total))])


def minutes_apart(time: Minutes) -> str:
    return tr(
        "{walking} walking + {handling} handling",
        walking=minutes(time.walking),
        handling=minutes(time.handling),
    )


def plan_quality(plan: Plan) -> str:
    """What is proven about the plan; empty when nothing useful is."""
    if plan.optimal:
        return tr("Shortest possible route")
    if plan.gap is None or plan.gap > _WORTHWHILE_GAP:
        return ""
    rounded_up = math.ceil(plan.gap * 1000) / 1000
    return tr("Within {gap} of the shortest", gap=percent(rounded_up, 1))


def missing_weight_warning(order: Order) -> str:
    """Empty when every weight is known."""
    if not order.unweighed_items:
        return ""
    return tr(
        "No weight is known for {items}. Counted as 0 kg, so the cart may be heavier than shown.",
        items=", ".join(order.unweighed_items),
    )
