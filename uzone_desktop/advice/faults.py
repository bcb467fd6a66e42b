"""Why a study cannot be made."""

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark


class AdviceCause(Cause):
    NO_USABLE_ORDER = mark("No order can be planned, so there is nothing to study. {problem}")
    NO_USABLE_STILLAGE = mark("Every stillage is out of use, so there is nothing to study.")
    NO_ORDERS = mark("No new stock file is written, because {file} has no orders.")
    ORDER_LEFT_OUT = mark("Order {order} is left out. {problem}")
    STOCK_INCOMPLETE = mark(
        "No new stock file is written, because it would lack a row of {file}. "
        "Correct that row first."
    )
    UNEVEN_ZONE = mark(
        "Shapes can be compared only for an even zone: arms of equal length, "
        "and columns that are all alike."
    )
