"""Sends a booklet to a printer or a PDF writer, and keeps count of what was sent."""

import sys
from collections import Counter
from dataclasses import dataclass, field

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageRanges, QPainter
from PySide6.QtPrintSupport import QPrinter, QPrinterInfo

from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.sheets.booklet import Booklet, PageRenderer, TypesetPage
from uzone_desktop.jobs import SILENT_JOB, Cancelled, Job
from uzone_desktop.model import Fault, Refusal
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.sheet_options import SheetOptions
from uzone_desktop.printing import cups

_PARITIES = {"even": 0, "odd": 1}


@dataclass
class PrintResult:
    """What was handed to the printer. No system tells us whether it then came out."""

    pages: int = 0  # not counting blank backs
    sent: list[int] = field(default_factory=list)  # the sections of which any page was sent
    incomplete: list[int] = field(default_factory=list)  # those of them that lack a page
    sent_sheets: list[Sheet] = field(default_factory=list)  # the route sheets in `sent`
    incomplete_sheets: list[Sheet] = field(default_factory=list)  # and those in `incomplete`
    warnings: list[Fault] = field(default_factory=list)
    trouble: Fault | None = None  # why what was sent may not come out
    cancelled: bool = False

    @property
    def complete_sheets(self) -> list[Sheet]:
        """Return the route sheets of which every page was sent."""
        return [sheet for sheet in self.sent_sheets if sheet not in self.incomplete_sheets]


def print_booklet(
    device: QPagedPaintDevice,
    booklet: Booklet,
    options: SheetOptions,
    job: Job = SILENT_JOB,
    *,
    marked_copy: Booklet | None = None,
) -> PrintResult:
    """Print the chosen pages of a booklet, starting each section on a new piece of paper.

    Args:
        device: A printer or a PDF writer. Its paper size and margins are used.
        booklet: What to print.
        options: The language, the text size and the barcodes.
        job: Cancelling sends no more pages, but cannot take one back.
        marked_copy: The same sections marked as copies. If the printer is set to several copies,
            all but the first are printed from this.

    Raises:
        Refusal: Only if it is certain that nothing was sent.
    """
    sender = _PageSender(device, options)
    copies = _take_copies(device) if marked_copy else 1
    try:
        sender.print_chosen(booklet, job.stage(0, 1 / copies))
        for copy in range(1, copies):
            sender.print_copy(marked_copy or booklet, job.stage(copy / copies, (copy + 1) / copies))
    except Cancelled:
        sender.result.cancelled = True
    except _PrinterStopped:
        sender.result.trouble = Fault(SheetCause.PRINTER_BROKE_OFF)
    finally:
        sender.end()
    result = sender.result
    result.sent_sheets = booklet.sheets_in(result.sent)
    result.incomplete_sheets = booklet.sheets_in(result.incomplete)
    return result


@dataclass(frozen=True)
class _PageChoice:
    """The pages that the user chose in the print dialog, and how many share a piece of paper."""

    ranges: QPageRanges  # counted from 1 through the whole booklet; empty for all
    parity: int | None = None
    pages_per_paper: int = 1

    def includes(self, number: int) -> bool:
        in_range = self.ranges.isEmpty() or self.ranges.contains(number)
        return in_range and self.parity in (None, number % 2)

    def goes_beyond(self, number: int) -> bool:
        """Return whether any page after this one may be chosen."""
        return self.ranges.isEmpty() or self.ranges.lastPage() > number


def _take_page_choice(device: QPagedPaintDevice) -> _PageChoice:
    """Return the chosen pages, and stop CUPS from applying the choice itself.

    CUPS would leave pages out without telling us which.
    """
    if not isinstance(device, QPrinter):
        return _PageChoice(device.pageRanges())
    options = cups.job_options(device)
    ranges = QPageRanges.fromString(options.pop("page-ranges", ""))
    parity = _PARITIES.get(options.pop("page-set", ""))
    if device.pageOrder() is QPrinter.PageOrder.LastPageFirst:
        options["outputorder"] = "reverse"
    cups.set_job_options(device, options)
    sides = 1 if device.duplex() is QPrinter.DuplexMode.DuplexNone else 2
    return _PageChoice(
        device.pageRanges() if ranges.isEmpty() else ranges,
        parity,
        sides * int(options.get("number-up", 1)),
    )


class _PrinterStopped(Exception):
    """The device has taken some pages, and takes no more."""


class _PageSender:
    """Paints pages on a device, and notes in `result` which sections were sent."""

    def __init__(self, device: QPagedPaintDevice, options: SheetOptions) -> None:
        self.result = PrintResult()
        self._device, self._painter = device, QPainter()
        self._choice = _take_page_choice(device)
        self._renderer = PageRenderer(device.pageLayout(), options)
        self._places_used = 0  # by pages and by the blanks between sections
        self._unsent: Counter[int] = Counter()  # pages, by section

    def print_chosen(self, booklet: Booklet, job: Job) -> None:
        before, count = 0, len(booklet.sections)
        for index, section in enumerate(booklet.sections):
            if self.result.pages and not self._choice.goes_beyond(before):
                break
            job.advance(index / count)
            pages = self._renderer.pages(section)
            self._unsent[index] = len(pages)
            for at, page in enumerate(pages):
                if self._choice.includes(before + 1 + at):
                    job.advance((index + at / len(pages)) / count)
                    opens_section = self._unsent[index] == len(pages)
                    self._print(page, on_new_paper=opens_section)
                    self._unsent[index] -= 1
                    if opens_section:
                        self.result.sent.append(index)
            before += len(pages)
        if not self.result.pages:
            raise Refusal(SheetCause.NO_PAGES_IN_RANGE, last=before)

    def print_copy(self, booklet: Booklet, job: Job) -> None:
        """Print each sent section again in full, as the copy's banner may move its page breaks."""
        for done, index in enumerate(self.result.sent):
            for at, page in enumerate(self._renderer.pages(booklet.sections[index])):
                job.advance(done / len(self.result.sent))
                self._print(page, on_new_paper=at == 0)

    def end(self) -> None:
        """Submit what has been painted. Qt's `abort` does nothing on Windows or with CUPS."""
        self.result.incomplete = [index for index in self.result.sent if self._unsent[index]]
        self.result.warnings = self._renderer.warnings()
        if not self._painter.isActive():
            return
        ended = self._painter.end()
        if isinstance(self._device, QPrinter):
            trouble = _printer_fault(self._device, ended=ended)
            self.result.trouble = self.result.trouble or trouble

    def _print(self, page: TypesetPage, *, on_new_paper: bool) -> None:
        if self._places_used:
            blanks = -self._places_used % self._choice.pages_per_paper if on_new_paper else 0
            if not all(self._device.newPage() for _ in range(blanks + 1)):
                raise _PrinterStopped
            self._places_used += blanks
        else:
            self._begin()
        self._renderer.paint(self._painter, page)
        self._places_used += 1
        self.result.pages += 1

    def _begin(self) -> None:
        """Start the job, with the painter in points from the corner of the paper."""
        device, painter = self._device, self._painter
        if not painter.begin(device):
            raise Refusal(SheetCause.PRINTER_FAILED)
        painter.scale(device.logicalDpiX() / 72, device.logicalDpiY() / 72)
        corner: QPointF = device.pageLayout().paintRect(QPageLayout.Unit.Point).topLeft()
        painter.translate(-corner)


def _take_copies(device: QPagedPaintDevice) -> int:
    """Return how many copies the user asked for, and set the printer to make only one."""
    if not isinstance(device, QPrinter):
        return 1
    copies = device.copyCount()
    device.setCopyCount(1)
    return copies


def _printer_fault(printer: QPrinter, *, ended: bool) -> Fault | None:
    """Return why the job may not come out. Qt reports success even if the spooler refused it."""
    if (reason := cups.refusal_of_last_job(printer)) is not None:
        raise Refusal(SheetCause.JOB_REFUSED, printer=printer.printerName(), reason=reason)
    failures = (QPrinter.PrinterState.Error, QPrinter.PrinterState.Aborted)
    if not ended or printer.printerState() in failures:
        return Fault(SheetCause.PRINTER_BROKE_OFF)
    queue = QPrinterInfo.printerInfo(printer.printerName())
    # On Windows, Qt gives this state for any warning too, such as low toner.
    if sys.platform != "win32" and not queue.isNull() and queue.state() in failures:
        return Fault(SheetCause.PRINTER_HALTED)
    return None
