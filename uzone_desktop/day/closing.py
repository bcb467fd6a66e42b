"""Ends a shift: finished orders leave for the history, and a closed order can come back."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from uzone_desktop.day.marks import mark_picked, mark_put_back
from uzone_desktop.day.placing import detach_from_zone, place_reopened_order
from uzone_desktop.day.recognising import rename_with_date
from uzone_desktop.model import Order, Project
from uzone_desktop.model.order import ensure_order_id
from uzone_desktop.model.outcome import PickedMark
from uzone_desktop.model.sheet_changes import lines_from_empty_stillages
from uzone_desktop.model.status import has_sheet_out, in_due_order, order_status, put_back_sheet


class OrdersAtShiftEnd(NamedTuple):
    """The open orders, sorted by what ending the shift would do with them."""

    total: int
    finished: list[Order]
    out: list[Order]  # with a sheet that a picker has, to pick or to put back
    closable: set[str]  # those of them that are finished once that sheet is done
    empty_locations: dict[str, list[str]]  # by order: where its sheets lead to an empty stillage

    @classmethod
    def of(cls, project: Project) -> "OrdersAtShiftEnd":
        orders = in_due_order(project.orders)
        out = [order for order in orders if has_sheet_out(order) or put_back_sheet(order)]
        finished = [o for o in orders if can_close(project, o) and not put_back_sheet(o)]
        closable = {o.name for o in out if can_close_as_picked(project, o) or can_close(project, o)}
        empty = {order.name: _empty_locations(project, order) for order in out}
        return cls(len(orders), finished, out, closable, empty)


def can_close(project: Project, order: Order) -> bool:
    """Return whether the order is picked or cancelled, with nothing left to print or decide."""
    return order_status(project, order).finished and not order.awaits_answer


def can_close_as_picked(project: Project, order: Order) -> bool:
    """Return whether the order is out, and could be closed if it were marked as picked."""
    is_out = order_status(project, order).is_out
    return is_out and not (order.balance.short or order.awaits_answer)


def end_shift(
    project: Project, now: datetime, picked: Collection[str] = (), kept: Collection[str] = ()
) -> Project:
    """Close the finished orders, except those in `kept`.

    Those that are out stay open, unless they are in `picked`.
    """
    leaving = (
        order
        for order in project.orders
        if (can_close(project, order) and order.name not in kept)
        or (order.name in picked and can_close_as_picked(project, order))
    )
    return close_orders(project, leaving, now)


def mark_and_end_shift(project: Project, now: datetime, done: Collection[str]) -> Project:
    """End the shift, with the sheets of the orders in `done` as picked or put back.

    An order of which more is to come stays open, and so does one whose goods are not put back.
    """
    project = project.with_orders(mark_put_back(o) for o in project.orders if o.name in done)
    kept = {order.name for order in project.orders if put_back_sheet(order)}
    ended = end_shift(project, now, done, kept)
    staying = (order for order in ended.orders if order.name in done and has_sheet_out(order))
    return ended.with_orders([mark_picked(ended, order, now) for order in staying])


def close_orders(project: Project, orders: Iterable[Order], now: datetime) -> Project:
    """Move orders to `Project.closed`, where they wait until saving puts them in the history."""
    orders = list(orders)
    leaving = {id(order) for order in orders}
    closed = {order.id: order for order in project.closed}
    closed |= {each.id: each for each in (_closed(project, order, now) for order in orders)}
    staying = tuple(order for order in project.orders if id(order) not in leaving)
    return replace(project, orders=staying, closed=tuple(closed.values()))


def reopen_order(project: Project, order: Order) -> Project:
    """Bring a closed order back as it was before closing, and put it last among the open ones.

    If an open order has its name by now, the reopened one gets its day added to its name.
    """
    outcome = replace(order.outcome, closed=None, before_closing=None)
    if before := order.outcome.before_closing:
        outcome = replace(outcome, picked=before.picked, revision=before.revision)
    order = replace(place_reopened_order(order, project), outcome=outcome)
    if order.name in project.orders_by_name:
        order = rename_with_date(order, project.orders_by_name)
    waiting_to_be_filed = tuple(each for each in project.closed if each.id != order.id)
    return replace(project, orders=(*project.orders, order), closed=waiting_to_be_filed)


def _empty_locations(project: Project, order: Order) -> list[str]:
    sheets = order.sheets_out if has_sheet_out(order) else []
    return [s.location(line) for s in sheets for line in lines_from_empty_stillages(project, s)]


def _closed(project: Project, order: Order, now: datetime) -> Order:
    before = None
    if order_status(project, order).is_out:
        before = PickedMark(order.outcome.picked, order.outcome.revision)
        order = mark_picked(project, order, now)
    order = detach_from_zone(ensure_order_id(order), project.zone)
    return replace(order, outcome=replace(order.outcome, closed=now, before_closing=before))
