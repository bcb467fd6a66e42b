"""Lets the user choose a printer, in the preview or in the system's dialog, and remembers it."""

import sys

from PySide6.QtCore import Signal
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import QDialog, QWidget

from uzone_desktop.drawing.sheets import Booklet
from uzone_desktop.language.translation import tr
from uzone_desktop.model.sheet_options import SheetOptions
from uzone_desktop.printing.printer import configure_printer, printer_names
from uzone_desktop.ui.common.preferences import preferences
from uzone_desktop.ui.widgets.controls import column, combo_box, form, plain_tooltip
from uzone_desktop.ui.widgets.messages import Notice, warn

_DIALOG_NEEDS_A_PRINTER = sys.platform != "linux"  # or it silently fails to open
_LAST_PAGE = 9999  # the paper chosen in the dialog decides how many there really are


def remembered_printer() -> str:
    return str(preferences().value("sheets/printer") or "")


def remember_printer(name: str) -> None:
    if name:  # printing to a file has none
        preferences().setValue("sheets/printer", name)


class PrinterChoice(QWidget):
    """A list of printers that starts at the remembered one, or else at the system's default.

    A remembered printer that has gone is never replaced without asking.
    """

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        names, remembered = printer_names(), remembered_printer()
        self.box = combo_box(names)
        self.box.setPlaceholderText(tr("Choose a printer") if names else tr("None is set up"))
        self.box.setCurrentIndex(self.box.findText(remembered or QPrinterInfo.defaultPrinterName()))
        self.box.setEnabled(bool(names))
        self.box.setToolTip(plain_tooltip(self.name))
        self.notice = Notice()
        if remembered and not self.name:
            gone = tr("The printer “{printer}” is no longer on this computer.", printer=remembered)
            self.notice.say(gone, "warning")
        self.setLayout(column(self.notice, form((tr("Printer"), self.box))))
        self.box.currentIndexChanged.connect(self._change)

    @property
    def name(self) -> str:
        """Return the chosen printer's name, or "" while none is chosen."""
        return self.box.currentText()

    def _change(self) -> None:
        remember_printer(self.name)
        self.box.setToolTip(plain_tooltip(self.name))
        self.notice.clear()
        self.changed.emit()


def ask_for_printer(
    booklet: Booklet, options: SheetOptions, parent: QWidget | None
) -> QPrinter | None:
    """Show the system's print dialog. Return the printer as set there, or None if cancelled."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    if name := remembered_printer():
        printer.setPrinterName(name)  # if it has gone, the dialog shows another
    if _DIALOG_NEEDS_A_PRINTER and printer.outputFormat() is QPrinter.OutputFormat.PdfFormat:
        warn(
            parent, tr("No printer is set up on this computer."), tr("You can save a PDF instead.")
        )
        return None
    configure_printer(printer, booklet, options)
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, _LAST_PAGE)  # or Windows proposes pages 0 to 1
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return printer if accepted else None
