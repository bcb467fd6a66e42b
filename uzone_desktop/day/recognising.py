"""Tells whether an order in a pick list is one that we know, by its name and its due times."""

import hashlib
from collections.abc import Container
from dataclasses import replace
from datetime import date, datetime

from uzone_desktop.model import Order
from uzone_desktop.model.compatibility.version_1 import may_be_from_an_earlier_day
from uzone_desktop.model.demand import Demand
from uzone_desktop.model.due import has_clock_time, public_due
from uzone_desktop.model.import_settings import RepeatAnswer


def erp_name(order: Order) -> str:
    """Return the name by which the ERP knows the order, even if it has been renamed here."""
    return (order.demand and order.demand.name) or order.name


def due_days(order: Order) -> tuple[date, ...]:
    """Return the dates that the ERP has given for the order, whatever was corrected here."""
    if order.demand:
        return order.demand.days
    return (order.due.date(),) if order.due else ()


def due_times(order: Order) -> tuple[datetime, ...]:
    """Return the due times that the ERP has given for the order, whatever was corrected here."""
    if order.demand:
        return order.demand.dues
    return (order.due,) if order.due else ()


def has_seen_due_time(known: Order, incoming: Order) -> bool:
    """Return whether the pick list gives a due time that we have seen for the known order."""
    seen = due_times(known)
    # Projects before format 3 kept only the days of earlier due times.
    days_without_times = set(due_days(known)) - {due.date() for due in seen}
    return any(due in seen or due.date() in days_without_times for due in due_times(incoming))


def may_be_recurring(known: Order, incoming: Order, today: date) -> bool:
    """Return whether an open order with a new due time may be the next run of a standing order."""
    if not (incoming.due and (known.begun or known.outcome.cancelled)):
        return False
    if due_times(known) or due_days(known):
        # A bare 14:00 that is still listed hours later has not moved to tomorrow.
        return bool(due_days(incoming)) or not _has_same_clock_time(known, incoming)
    return bool(
        known.printed
        and due_days(incoming)
        and may_be_from_an_earlier_day(known.printed.date(), min(due_days(incoming)), today)
    )


def usual_repeat_answer(known: Order, incoming: Order) -> RepeatAnswer | None:
    """Return what a new due time nearly always means, or None if it could mean either.

    Closed for Monday 14:00, and now due on Tuesday 14:00: a new order.
    Due on Monday 14:00, and now on Monday 16:00: the same order.
    Closed for Monday 23:49, and now due on Tuesday 00:19: either.
    """
    if not set(due_days(known)).isdisjoint(due_days(incoming)):
        return RepeatAnswer.SAME
    if not (known.outcome.closed and due_days(known) and due_days(incoming)):
        return None
    has_no_time = not any(map(has_clock_time, due_times(incoming)))
    return RepeatAnswer.NEW if has_no_time or _has_same_clock_time(known, incoming) else None


def run_code(order: Order, now: datetime) -> str:
    """Return what tells this run of a standing order from the others: 03021400 for 2 Mar, 14:00."""
    due = order.due or now
    return f"{due:%m%d%H%M}" if has_clock_time(due) else f"{due:%m%d}"


def _has_same_clock_time(known: Order, incoming: Order) -> bool:
    times = {due.time() for due in due_times(known)}
    return any(due.time() in times for due in due_times(incoming))


def version_digest(incoming: Order) -> str:
    """Return a text that is equal for two pick lists that say the same of an order."""
    stated = (incoming.demand or Demand()).rows
    rows = sorted((row.id, str(row.open), str(row.done), row.words) for row in stated)
    facts = repr((str(incoming.due and public_due(incoming.due)), rows)).encode("utf-8", "replace")
    return hashlib.sha256(facts).hexdigest()[:12]


def is_known_version(known: Order, incoming: Order) -> bool:
    return bool(known.demand and version_digest(incoming) in known.demand.versions)


def is_superseded_version(known: Order, incoming: Order) -> bool:
    """Return whether this is an earlier version of an order that has since been closed or picked.

    For any other order, the ERP may well have gone back to what it wanted before.
    """
    if not (known.demand and is_known_version(known, incoming)):
        return False
    moved_on = known.outcome.closed or any(row.credited for row in known.demand.rows)
    return bool(moved_on) and version_digest(incoming) != known.demand.versions[-1]


def rename_with_date(order: Order, taken: Container[str]) -> Order:
    """Add its day to the order's name, so that it can stand beside its next run."""
    day = max(due_days(order), default=order.printed and order.printed.date())
    name = f"{erp_name(order)} ({day})"
    if name in taken and order.due:
        name = f"{erp_name(order)} ({public_due(order.due):%Y-%m-%d %H:%M})"
    while name in taken:
        name += "+"
    demand = order.demand or Demand(days=due_days(order), dues=due_times(order))
    return replace(order, name=name, demand=replace(demand, name=erp_name(order)))
