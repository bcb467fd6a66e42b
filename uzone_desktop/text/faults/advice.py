"""Sentences for studies that cannot be made."""

from enum import Enum

from uzone_desktop.advice.faults import AdviceCause as Cause
from uzone_desktop.model.settings import PaybackCause
from uzone_desktop.text.language import mark

SENTENCES: dict[Enum, str] = {
    Cause.NO_USABLE_ORDER: mark("No order can be planned, so there is nothing to study. {problem}"),
    Cause.NO_USABLE_STILLAGE: mark("Every stillage is out of use, so there is nothing to study."),
    Cause.NO_ORDERS: mark("No new stock file is written, because {file} has no orders."),
    Cause.ORDER_LEFT_OUT: mark("Order {order} is left out. {problem}"),
    Cause.STOCK_INCOMPLETE: mark(
        "No new stock file is written, because it would lack a row of {file}. Mend that row first."
    ),
    Cause.UNEVEN_ZONE: mark(
        "Shapes can be compared only for an even zone: arms of equal length, "
        "and columns that are all alike."
    ),
    PaybackCause.MOVE_MINUTES: mark(
        "Moving a stillage must take {low} to {high} minutes, not {value}."
    ),
    PaybackCause.SHIFTS: mark("Moves must pay within {low} to {high} shifts, not {value}."),
    PaybackCause.ORDERS_A_SHIFT: mark("A shift must have {low} to {high} orders, not {value}."),
}
