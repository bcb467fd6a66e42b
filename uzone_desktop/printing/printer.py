"""Finds the computer's printers, and sets one up for a booklet."""

from PySide6.QtPrintSupport import QPrinter, QPrinterInfo

from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.fonts import ensure_application
from uzone_desktop.drawing.sheets import Booklet
from uzone_desktop.drawing.sheets.options import page_layout
from uzone_desktop.model import Fault, Refusal
from uzone_desktop.model.sheet_options import SheetOptions
from uzone_desktop.printing import cups
from uzone_desktop.text.names import first_names

_MOST_NAMED = 20


def printer_names() -> list[str]:
    ensure_application()
    return QPrinterInfo.availablePrinterNames()


def open_printer(name: str, booklet: Booklet, options: SheetOptions) -> QPrinter:
    """Return the printer of this name, ready for `print_booklet`.

    Raises:
        Refusal: There is no such printer, or it rejects jobs.
    """
    known = printer_names()
    # Qt would fall back on the default printer. Neither Windows nor CUPS minds the case.
    found = next((each for each in known if each.casefold() == name.casefold()), None)
    queue = QPrinterInfo.printerInfo(found or "")
    if found is None or queue.isNull():
        raise _refusal_naming_others(SheetCause.NO_SUCH_PRINTER, name, known)
    printer = QPrinter(queue, QPrinter.PrinterMode.HighResolution)
    if cups.rejects_jobs(printer):
        raise _refusal_naming_others(SheetCause.PRINTER_REJECTS_JOBS, found, known)
    configure_printer(printer, booklet, options)
    return printer


def configure_printer(printer: QPrinter, booklet: Booklet, options: SheetOptions) -> None:
    """Set one copy, one-sided, on the sheets' paper size, whatever the printer's defaults are."""
    layout = page_layout(options.paper, landscape=booklet.landscape)
    printer.setPageSize(layout.pageSize())
    printer.setPageOrientation(layout.orientation())
    printer.setDuplex(QPrinter.DuplexMode.DuplexNone)
    printer.setCopyCount(1)
    printer.setDocName(booklet.title)


def _refusal_naming_others(cause: SheetCause, name: str, known: list[str]) -> Refusal:
    others = [each for each in known if each != name]
    choice = (
        Fault(SheetCause.OTHER_PRINTERS, {"printers": first_names(others, _MOST_NAMED)})
        if others
        else Fault(SheetCause.NO_OTHER_PRINTER)
    )
    return Refusal(cause, printer=name, others=choice)
