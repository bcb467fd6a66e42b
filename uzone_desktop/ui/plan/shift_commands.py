"""Orders in, paper out: the Plan workspace's main buttons and its part of the File menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from uzone_desktop.files.exports import export_plans
from uzone_desktop.model import OrderState
from uzone_desktop.text.language import tr, trc, trn
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.exporting import Exporter
from uzone_desktop.ui.importing import Importer
from uzone_desktop.ui.plan.orders_model import OrderRow
from uzone_desktop.ui.plan.orders_panel import OrdersPanel
from uzone_desktop.ui.plan.shift_planner import UNPLANNED, ShiftPlanner
from uzone_desktop.ui.printing import Printing
from uzone_desktop.ui.widgets.controls import action, button, row
from uzone_desktop.ui.widgets.file_dialogs import (
    ask_table_to_open,
)


class ShiftCommands(QWidget):
    announced = Signal(str)

    def __init__(self, document: Document, orders: OrdersPanel, shift: ShiftPlanner) -> None:
        super().__init__()
        self._document, self._orders, self._shift = document, orders, shift
        self.importer = Importer(document, self)
        self.printing = Printing(document, self)
        self.exporter = Exporter(self)
        self.print_selected = action(
            self, tr("Print selected orders…"), self._print_selected, QKeySequence.StandardKey.Print
        )
        self.print_rest = action(
            self, tr("Print orders not yet printed…"), self._print_rest, "Ctrl+Shift+P"
        )
        self.print_all = action(self, tr("Print all orders…"), self._print_all)
        summary = action(self, tr("Print shift summary…"), self.printing.preview_shift_summary)
        self.export = action(self, tr("Export plans…"), self._export)
        self.print_at_once = action(
            self,
            tr("Print selected without preview…"),
            lambda: self._print(orders.selected_names(), self.printing.print_orders),
        )
        self.save_pdf = action(
            self,
            tr("Save selected as PDF…"),
            lambda: self._print(orders.selected_names(), self.printing.save_orders_pdf),
        )
        for_selected = [self.print_selected, self.print_at_once, self.save_pdf]
        outputs = [self.print_rest, self.print_all, *for_selected, summary, self.export]
        self.file_actions: list[QAction | None] = [
            action(self, tr("Open pick list…"), self.choose_pick_list, "Ctrl+I"),
            action(self, tr("Paste pick list"), self.importer.paste_pick_list, "Ctrl+Shift+V"),
            None,
            *outputs,
        ]
        orders.view.addActions(for_selected)
        self.open_button = button(
            trc("beside the tabs, where room is short", "Open pick list…"), self.choose_pick_list
        )
        self.print_button = button("", self._print_what_is_due, primary=True)
        self.more_button = QPushButton(tr("More"))
        menu = QMenu(self)
        menu.addActions(outputs)
        self.more_button.setMenu(menu)
        self.setLayout(row(self.open_button, self.print_button, self.more_button))
        self._refresh()
        document.changed.connect(self._refresh)
        self.printing.announced.connect(self.announced)
        self.importer.reported.connect(self.announced)
        self.exporter.reported.connect(self.announced)

    def choose_pick_list(self) -> None:
        if path := ask_table_to_open(self, tr("Open pick list"), "imports"):
            self.importer.import_pick_list(path)

    def _refresh(self) -> None:
        rows, due = self._orders.model.rows, self._due_count()
        if due:
            text = trn("Print {count} order…", "Print {count} orders…", due)
        elif stale := len(self._outdated_sheets()):
            text = trn("Reprint {count} sheet…", "Reprint {count} sheets…", stale)
        else:
            text = tr("Print…")
        self.print_button.setText(text)
        self.print_button.setEnabled(bool(rows))
        self.more_button.setEnabled(bool(rows))

    def _filled(self) -> list[OrderRow]:
        return [each for each in self._orders.model.rows if each.order.line_count]

    def _never_printed(self) -> list[OrderRow]:
        """An order printed before is left to the user: it may have been picked long ago."""
        return [each for each in self._filled() if each.order.printed is None]

    def _outdated_sheets(self) -> list[str]:
        return [each.order.name for each in self._filled() if each.state is OrderState.REROUTED]

    def _due_count(self) -> int:
        return sum(each.state is not OrderState.NEEDS_ATTENTION for each in self._never_printed())

    def _print_what_is_due(self) -> None:
        if self._due_count():
            self._print_rest()
        else:
            self._print(self._outdated_sheets() or self._orders.selected_names())

    def _print_selected(self) -> None:
        self._print(self._orders.selected_names())

    def _print_rest(self) -> None:
        self._print([each.order.name for each in self._never_printed()])

    def _print_all(self) -> None:
        self._print([each.order.name for each in self._filled()])

    def _print(self, names: list[str], output: Callable[[list[str]], None] | None = None) -> None:
        """Orders without a plan get one first. The output names those that cannot."""
        go_on = partial(output or self.printing.preview_orders, names)
        unplanned = {each.order.name for each in self._orders.model.rows if each.state in UNPLANNED}
        if unplanned.isdisjoint(names):
            go_on()
        else:
            self._shift.plan(names, then=go_on)

    def _export(self) -> None:
        project = self._document.project
        self.exporter.export(
            tr("Export plans"),
            tr("Plans"),
            lambda path, mark: export_plans(path, project, project.orders, mark),
        )
