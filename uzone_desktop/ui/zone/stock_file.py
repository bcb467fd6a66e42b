"""Importing and exporting the stock file."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from uzone_desktop.exports import export_stock
from uzone_desktop.language.translation import tr
from uzone_desktop.ui.importing import Importer
from uzone_desktop.ui.widgets.exporting import Exporter
from uzone_desktop.ui.widgets.file_dialogs import (
    ask_table_to_open,
)
from uzone_desktop.ui.zone.editor import ZoneEditor


class StockFile(QObject):
    def __init__(self, editor: ZoneEditor, parent: QWidget) -> None:
        super().__init__(parent)
        self._editor, self._window = editor, parent
        self.importer = Importer(editor.document, parent)
        self.exporter = Exporter(parent)
        self.importer.reported.connect(editor.report)
        self.exporter.reported.connect(editor.report)

    def choose_and_import(self) -> None:
        if path := ask_table_to_open(self._window, tr("Import stock file"), "stock"):
            self.importer.import_stock(path)

    def choose_and_export(self) -> None:
        project = self._editor.project
        self.exporter.export(
            tr("Export stock file"),
            tr("Stock"),
            lambda path, mark: export_stock(path, project, mark),
        )
