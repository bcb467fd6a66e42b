"""Importing and exporting the stock file."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from uzone_desktop.files.disk import write_refusal
from uzone_desktop.files.exports import export_stock
from uzone_desktop.model import Fault
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr
from uzone_desktop.ui.importing import Importer
from uzone_desktop.ui.widgets.file_dialogs import (
    ask_file_to_open,
    ask_file_to_write,
    spreadsheet_kinds,
)
from uzone_desktop.ui.widgets.messages import warn
from uzone_desktop.ui.workers import Worker
from uzone_desktop.ui.zone.clipboard import local_decimal_mark
from uzone_desktop.ui.zone.editor import ZoneEditor


class StockFile(QObject):
    def __init__(self, editor: ZoneEditor, parent: QWidget) -> None:
        super().__init__(parent)
        self._editor, self._window = editor, parent
        self.importer = Importer(editor.document, parent)
        self.exporter = Worker(self)
        self.importer.reported.connect(editor.report)
        self.exporter.finished.connect(editor.report)
        self.exporter.refused.connect(self._explain)

    def choose_and_import(self) -> None:
        kinds = tr("Stock files") + " (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods)"
        if path := ask_file_to_open(self._window, tr("Import stock file"), "stock", kinds):
            self.importer.import_stock(path)

    def choose_and_export(self) -> None:
        path = ask_file_to_write(
            self._window, tr("Export stock file"), "stock", tr("Stock"), spreadsheet_kinds()
        )
        if path is None:
            return
        project, mark = self._editor.project, local_decimal_mark()

        def write(_: object) -> str:
            try:
                export_stock(path, project, mark)
            except OSError as error:
                raise write_refusal(error) from error
            return tr("Exported to {name}", name=path.name)

        self.exporter.start(write)

    def _explain(self, fault: Fault) -> None:
        warn(self._window, tr("The stock file was not exported."), describe(fault))
