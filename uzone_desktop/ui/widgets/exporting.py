"""Exports a spreadsheet: asks for the file, writes it in a worker and reports the result."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QLocale, QObject, Signal
from PySide6.QtWidgets import QWidget

from uzone_desktop.faults import describe
from uzone_desktop.importing import DecimalMark
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Fault
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.widgets.file_dialogs import ask_file_to_write
from uzone_desktop.ui.widgets.messages import warn


def local_decimal_mark() -> DecimalMark:
    """Return the decimal mark of this PC's spreadsheets, whatever the window's language."""
    comma = QLocale.system().decimalPoint() == ","
    return DecimalMark.COMMA if comma else DecimalMark.POINT


class SpreadsheetExporter(QObject):
    reported = Signal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._window = parent
        self._worker = Worker(self)
        self._worker.finished.connect(self._report)
        self._worker.refused.connect(self._show_fault)

    def export(self, title: str, stem: str, write: Callable[[Path, DecimalMark], None]) -> None:
        kinds = {".xlsx": tr("Excel workbook"), ".csv": tr("CSV file")}
        path = ask_file_to_write(self._window, title, "exports", stem, kinds)
        if path is None:
            return
        decimal_mark = local_decimal_mark()

        def work(_: object) -> Path:
            write(path, decimal_mark)
            return path

        self._worker.start(work)

    def _report(self, path: Path) -> None:
        self.reported.emit(tr("Exported to {name}", name=path.name))

    def _show_fault(self, fault: Fault) -> None:
        warn(self._window, tr("Nothing was exported."), describe(fault))
