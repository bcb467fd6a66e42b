"""Runs a booklet through a printer or a PDF writer, and keeps count of what was sent."""

from collections import Counter
from dataclasses import dataclass, field

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPainter
from PySide6.QtPrintSupport import QPrinter, QPrinterInfo

from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.sheets.booklet import Booklet, PageRenderer, TypesetPage
from uzone_desktop.drawing.sheets.options import SheetOptions
from uzone_desktop.jobs import SILENT_JOB, Cancelled, Job
from uzone_desktop.model import Fault, Refusal
from uzone_desktop.printing import cups
from uzone_desktop.printing.page_choice import take_page_choice


@dataclass
class PrintResult:
    """What was handed over. Whether it then came out of a printer, nobody tells."""

    pages: int = 0  # not counting blank backs
    sent: list[int] = field(default_factory=list)  # the sections of which any page was sent
    incomplete: list[int] = field(default_factory=list)  # those of them that lack a page
    warnings: list[Fault] = field(default_factory=list)
    trouble: Fault | None = None  # why what was sent may not come out
    cancelled: bool = False


def print_booklet(
    device: QPagedPaintDevice,
    booklet: Booklet,
    options: SheetOptions,
    job: Job = SILENT_JOB,
    *,
    marked: Booklet | None = None,
) -> PrintResult:
    """On the device's paper, inside its margins, the chosen pages, each section on a fresh leaf.

    If a printer is set to several copies, all but the first are of `marked`, the same sections
    marked as copies. Cancelling sends no more, but cannot take back a page.
    Raises `Refusal` only if it is certain that nothing was sent.
    """
    press = _PageSender(device, options)
    copies = _take_copies(device) if marked else 1
    try:
        press.print_chosen(booklet, job.stage(0, 1 / copies))
        for copy in range(1, copies):
            press.print_copy(marked or booklet, job.stage(copy / copies, (copy + 1) / copies))
    except Cancelled:
        press.run.cancelled = True
    except _PrinterStopped:
        press.run.trouble = Fault(SheetCause.PRINTER_BROKE_OFF)
    finally:
        press.end()
    return press.run


class _PrinterStopped(Exception):
    """The device has taken some pages and takes no more."""


class _PageSender:
    def __init__(self, device: QPagedPaintDevice, options: SheetOptions) -> None:
        self.run = PrintResult()
        self._device, self._painter = device, QPainter()
        self._choice = take_page_choice(device)
        self._edition = PageRenderer(device.pageLayout(), options)
        self._places_used = 0  # by pages and by the blanks between sections
        self._unsent: Counter[int] = Counter()  # pages, by section

    def print_chosen(self, booklet: Booklet, job: Job) -> None:
        before, count = 0, len(booklet.sections)
        for index, section in enumerate(booklet.sections):
            if self.run.pages and not self._choice.goes_beyond(before):
                break
            job.advance(index / count)
            pages = self._edition.pages(section)
            self._unsent[index] = len(pages)
            for at, page in enumerate(pages):
                if self._choice.includes(before + 1 + at):
                    job.advance((index + at / len(pages)) / count)
                    opens_section = self._unsent[index] == len(pages)
                    self._print(page, on_fresh_leaf=opens_section)
                    self._unsent[index] -= 1
                    if opens_section:
                        self.run.sent.append(index)
            before += len(pages)
        if not self.run.pages:
            raise Refusal(SheetCause.NO_PAGES_IN_RANGE, last=before)

    def print_copy(self, booklet: Booklet, job: Job) -> None:
        """Whole sections, as the mark may move the breaks between their pages."""
        for done, index in enumerate(self.run.sent):
            for at, page in enumerate(self._edition.pages(booklet.sections[index])):
                job.advance(done / len(self.run.sent))
                self._print(page, on_fresh_leaf=at == 0)

    def end(self) -> None:
        """Submits what has been painted: on Windows and CUPS, Qt's `abort` does nothing."""
        self.run.incomplete = [index for index in self.run.sent if self._unsent[index]]
        self.run.warnings = self._edition.warnings()
        if not self._painter.isActive():
            return
        ended = self._painter.end()
        if isinstance(self._device, QPrinter):
            trouble = _printer_fault(self._device, ended=ended)
            self.run.trouble = self.run.trouble or trouble

    def _print(self, page: TypesetPage, *, on_fresh_leaf: bool) -> None:
        if self._places_used:
            blanks = -self._places_used % self._choice.pages_per_paper if on_fresh_leaf else 0
            if not all(self._device.newPage() for _ in range(blanks + 1)):
                raise _PrinterStopped
            self._places_used += blanks
        else:
            self._begin()
        self._edition.paint(self._painter, page)
        self._places_used += 1
        self.run.pages += 1

    def _begin(self) -> None:
        """Start the job, with the painter in points from the corner of the paper."""
        device, painter = self._device, self._painter
        if not painter.begin(device):
            raise Refusal(SheetCause.PRINTER_FAILED)
        painter.scale(device.logicalDpiX() / 72, device.logicalDpiY() / 72)
        corner: QPointF = device.pageLayout().paintRect(QPageLayout.Unit.Point).topLeft()
        painter.translate(-corner)


def _take_copies(device: QPagedPaintDevice) -> int:
    """How many the user asked for. The printer will make only one."""
    if not isinstance(device, QPrinter):
        return 1
    copies = device.copyCount()
    device.setCopyCount(1)
    return copies


def _printer_fault(printer: QPrinter, *, ended: bool) -> Fault | None:
    """Qt itself reports success even for a job that the spooler has refused."""
    if (reason := cups.refusal_of_last_job(printer)) is not None:
        raise Refusal(SheetCause.JOB_REFUSED, printer=printer.printerName(), reason=reason)
    failures = (QPrinter.PrinterState.Error, QPrinter.PrinterState.Aborted)
    if not ended or printer.printerState() in failures:
        return Fault(SheetCause.PRINTER_BROKE_OFF)
    queue = QPrinterInfo.printerInfo(printer.printerName())
    if not queue.isNull() and queue.state() in failures:
        return Fault(SheetCause.PRINTER_HALTED)
    return None
