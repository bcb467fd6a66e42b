"""What goes wrong on the way to paper. The causes are here because `drawing` lies above `text`."""

from enum import Enum, auto

from uzone_desktop.text.language import mark


class SheetCause(Enum):
    NO_ORDERS = auto()
    NO_CURRENT_PLAN = auto()
    NO_PAGES_IN_RANGE = auto()
    CANNOT_WRITE = auto()
    PRINTER_FAILED = auto()
    MISSING_CHARACTERS = auto()
    NO_BARCODE = auto()


SENTENCES: dict[Enum, str] = {
    SheetCause.NO_ORDERS: mark("There is no planned order to print."),
    SheetCause.NO_CURRENT_PLAN: mark("Order {order} has no up-to-date plan, so it is not printed."),
    SheetCause.NO_PAGES_IN_RANGE: mark("None of the chosen pages exists. The last is page {last}."),
    SheetCause.CANNOT_WRITE: mark(
        "{file} could not be saved ({reason}). "
        "Close it if it is open in another program, or choose another folder."
    ),
    SheetCause.PRINTER_FAILED: mark(
        "The printer did not take the pages. Check that it is switched on and connected."
    ),
    SheetCause.MISSING_CHARACTERS: mark(
        "No font on this computer has these characters, so they print as boxes or gaps: "
        "{characters}"
    ),
    SheetCause.NO_BARCODE: mark("Too long for a barcode, so printed without one: {codes}"),
}
