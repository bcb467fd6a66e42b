"""Sheets as PDF files."""

from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtGui import QPdfWriter

from uzone_desktop import __version__
from uzone_desktop.drawing.application import ensure_application
from uzone_desktop.drawing.sheets import Booklet, SheetOptions, route_sheets
from uzone_desktop.drawing.sheets.press import UNWATCHED, Outcome, Watcher, print_booklet
from uzone_desktop.files.atomic import write_atomically
from uzone_desktop.model import Fault, Order, Project, Refusal
from uzone_desktop.text.faults.sheets import SheetCause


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
    path: Path, booklet: Booklet, options: SheetOptions, watcher: Watcher = UNWATCHED
) -> Outcome:
    """A file that is already there is kept if this fails or is cancelled."""
    ensure_application()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(booklet.title)
    writer.setCreator(f"U-Zone Desktop {__version__}")
    writer.setPageLayout(options.page_layout(landscape=booklet.landscape))
    outcome = print_booklet(writer, booklet, options, watcher)
    if not outcome.cancelled:
        try:
            write_atomically(path, bytes(buffer.data().data()))
        except OSError as error:
            reason = error.strerror or str(error)
            raise Refusal(SheetCause.CANNOT_WRITE, file=str(path), reason=reason) from error
    return outcome
