"""The reasons why an order cannot be printed, marked or changed."""

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark


class DayCause(Cause):
    NO_SUCH_ORDER = mark("There is no open order {order}.")
    NOT_PLANNED = mark("Order {order} is not planned yet.")
    SHEET_OVERTAKEN = mark(
        "Order {order} has changed since its sheet was prepared. Start printing again."
    )
    PRINT_UNCONFIRMED = mark(
        "The program ended while order {order} was being printed. Check whether its sheet came out."
    )
    ON_PAPER = mark(
        "Order {order} has been printed, so it keeps its name and its record. Cancel it instead."
    )
    AWAITS_ANSWER = mark("Order {order} waits for your answer in the To check list.")
    NOT_CLOSED = mark("The history has no closed order {order}.")
    CANNOT_JOIN_BATCH = mark("Order {order} is printed or held, so it cannot join a batch.")
    IS_CANCELLED = mark("Order {order} is cancelled.")
    NOTHING_TO_VOID = mark("Order {order} has no sheet that is still to be picked.")
    MORE_THAN_PICKED = mark("No more than {quantity} of {item} can be missing.")
    NO_BACKUP = mark("The shift has ended, but no backup could be made. {problem}")
    NOT_FILED = mark("The project is saved, but its history is not up to date. {problem}")
