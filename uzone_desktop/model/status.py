"""Where an order stands in the shift. This is always derived, and never stored."""

from collections.abc import Iterable
from datetime import datetime, time
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from uzone_desktop.model.line import OrderLine
from uzone_desktop.model.order import Order
from uzone_desktop.model.plan import Plan
from uzone_desktop.model.settings import Settings
from uzone_desktop.model.sheet import Sheet

if TYPE_CHECKING:
    from uzone_desktop.model.project import Project


class Status(Enum):
    """The state of an order, as the order list shows it."""

    NEEDS_ATTENTION = auto()
    UNCONFIRMED = auto()  # a sheet was sent to a printer, and nobody knows if it came out
    EMPTY = auto()
    TO_PRINT = auto()
    CHANGE_DUE = auto()
    SHEET_OUTDATED = auto()  # the quantities hold, but something else on the paper does not
    PRINTED = auto()
    SHORT = auto()
    PICKED = auto()
    CANCELLED = auto()

    @property
    def due(self) -> bool:
        """Whether the order has a sheet that is ready to be printed."""
        return self in (Status.TO_PRINT, Status.CHANGE_DUE)

    @property
    def is_out(self) -> bool:
        """Whether all its sheets are printed, and not yet marked as picked."""
        return self in (Status.PRINTED, Status.SHEET_OUTDATED)

    @property
    def finished(self) -> bool:
        return self in (Status.PICKED, Status.CANCELLED)

    @property
    def public_name(self) -> str:
        """The state as one of the five words that `uzone shift list` and the exports use."""
        if self.due:
            return "to print"
        if self.is_out:
            return "printed"
        words = {Status.PICKED: "picked", Status.SHORT: "picked", Status.CANCELLED: "cancelled"}
        return words.get(self, "needs attention")


class OrderRoute(NamedTuple):
    """A plan, with the lines that it picks and the settings that it was made for."""

    lines: tuple[OrderLine, ...]
    plan: Plan
    settings: Settings


def order_status(project: "Project", order: Order) -> Status:
    balance = order.balance
    if any(sheet.unconfirmed for sheet in order.standing_sheets):
        return Status.UNCONFIRMED
    unreadable = order.unresolved and not order.outcome.cancelled
    if unreadable or (balance.pick and project.fault(order)):
        return Status.NEEDS_ATTENTION
    if balance.due:
        return Status.CHANGE_DUE if order.begun else Status.TO_PRINT
    if is_cancelled(order):
        return Status.CANCELLED
    if unpicked := unpicked_sheets(order):
        outdated = any(_is_outdated(sheet, project, order) for sheet in unpicked)
        return Status.SHEET_OUTDATED if outdated else Status.PRINTED
    if balance.short:
        return Status.SHORT
    return Status.PICKED if order.begun or _erp_shows_progress(order) else Status.EMPTY


def is_cancelled(order: Order) -> bool:
    """Return whether the supervisor cancelled the order, or the ERP removed all its lines."""
    emptied = not order.line_count and bool(order.sheets or (order.demand and order.demand.rows))
    return bool(order.outcome.cancelled) or (emptied and not _erp_shows_progress(order))


def unpicked_sheets(order: Order) -> list[Sheet]:
    """Return the order's sheets that are out: printed, not void and not marked as picked."""
    return [sheet for sheet in order.standing_sheets if sheet.revision > order.outcome.revision]


def sheets_to_copy(order: Order) -> list[Sheet]:
    """Return the sheets that a reprint copies: those that are out, or else all valid ones."""
    return unpicked_sheets(order) or order.standing_sheets


def last_routed_sheet(order: Order) -> Sheet | None:
    """Return the last sheet with a route, or None if a newer route is still to be printed."""
    routed = [sheet for sheet in order.standing_sheets if sheet.plan]
    return routed[-1] if routed and not order.balance.pick else None


def order_routes(project: "Project", order: Order) -> list[OrderRoute]:
    """Return all routes of an order: those on its sheets, then the one still to be printed."""
    found = [OrderRoute(s.pick, s.plan, s.settings) for s in order.standing_sheets if s.plan]
    if order.balance.pick and (plan := project.current_plan(order)):
        found.append(OrderRoute(order.balance.pick, plan, project.settings))
    return found


def deadline(order: Order) -> datetime:
    """Return when the order must be ready. An order without a due time comes last."""
    if order.due is None:
        return datetime.max
    return datetime.combine(order.due, time.max) if order.due.time() == time.min else order.due


def in_due_order(orders: Iterable[Order]) -> list[Order]:
    return sorted(orders, key=deadline)


def _erp_shows_progress(order: Order) -> bool:
    return bool(order.demand and any(row.done or row.credited for row in order.demand.rows))


def _is_outdated(sheet: Sheet, project: "Project", order: Order) -> bool:
    """Return whether a sheet names a wrong place, lacks a note or overloads the cart."""
    if sheet.destination not in ("", order.destination):
        return True
    if sheet.plan is None:
        return bool(sheet.pick)
    if any(trip.load > project.settings.capacity for trip in sheet.plan.trips):
        return True
    remarks = {line.id: (line.note, line.details) for line in order.lines}
    if sheet.lots_known and any(
        remarks.get(line.id) not in (None, (line.note, line.details)) for line in sheet.pick
    ):
        return True
    places: dict[object, set[str]] = {}
    for line in order.lines:
        places.setdefault(line.goods, set()).update(map(project.zone.label, line.stillages))
    return any(
        line.goods in places and sheet.location(line) not in places[line.goods]
        for line in sheet.pick
    )
