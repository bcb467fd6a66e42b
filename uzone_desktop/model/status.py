"""Derives the status of an order in the shift. The status is never stored."""

from collections.abc import Iterable
from datetime import datetime
from enum import Enum, auto
from typing import TYPE_CHECKING

from uzone_desktop.model.order import Order, due_time_of
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.sheet_changes import sheet_changes

if TYPE_CHECKING:
    from uzone_desktop.model.project import Project


class Status(Enum):
    """The state of an order, as the order list shows it."""

    NEEDS_ATTENTION = auto()
    UNCONFIRMED = auto()  # a sheet was sent to a printer, and nobody knows if it came out
    TO_CHECK = auto()  # a sheet is due, but waits for an answer in the To check list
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


def order_status(project: "Project", order: Order) -> Status:
    balance = order.balance
    if any(sheet.unconfirmed for sheet in order.standing_sheets):
        return Status.UNCONFIRMED
    unreadable = order.unresolved and not order.outcome.cancelled
    if unreadable or (balance.pick and project.fault(order)):
        return Status.NEEDS_ATTENTION
    if balance.due and order.awaits_answer:
        return Status.TO_CHECK
    if balance.due:
        return Status.CHANGE_DUE if order.begun else Status.TO_PRINT
    if is_cancelled(order):
        return Status.CANCELLED
    if order.sheets_out:
        return Status.SHEET_OUTDATED if sheet_changes(project, order) else Status.PRINTED
    if balance.short:
        return Status.SHORT
    return Status.PICKED if order.begun or _erp_shows_progress(order) else Status.EMPTY


def has_sheet_out(order: Order) -> bool:
    """Return whether a picker has a sheet of the order, and it is still wanted."""
    return bool(order.sheets_out) and not is_cancelled(order)


def put_back_sheet(order: Order) -> Sheet | None:
    """Return the sheet that puts a cancelled order's goods back, until that is marked as done."""
    last = order.sheets_out[-1] if order.sheets_out else None
    return last if last and last.cancels and last.put_back and is_cancelled(order) else None


def is_put_back(order: Order) -> bool:
    """Return whether a cancelled order had goods out, and those are marked as put back."""
    had_goods = any(sheet.cancels and sheet.put_back for sheet in order.standing_sheets[-1:])
    return had_goods and is_cancelled(order) and not order.sheets_out


def is_cancelled(order: Order) -> bool:
    """Return whether the supervisor cancelled the order, or the ERP removed all its lines."""
    emptied = not order.line_count and bool(order.sheets or (order.demand and order.demand.rows))
    return bool(order.outcome.cancelled) or (emptied and not _erp_shows_progress(order))


def deadline(order: Order) -> datetime:
    """Return when the order's next goods must be ready. An order without a due time comes last."""
    if order.begun and order.balance.pick and not order.sheets_out:
        return due_time_of(order.balance.pick, order) or datetime.max
    return order.due or datetime.max


def in_due_order(orders: Iterable[Order]) -> list[Order]:
    return sorted(orders, key=deadline)


def _erp_shows_progress(order: Order) -> bool:
    return bool(order.demand and any(row.done or row.credited for row in order.demand.rows))
