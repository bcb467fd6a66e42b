"""Closing the day: finished orders leave for the history, and the others carry over."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime

from uzone_desktop.day.marks import picked
from uzone_desktop.day.placing import unplaced
from uzone_desktop.day.status import status
from uzone_desktop.model import Order, Project
from uzone_desktop.model.order import identified


def can_close(project: Project, order: Order) -> bool:
    """Not while anything is left to print or to decide."""
    state = status(project, order)
    return state.finished or (state.on_the_floor and not order.balance.short)


def closed_day(project: Project, now: datetime) -> Project:
    return with_closed(project, [o for o in project.orders if can_close(project, o)], now)


def with_closed(project: Project, orders: Iterable[Order], now: datetime) -> Project:
    """They wait in `Project.closed` until saving has put them in the history."""
    leaving = {order.name: _closed(project, order, now) for order in orders}
    ids = {order.id for order in leaving.values()}
    return replace(
        project,
        orders=tuple(order for order in project.orders if order.name not in leaving),
        closed=(*(order for order in project.closed if order.id not in ids), *leaving.values()),
    )


def is_left_open(project: Project, today: date) -> bool:
    """Whether an earlier day was never closed. A standing order could then pass for printed."""
    earlier = (order for order in project.orders if order.printed and order.printed.date() < today)
    return any(can_close(project, order) for order in earlier)


def _closed(project: Project, order: Order, now: datetime) -> Order:
    if status(project, order).on_the_floor:
        order = picked(project, order, now)
    order = unplaced(identified(order), project.zone)
    return replace(order, outcome=replace(order.outcome, closed=now))
