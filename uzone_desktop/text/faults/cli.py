"""What only the command line reports. The causes are here because `cli` lies above `text`."""

from enum import Enum, auto

from uzone_desktop.text.language import mark


class CommandCause(Enum):
    IN_FILE = auto()
    IN_ROW = auto()
    ORDER_NOT_PLANNED = auto()
    CANNOT_WRITE = auto()
    WOULD_OVERWRITE_INPUT = auto()
    NOTHING_TO_PRINT = auto()
    GIVE_DECIMAL_MARK = auto()
    GIVE_ENCODING = auto()
    GIVE_SHEET = auto()
    GIVE_COLUMN = auto()
    GIVE_STOCK = auto()
    PROJECT_IN_USE = auto()
    ORDER_HELD = auto()
    REPEAT_UNCLEAR = auto()
    STALE_EXPORT = auto()
    GIVE_AGAIN = auto()
    NO_SHEET = auto()
    GIVE_OPEN_ONLY = auto()


SENTENCES: dict[Enum, str] = {
    CommandCause.IN_FILE: mark("{file}: {problem}"),
    CommandCause.IN_ROW: mark("{file}, row {row}: {problem}"),
    CommandCause.ORDER_NOT_PLANNED: mark("Order {order} is not planned. {problem}"),
    CommandCause.CANNOT_WRITE: mark("{file} cannot be written: {reason}"),
    CommandCause.WOULD_OVERWRITE_INPUT: mark("{file} is read by this command; write to another."),
    CommandCause.NOTHING_TO_PRINT: mark("{file} is not written, because no order is planned."),
    CommandCause.GIVE_DECIMAL_MARK: mark("Settle numbers with --decimal-mark point or comma."),
    CommandCause.GIVE_ENCODING: mark("Choose the encoding with a flag such as --encoding cp1250."),
    CommandCause.GIVE_SHEET: mark("Choose the pick list's sheet with --sheet NAME."),
    CommandCause.GIVE_COLUMN: mark(
        "Say what a column of the pick list holds with a flag such as --column quantity=HEADING."
    ),
    CommandCause.GIVE_STOCK: mark("Location codes and items come from --stock or --project."),
    CommandCause.PROJECT_IN_USE: mark(
        "{file} is open in a window or in another command. Close it there first."
    ),
    CommandCause.ORDER_HELD: mark("Order {order} is not printed. {problem}"),
    CommandCause.REPEAT_UNCLEAR: mark(
        "Order {order} is left as it was. {question} "
        "Say whether it is the same order with --repeats same or --repeats new."
    ),
    CommandCause.STALE_EXPORT: mark(
        "Order {order} is left as it was: a later export of it has been taken in already."
    ),
    CommandCause.GIVE_AGAIN: mark("If a sheet did not come out, print it with --again ORDER."),
    CommandCause.GIVE_OPEN_ONLY: mark(
        "A printed line has shrunk, so it is due to be put back. If this file lists only what is "
        "still open, import the earlier one again and then this one with --open-only. "
        "--no-open-only says once that it does not."
    ),
    CommandCause.NO_SHEET: mark("Order {order} has no sheet to print again."),
}
