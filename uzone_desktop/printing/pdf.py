"""Sheets as PDF files."""

from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtGui import QPdfWriter

from uzone_desktop import __version__
from uzone_desktop.drawing.fonts import ensure_application
from uzone_desktop.drawing.sheets import Booklet, SheetOptions, route_sheets
from uzone_desktop.jobs import SILENT_JOB, Cancelled, Job
from uzone_desktop.model import Fault, Order, Project
from uzone_desktop.printing.print_run import PrintResult, print_booklet
from uzone_desktop.storage.disk import write_file


def write_route_pdf(
    path: Path,
    project: Project,
    orders: Iterable[Order],
    options: SheetOptions = SheetOptions(),  # noqa: B008
) -> list[Fault]:
    """Write a route sheet for each order, and return what the user should be warned of.

    Raises `Refusal` if an order has no current plan or the file cannot be written.
    """
    return write_pdf(path, route_sheets(project, orders), options).warnings


def write_pdf(
    path: Path, booklet: Booklet, options: SheetOptions, job: Job = SILENT_JOB
) -> PrintResult:
    """Raises `Refusal` or `Cancelled`, and then a file that was already there is kept."""
    data, run = pdf_bytes(booklet, options, job)
    write_file(path, data, job.cancelled)
    return run


def pdf_bytes(
    booklet: Booklet, options: SheetOptions, job: Job = SILENT_JOB
) -> tuple[bytes, PrintResult]:
    """The whole booklet. Raises `Cancelled`."""
    ensure_application()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(booklet.title)
    writer.setCreator(f"U-Zone Desktop {__version__}")
    writer.setPageLayout(options.page_layout(landscape=booklet.landscape))
    run = print_booklet(writer, booklet, options, job)
    if run.cancelled:
        raise Cancelled
    return bytes(buffer.data().data()), run
