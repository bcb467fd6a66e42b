"""Whether an exported order is one that is known: by its name, and the days it has been due on."""

import hashlib
from collections.abc import Container
from dataclasses import replace
from datetime import date

from uzone_desktop.model import Order
from uzone_desktop.model.compatibility.version_1 import may_be_from_an_earlier_day
from uzone_desktop.model.demand import Demand


def erp_name(order: Order) -> str:
    return (order.demand and order.demand.name) or order.name


def due_days(order: Order) -> tuple[date, ...]:
    """As the ERP has given them, whatever was corrected here."""
    if order.demand:
        return order.demand.days
    return (order.due.date(),) if order.due else ()


def has_same_due_day(known: Order, exported: Order) -> bool:
    return not set(due_days(known)).isdisjoint(due_days(exported))


def may_be_recurring(known: Order, exported: Order, today: date) -> bool:
    """For an open order that is not due on the same day: whether to ask if it is a new one."""
    if not (due_days(exported) and (known.begun or known.outcome.cancelled)):
        return False
    if due_days(known):
        return True
    return bool(
        known.printed
        and may_be_from_an_earlier_day(known.printed.date(), min(due_days(exported)), today)
    )


def version_digest(exported: Order) -> str:
    """Equal for two exports that say the same of an order."""
    stated = (exported.demand or Demand()).rows
    rows = sorted((row.id, str(row.open), str(row.done), row.words) for row in stated)
    facts = repr((str(exported.due), rows)).encode("utf-8", "replace")
    return hashlib.sha256(facts).hexdigest()[:12]


def is_known_version(known: Order, exported: Order) -> bool:
    return bool(known.demand and version_digest(exported) in known.demand.versions)


def is_superseded_version(known: Order, exported: Order) -> bool:
    """Whether it repeats an earlier version of an order that has been closed or picked from since.

    For any other order, the ERP may well have gone back to what it wanted before.
    """
    if not (known.demand and is_known_version(known, exported)):
        return False
    moved_on = known.outcome.closed or any(row.credited for row in known.demand.rows)
    return bool(moved_on) and version_digest(exported) != known.demand.versions[-1]


def rename_with_date(order: Order, taken: Container[str]) -> Order:
    """Under a name with its day, so that it can stand beside its successor."""
    day = max(due_days(order), default=order.printed and order.printed.date())
    name = f"{erp_name(order)} ({day})"
    while name in taken:
        name += "+"
    demand = order.demand or Demand(days=due_days(order))
    return replace(order, name=name, demand=replace(demand, name=erp_name(order)))
