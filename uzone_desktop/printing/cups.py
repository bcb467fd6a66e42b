"""Reads and sets what Qt hides about CUPS, the print system of Linux. Elsewhere it does nothing."""

import ctypes
import sys
from functools import cache

from PySide6.QtPrintSupport import QPrintEngine, QPrinter

_OPTIONS = QPrintEngine.PrintEnginePropertyKey(0xFE00)  # Qt's PPK_CupsOptions
_FIRST_FAILURE = 0x0100  # IPP's lower status codes are successes


class _Destination(ctypes.Structure):
    _fields_ = (
        ("name", ctypes.c_char_p),
        ("instance", ctypes.c_char_p),
        ("is_default", ctypes.c_int),
        ("option_count", ctypes.c_int),
        ("options", ctypes.c_void_p),
    )


def job_options(printer: QPrinter) -> dict[str, str]:
    """Return the CUPS options that the print dialog has set, such as the page range."""
    words = printer.printEngine().property(_OPTIONS) if _uses_cups(printer) else None
    return dict(zip(words[::2], words[1::2], strict=True)) if words else {}


def set_job_options(printer: QPrinter, options: dict[str, str]) -> None:
    if _uses_cups(printer):
        printer.printEngine().setProperty(_OPTIONS, [w for pair in options.items() for w in pair])


def rejects_jobs(printer: QPrinter) -> bool:
    if not _uses_cups(printer):
        return False
    library, (queue, _, instance) = _library(), printer.printerName().encode().partition(b"/")
    found = library.cupsGetNamedDest(None, queue, instance or None)
    if not found:
        return False
    count, options = found.contents.option_count, ctypes.c_void_p(found.contents.options)
    accepting: bytes | None = library.cupsGetOption(b"printer-is-accepting-jobs", count, options)
    library.cupsFreeDests(1, found)
    return accepting == b"false"


def refusal_of_last_job(printer: QPrinter) -> str | None:
    """Return the server's reason if it refused the last job.

    Call this at once, in the thread that ended the job.
    """
    if not _uses_cups(printer) or _library().cupsLastError() < _FIRST_FAILURE:
        return None
    return (_library().cupsLastErrorString() or b"").decode(errors="replace")


def _uses_cups(printer: QPrinter) -> bool:
    native = printer.outputFormat() is QPrinter.OutputFormat.NativeFormat
    return sys.platform == "linux" and native and not printer.outputFileName()


@cache
def _library() -> ctypes.CDLL:
    """Load the CUPS library. Qt has loaded the same copy, or it would have found no printer."""
    library = ctypes.CDLL("libcups.so.2")
    library.cupsGetNamedDest.restype = ctypes.POINTER(_Destination)
    library.cupsGetOption.restype = library.cupsLastErrorString.restype = ctypes.c_char_p
    return library
