"""Sentences for what cannot be done with an order, or with the history."""

from enum import Enum

from uzone_desktop.day.faults import DayCause as Cause
from uzone_desktop.files.history import HistoryCause
from uzone_desktop.text.language import mark

SENTENCES: dict[Enum, str] = {
    Cause.NO_SUCH_ORDER: mark("There is no open order {order}."),
    Cause.NOT_PLANNED: mark("Order {order} is not planned yet."),
    Cause.SHEET_OVERTAKEN: mark(
        "Order {order} has changed since its sheet was prepared. Start printing again."
    ),
    Cause.PRINT_UNCONFIRMED: mark(
        "The program ended while order {order} was being printed. Check whether its sheet came out."
    ),
    Cause.ON_PAPER: mark(
        "Order {order} has been printed, so it keeps its name and its record. Cancel it instead."
    ),
    Cause.IS_CANCELLED: mark("Order {order} is cancelled."),
    Cause.NOTHING_TO_VOID: mark("Order {order} has no sheet that is still to be picked."),
    Cause.MORE_THAN_PICKED: mark("No more than {quantity} of {item} can be missing."),
    Cause.NOT_FILED: mark("The project is saved, but its history is not up to date. {problem}"),
    HistoryCause.MISSING: mark(
        "This project's history, {file}, is missing. Put it back beside the project under that "
        "name, or orders that were closed will be printed again."
    ),
    HistoryCause.UNUSABLE: mark("The history in {file} cannot be used. The system says: {reason}"),
    HistoryCause.NEWER_VERSION: mark(
        "The history in {file} was saved by a newer U-Zone Desktop. Update the program to use it."
    ),
}
