"""Everything that the window's menus and buttons can ask to have printed."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from uzone_desktop.drawing.sheets import Report, shift_summary, stillage_labels, zone_map
from uzone_desktop.text.language import tr
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.printing.options_form import remembered_options
from uzone_desktop.ui.printing.output import Output
from uzone_desktop.ui.printing.preview import PreviewDialog
from uzone_desktop.ui.printing.printout import Printout
from uzone_desktop.ui.widgets.messages import warn


class Printing(QObject):
    """Each command works on the project as it is now, and leaves the long part to a worker."""

    announced = Signal(str)  # for the status bar: how printing or saving ended

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._window = document, parent
        self._output = Output(document, parent, self)
        self._output.announced.connect(self.announced)
        self.preview: PreviewDialog | None = None  # the last one opened

    @property
    def busy(self) -> bool:
        """Whether pages are on their way to a printer or a file."""
        return self._output.worker.busy

    def preview_orders(self, names: Iterable[str]) -> None:
        if printout := self._route_sheets(names):
            self._preview(printout)

    def print_orders(self, names: Iterable[str]) -> None:
        if printout := self._route_sheets(names):
            self._output.print(printout, remembered_options(), self._window)

    def save_orders_pdf(self, names: Iterable[str]) -> None:
        if printout := self._route_sheets(names):
            self._output.save(printout, remembered_options(), self._window)

    def preview_shift_summary(self) -> None:
        self._preview(Printout(partial(shift_summary, self._document.project)))

    def preview_zone_map(self) -> None:
        self._preview(Printout(partial(zone_map, self._document.project)))

    def preview_labels(self) -> None:
        self._preview(Printout(partial(stillage_labels, self._document.project.zone)))

    def preview_report(self, make_report: Callable[[], Report]) -> None:
        """`make_report` is called in this thread, in the sheet's language, and perhaps again."""
        self._preview(Printout(lambda: make_report().booklet()))

    def _route_sheets(self, names: Iterable[str]) -> Printout | None:
        printout = Printout.of_orders(self._document.project, names)
        if printout.orders:
            return printout
        warn(
            self._window,
            tr("There is no planned order to print."),
            "\n\n".join(printout.omissions()),
        )
        return None

    def _preview(self, printout: Printout) -> None:
        self.preview = PreviewDialog(printout, self._output, self._window)
        self.preview.open()
