"""Which pages the user chose in the print dialog, and how they lie on the paper."""

from dataclasses import dataclass

from PySide6.QtGui import QPagedPaintDevice, QPageRanges
from PySide6.QtPrintSupport import QPrinter

from uzone_desktop.printing import cups

_PARITIES = {"even": 0, "odd": 1}


@dataclass(frozen=True)
class PageChoice:
    ranges: QPageRanges  # counted from 1 through the whole booklet; empty for all
    parity: int | None = None
    pages_per_paper: int = 1

    def includes(self, number: int) -> bool:
        in_range = self.ranges.isEmpty() or self.ranges.contains(number)
        return in_range and self.parity in (None, number % 2)

    def goes_beyond(self, number: int) -> bool:
        return self.ranges.isEmpty() or self.ranges.lastPage() > number


def take_page_choice(device: QPagedPaintDevice) -> PageChoice:
    """Takes it away from CUPS, which would leave pages out without saying which."""
    if not isinstance(device, QPrinter):
        return PageChoice(device.pageRanges())
    options = cups.job_options(device)
    ranges = QPageRanges.fromString(options.pop("page-ranges", ""))
    parity = _PARITIES.get(options.pop("page-set", ""))
    if device.pageOrder() is QPrinter.PageOrder.LastPageFirst:
        options["outputorder"] = "reverse"
    cups.set_job_options(device, options)
    sides = 1 if device.duplex() is QPrinter.DuplexMode.DuplexNone else 2
    return PageChoice(
        device.pageRanges() if ranges.isEmpty() else ranges,
        parity,
        sides * int(options.get("number-up", 1)),
    )
