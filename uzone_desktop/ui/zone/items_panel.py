"""The item table with its search and its buttons."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QLineEdit, QStackedLayout, QWidget

from uzone_desktop.exports import export_stock
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.ui.importing import Importer
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    icon_button,
    label,
    local_action,
    panel,
    row,
)
from uzone_desktop.ui.widgets.exporting import SpreadsheetExporter
from uzone_desktop.ui.widgets.messages import EmptyState
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.item_table import ItemTable


class StockFile(QObject):
    def __init__(self, editor: ZoneEditor, parent: QWidget) -> None:
        super().__init__(parent)
        self._editor, self._window = editor, parent
        self.importer = Importer(editor.document, parent)
        self.exporter = SpreadsheetExporter(parent)
        self.importer.reported.connect(editor.report)
        self.exporter.reported.connect(editor.report)

    def choose_and_export(self) -> None:
        project = self._editor.project
        self.exporter.export(
            tr("Export stock file"),
            tr("Stock"),
            lambda path, mark: export_stock(path, project, mark),
        )


class ItemsPanel(QWidget):
    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__()
        self.stock_file = StockFile(editor, self)
        self.table = ItemTable(editor)
        self.search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search the items"))
        self.count = label(role="muted")
        self.add_button = icon_button("add", tr("New item"), editor.add_item)
        choose_file = self.stock_file.importer.choose_stock_file
        self.import_button = button(tr("Import…"), choose_file)
        self.export_button = button(tr("Export…"), self.stock_file.choose_and_export)
        delete = icon_button("remove", tr("Delete selected items"), self.table.delete)
        filled = column(
            row(self.search, self.add_button, delete),
            self.table,
            row(self.count, STRETCH, self.import_button, self.export_button),
        )
        filled.setContentsMargins(0, 6, 0, 0)
        self.paste_button = button(tr("Paste"), self.table.paste)
        self.type_button = button(tr("Type"), editor.add_item)
        self.empty_state = EmptyState(
            tr("No items yet"),
            tr(
                "Import your stock file, type the items in, or paste rows from Excel: "
                "code, description, weight in kg, location."
            ),
            button(
                tr("Import stock file…"), self.stock_file.importer.choose_stock_file, primary=True
            ),
            self.paste_button,
            self.type_button,
        )
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self.empty_state)
        self._pages.addWidget(panel(filled))
        local_action(
            self.empty_state, tr("Paste"), self.table.paste, QKeySequence.StandardKey.Paste
        )
        self._refresh()
        editor.document.setup_changed.connect(self._refresh)
        editor.document.loaded.connect(self.search.clear)
        self.search.textChanged.connect(self.table.search)
        self.search.textChanged.connect(self._refresh)

    def start_typing(self, code: str) -> None:
        self.search.clear()
        index = self.table.items.index(self.table.items.row_of(code) or 0, 0)
        self.table.setFocus()
        self.table.setCurrentIndex(index)
        self.table.edit(index)

    def _refresh(self) -> None:
        total, shown = self.table.items.total, len(self.table.items.rows)
        self._pages.setCurrentIndex(1 if total else 0)
        self.count.setText(
            trn("{count} item", "{count} items", total)
            if shown == total
            else trn("{shown} of {count} item", "{shown} of {count} items", total, shown=shown)
        )
