"""Lists what can go wrong while sheets are drawn or printed."""

from uzone_desktop.faults import Cause
from uzone_desktop.language.translation import mark


class SheetCause(Cause):
    NO_ORDERS = mark("There is no planned order to print.")
    NO_CURRENT_PLAN = mark("Order {order} has no up-to-date plan, so it is not printed.")
    NOT_RECORDED = mark(
        "The project has to be saved first, so that it knows of every sheet. Nothing was sent."
    )
    NO_PAGES_IN_RANGE = mark("None of the chosen pages exists. The last is page {last}.")
    NO_SUCH_PRINTER = mark("This computer has no printer called “{printer}”. {others}")
    PRINTER_REJECTS_JOBS = mark("The printer “{printer}” is not accepting jobs. {others}")
    OTHER_PRINTERS = mark("Other printers: {printers}")
    NO_OTHER_PRINTER = mark("No other printer is set up.")
    JOB_REFUSED = mark("The printer “{printer}” refused the pages. The system says: {reason}")
    PRINTER_FAILED = mark(
        "The printer did not take the pages. Check that it is switched on and connected."
    )
    PRINTER_BROKE_OFF = mark("The printer stopped taking pages. Check which of them came out.")
    PRINTER_HALTED = mark(
        "The printer is paused or reports a problem, so the pages may be waiting in its queue."
    )
    MISSING_CHARACTERS = mark(
        "No font on this computer has these characters, so they print as boxes or gaps: "
        "{characters}"
    )
    NO_BARCODE = mark("Too long for a barcode, so printed without one: {codes}")
