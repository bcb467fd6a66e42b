"""Runs a booklet through a printer or a PDF writer, a section at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Protocol

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPainter
from PySide6.QtPrintSupport import QPrinter

from uzone_desktop.drawing.sheets.booklet import Booklet, Edition, Page
from uzone_desktop.drawing.sheets.options import SheetOptions
from uzone_desktop.model import Fault, Refusal
from uzone_desktop.text.faults.sheets import SheetCause


class Watcher(Protocol):
    def cancelled(self) -> bool: ...

    def report(self, progress: float, /) -> None:
        """Hears the fraction that is done."""


class _Unwatched:
    def cancelled(self) -> bool:
        return False

    def report(self, progress: float, /) -> None:
        pass


UNWATCHED: Watcher = _Unwatched()


@dataclass
class Outcome:
    pages: int = 0
    whole_sections: list[int] = field(default_factory=list)  # those with every page printed
    warnings: list[Fault] = field(default_factory=list)
    cancelled: bool = False


def print_booklet(
    device: QPagedPaintDevice, booklet: Booklet, options: SheetOptions, watcher: Watcher = UNWATCHED
) -> Outcome:
    """On the device's paper, inside its margins, and only the pages in its range."""
    edition, outcome, painter = Edition(device.pageLayout(), options), Outcome(), QPainter()
    try:
        for page, done in _chosen_pages(device, booklet, edition, outcome.whole_sections):
            if watcher.cancelled():
                _abort(device)
                return Outcome(outcome.pages, cancelled=True)
            if page:
                _require(device.newPage() if outcome.pages else _begin(painter, device))
                edition.paint(painter, page)
                outcome.pages += 1
            watcher.report(done)
        _require(painter.end() and not _has_failed(device))
    finally:
        if painter.isActive():
            painter.end()
    outcome.warnings = edition.warnings()
    return outcome


def _chosen_pages(
    device: QPagedPaintDevice, booklet: Booklet, edition: Edition, whole_sections: list[int]
) -> Iterator[tuple[Page | None, float]]:
    """Each page, or None if it is out of range, with the fraction that is done after it."""
    ranges, before = device.pageRanges(), 0
    for index, section in enumerate(booklet.sections):
        if not ranges.isEmpty() and before >= ranges.lastPage():
            return
        pages = edition.pages(section)
        chosen = [ranges.isEmpty() or ranges.contains(before + 1 + at) for at in range(len(pages))]
        for at, page in enumerate(pages):
            done = (index + (at + 1) / len(pages)) / len(booklet.sections)
            yield page if chosen[at] else None, done
        before += len(pages)
        if all(chosen):
            whole_sections.append(index)
    if before < ranges.firstPage():
        raise Refusal(SheetCause.NO_PAGES_IN_RANGE, last=before)


def _begin(painter: QPainter, device: QPagedPaintDevice) -> bool:
    """Start the job, with the painter in points from the corner of the paper."""
    if not painter.begin(device):
        return False
    painter.scale(device.logicalDpiX() / 72, device.logicalDpiY() / 72)
    corner: QPointF = device.pageLayout().paintRect(QPageLayout.Unit.Point).topLeft()
    painter.translate(-corner)
    return True


def _abort(device: QPagedPaintDevice) -> None:
    """Take a printer's job back from the queue, where the system allows it."""
    if isinstance(device, QPrinter) and device.paintingActive():
        device.abort()


def _has_failed(device: QPagedPaintDevice) -> bool:
    failures = (QPrinter.PrinterState.Error, QPrinter.PrinterState.Aborted)
    return isinstance(device, QPrinter) and device.printerState() in failures


def _require(succeeded: bool) -> None:
    if not succeeded:
        raise Refusal(SheetCause.PRINTER_FAILED)
