"""What goes wrong on the way to paper. The causes are here because `drawing` lies above `text`."""

from enum import Enum, auto

from uzone_desktop.text.language import mark


class SheetCause(Enum):
    NO_ORDERS = auto()
    NO_CURRENT_PLAN = auto()
    NOT_RECORDED = auto()
    NO_PAGES_IN_RANGE = auto()
    NO_SUCH_PRINTER = auto()
    PRINTER_REJECTS_JOBS = auto()
    OTHER_PRINTERS = auto()
    NO_OTHER_PRINTER = auto()
    JOB_REFUSED = auto()
    PRINTER_FAILED = auto()
    PRINTER_BROKE_OFF = auto()
    PRINTER_HALTED = auto()
    MISSING_CHARACTERS = auto()
    NO_BARCODE = auto()


SENTENCES: dict[Enum, str] = {
    SheetCause.NO_ORDERS: mark("There is no planned order to print."),
    SheetCause.NO_CURRENT_PLAN: mark("Order {order} has no up-to-date plan, so it is not printed."),
    SheetCause.NOT_RECORDED: mark(
        "The project has to be saved first, so that it knows of every sheet. Nothing was sent."
    ),
    SheetCause.NO_PAGES_IN_RANGE: mark("None of the chosen pages exists. The last is page {last}."),
    SheetCause.NO_SUCH_PRINTER: mark("This computer has no printer called “{printer}”. {others}"),
    SheetCause.PRINTER_REJECTS_JOBS: mark(
        "The printer “{printer}” is not accepting jobs. {others}"
    ),
    SheetCause.OTHER_PRINTERS: mark("Other printers: {printers}"),
    SheetCause.NO_OTHER_PRINTER: mark("No other printer is set up."),
    SheetCause.JOB_REFUSED: mark(
        "The printer “{printer}” refused the pages. The system says: {reason}"
    ),
    SheetCause.PRINTER_FAILED: mark(
        "The printer did not take the pages. Check that it is switched on and connected."
    ),
    SheetCause.PRINTER_BROKE_OFF: mark(
        "The printer stopped taking pages. Check which of them came out."
    ),
    SheetCause.PRINTER_HALTED: mark(
        "The printer is paused or reports a problem, so the pages may be waiting in its queue."
    ),
    SheetCause.MISSING_CHARACTERS: mark(
        "No font on this computer has these characters, so they print as boxes or gaps: "
        "{characters}"
    ),
    SheetCause.NO_BARCODE: mark("Too long for a barcode, so printed without one: {codes}"),
}
