"""Orders in, paper out: the Plan workspace's main buttons and its part of the menus."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from uzone_desktop.exports import export_outcomes, export_plans
from uzone_desktop.language.translation import tr, trc
from uzone_desktop.model.status import in_due_order
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.end_of_shift import close_day
from uzone_desktop.ui.day.marking import MarkCommands
from uzone_desktop.ui.importing import Importer
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.orders.shift_planner import ShiftPlanner
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.widgets.controls import action, button, row
from uzone_desktop.ui.widgets.exporting import SpreadsheetExporter
from uzone_desktop.ui.widgets.file_dialogs import ask_table_to_open

Entries = list[QAction | None]  # None is a separator


class PlanCommands(QWidget):
    announced = Signal(str)

    def __init__(self, document: Document, orders: OrdersPanel, shift: ShiftPlanner) -> None:
        super().__init__()
        self._document = document
        self.importer = Importer(document, self)
        self.exporter = SpreadsheetExporter(self)
        self.paper = paper = PrintCommands(document, orders, shift, self)
        self.printing = paper.printing
        self.marking = marking = MarkCommands(document, orders, paper, self)
        self.export = action(self, tr("Export plans…"), self._export_plans)
        self.export_outcomes = action(self, tr("Export outcomes…"), self._export_outcomes)
        self.close_day = action(self, tr("Close the day…"), self._close_day)
        self.history = action(self, tr("History…"), self.show_history, "Ctrl+H")
        self.routine = action(self, tr("Other areas and watched folder…"), self._edit_routine)
        find = action(
            self,
            tr("Find or scan an order"),
            orders.search_bar.begin,
            QKeySequence.StandardKey.Find,
        )
        outputs: Entries = [paper.all_due, *paper.for_selected, paper.again, paper.summary]
        exports: Entries = [self.export, self.export_outcomes]
        self.file_actions: Entries = [
            action(self, tr("Open pick list…"), self.choose_pick_list, "Ctrl+I"),
            action(self, tr("Open pick list and check its columns…"), self._preview_pick_list),
            action(self, tr("Paste pick list"), self.importer.paste_pick_list, "Ctrl+Shift+V"),
            self.routine,
            *(None, *outputs, None, *exports),
        ]
        day: Entries = [self.close_day, self.history]
        self.order_actions: Entries = [find, None, *marking.actions, None, *day]
        _fill(orders.view, [None, *marking.actions, None, *paper.for_selected])
        self.open_button = button(
            trc("beside the tabs, where room is short", "Open pick list…"), self.choose_pick_list
        )
        self.print_button = paper.button
        self.more_button = QPushButton(tr("More"))
        self.more_button.setMenu(QMenu(self))
        _fill(self.more_button.menu(), [*day, None, *outputs[1:], None, *exports, self.routine])
        self.setLayout(row(self.open_button, self.print_button, self.more_button))
        self._refresh()
        document.orders_changed.connect(self._refresh)
        for said in (self.printing.announced, self.importer.reported, self.exporter.reported):
            said.connect(self.announced)
        marking.announced.connect(self.announced)

    def choose_pick_list(self) -> None:
        if path := ask_table_to_open(self, tr("Open pick list"), "imports"):
            self.importer.import_pick_list(path)

    def _preview_pick_list(self) -> None:
        if path := ask_table_to_open(self, tr("Open pick list"), "imports"):
            self.importer.preview_pick_list(path)

    def show_history(self, search: str = "") -> None:
        from uzone_desktop.ui.day.history import HistoryDialog

        HistoryDialog(self._document, search, self).open()

    def _refresh(self) -> None:
        for each in (self.export, self.export_outcomes, self.close_day):
            each.setEnabled(bool(self._document.project.orders))

    def _close_day(self) -> None:
        if result := close_day(self._document, self):
            self.announced.emit(result)

    def _edit_routine(self) -> None:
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


def _fill(widget: QWidget, entries: Entries) -> None:
    for entry in entries:
        shown = entry or QAction(widget)
        shown.setSeparator(entry is None)
        widget.addAction(shown)
