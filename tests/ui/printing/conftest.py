import pytest
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import QFileDialog

from tests.ui.printing.desk import Desk
from uzone_desktop.ui.printing import printer_choice


@pytest.fixture
def desk(qtbot, tmp_path, monkeypatch):
    """Its file dialog and its print dialog both lead to `path`."""
    desk = Desk(qtbot, monkeypatch)
    desk.path, desk.set_up_printer = tmp_path / "out.pdf", lambda printer: None

    def accept(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(desk.path))
        desk.set_up_printer(dialog.printer())
        return QPrintDialog.DialogCode.Accepted

    monkeypatch.setattr(printer_choice, "_DIALOG_NEEDS_A_PRINTER", False)
    monkeypatch.setattr(QPrinterInfo, "defaultPrinterName", lambda: "")
    monkeypatch.setattr(QPrintDialog, "exec", accept)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(desk.path), ""))
    return desk
