"""The Plan workspace's main buttons, and its actions for importing, printing and exporting."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from uzone_desktop.exports import export_outcomes, export_plans
from uzone_desktop.language.translation import tr, trc
from uzone_desktop.model.status import in_due_order
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.controls import DayControls
from uzone_desktop.ui.importing import Importer
from uzone_desktop.ui.importing.order_changes import OrderChangesDialog
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.widgets.controls import action, add_entries, button, panel, row
from uzone_desktop.ui.widgets.exporting import SpreadsheetExporter
from uzone_desktop.ui.widgets.file_dialogs import ask_table_to_open


class PlanCommands(QWidget):
    """The row of buttons beside the tabs. It also holds the actions that the File menu shows."""

    announced = Signal(str)
    order_chosen = Signal(str)

    def __init__(
        self, document: Document, orders: OrdersPanel, printing: PrintCommands, day: DayControls
    ) -> None:
        super().__init__()
        self._document = document
        self.importer = Importer(document, self)
        self.exporter = SpreadsheetExporter(self)
        self.find_order = action(
            self, tr("Find an order"), orders.search_bar.begin, QKeySequence.StandardKey.Find
        )
        self.import_settings = action(
            self, tr("Other areas and watched folder…"), self._edit_import_settings
        )
        self.sources = action(self, tr("Sources…"), self._edit_sources)
        self.last_import = action(self, tr("What the last import changed…"), self._show_last_import)
        self.last_import.setIconText(tr("Details"))
        self.last_import.setEnabled(False)
        self.import_actions = [
            action(self, tr("Open pick list…"), self.choose_pick_list, "Ctrl+I"),
            action(self, tr("Open pick list and check its columns…"), self._preview_pick_list),
            action(self, tr("Paste pick list"), self.importer.paste_pick_list, "Ctrl+Shift+V"),
            action(self, tr("Open stock file…"), self.importer.choose_stock_file),
            self.sources,
            self.import_settings,
        ]
        other_prints = [printing.due_by, *printing.for_selected, printing.again, printing.handover]
        self.print_actions = [printing.all_due, *other_prints]
        self.export_plans = action(self, tr("Export plans…"), self._export_plans)
        self.export_outcomes = action(self, tr("Export outcomes…"), self._export_outcomes)
        self.export_actions = [self.export_plans, self.export_outcomes]
        add_entries(orders.view, [None, *day.order_actions, None, *printing.for_selected])

        self.open_button = button(
            trc("beside the tabs, where room is short", "Open pick list…"), self.choose_pick_list
        )
        self.print_button = printing.button
        self.more_button = QPushButton(tr("More"))
        self.more_button.setMenu(QMenu(self))
        add_entries(
            self.more_button.menu(),
            [*day.shift_actions, self.last_import, None, *other_prints, None, *self.export_actions],
        )
        self._editing_buttons = panel(row(self.open_button, self.print_button))
        self.setLayout(row(self._editing_buttons, self.more_button))
        self._refresh()
        document.orders_changed.connect(self._refresh)
        document.read_only_changed.connect(self._refresh)
        for said in (printing.printing.announced, self.importer.reported, self.exporter.reported):
            said.connect(self.announced)

    def choose_pick_list(self) -> None:
        if path := ask_table_to_open(self, tr("Open pick list"), "imports"):
            self.importer.import_pick_list(path)

    def _preview_pick_list(self) -> None:
        if path := ask_table_to_open(self, tr("Open pick list"), "imports"):
            self.importer.preview_pick_list(path)

    def _refresh(self) -> None:
        self._editing_buttons.setDisabled(self._document.read_only)
        for each in self.export_actions:
            each.setEnabled(bool(self._document.project.orders))

    def _show_last_import(self) -> None:
        if self.importer.last_import:
            dialog = OrderChangesDialog(self.importer.last_import, self)
            dialog.order_chosen.connect(self.order_chosen)
            dialog.open()

    def _edit_sources(self) -> None:
        from uzone_desktop.ui.importing.sources_dialog import edit_sources

        edit_sources(self._document, self)

    def _edit_import_settings(self) -> None:
        from uzone_desktop.ui.importing.import_settings import edit_import_settings

        edit_import_settings(self._document, self)

    def _export_plans(self) -> None:
        self._export(tr("Export plans"), tr("Plans"), export_plans)

    def _export_outcomes(self) -> None:
        self._export(tr("Export outcomes"), tr("Outcomes"), export_outcomes)

    def _export(self, title: str, stem: str, export: Callable[..., None]) -> None:
        project = self._document.project

        def write(path: Path, mark: object) -> None:
            export(path, project, in_due_order(project.orders), mark)

        self.exporter.export(title, stem, write)
