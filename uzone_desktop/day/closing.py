"""Closing the day: finished orders leave for the history, and the others carry over."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime

from uzone_desktop.day.marks import mark_picked
from uzone_desktop.day.placing import detach_from_zone
from uzone_desktop.model import Order, Project
from uzone_desktop.model.order import ensure_order_id
from uzone_desktop.model.status import order_status


def can_close(project: Project, order: Order) -> bool:
    """Not while anything is left to print or to decide."""
    state = order_status(project, order)
    return state.finished or (state.is_out and not order.balance.short)


def end_shift(project: Project, now: datetime) -> Project:
    return close_orders(project, [o for o in project.orders if can_close(project, o)], now)


def close_orders(project: Project, orders: Iterable[Order], now: datetime) -> Project:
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
    if order_status(project, order).is_out:
        order = mark_picked(project, order, now)
    order = detach_from_zone(ensure_order_id(order), project.zone)
    return replace(order, outcome=replace(order.outcome, closed=now))
