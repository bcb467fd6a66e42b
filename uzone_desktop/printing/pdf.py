"""Writes sheets as PDF files."""

from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtGui import QPdfWriter

from uzone_desktop import __version__
from uzone_desktop.drawing.fonts import ensure_application
from uzone_desktop.drawing.sheets import Booklet, route_sheets
from uzone_desktop.drawing.sheets.options import page_layout
from uzone_desktop.jobs import SILENT_JOB, Cancelled, Job
from uzone_desktop.model import Fault, Order, Project
from uzone_desktop.model.sheet_options import SheetOptions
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
    """Write a booklet to a file. After `Refusal` or `Cancelled`, an existing file is unchanged."""
    data, result = pdf_bytes(booklet, options, job)
    write_file(path, data, job.cancelled)
    return result


def pdf_bytes(
    booklet: Booklet, options: SheetOptions, job: Job = SILENT_JOB
) -> tuple[bytes, PrintResult]:
    """Return a booklet as the bytes of a PDF file. Raises `Cancelled` if the job is cancelled."""
    ensure_application()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(booklet.title)
    writer.setCreator(f"U-Zone Desktop {__version__}")
    writer.setPageLayout(page_layout(options.paper, landscape=booklet.landscape))
    result = print_booklet(writer, booklet, options, job)
    if result.cancelled:
        raise Cancelled
    return bytes(buffer.data().data()), result
