"""Lays the Plan workspace out and joins its panels."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QStackedLayout, QTabWidget, QWidget

from uzone_desktop.day.merge_result import OrderChange
from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.end_of_shift import EndShiftReminder
from uzone_desktop.ui.day.sheet_scanner import SheetScanner
from uzone_desktop.ui.day.state_bar import OrderStateBar
from uzone_desktop.ui.importing.order_changes import OrderChangesCard
from uzone_desktop.ui.importing.watched_folder import WatchedFolder
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.orders.shift_planner import ShiftPlanner
from uzone_desktop.ui.plan.commands import PlanCommands
from uzone_desktop.ui.plan.lines_panel import LinesPanel
from uzone_desktop.ui.plan.order_planner import CurrentOrderPlanner
from uzone_desktop.ui.plan.route_panel import RoutePanel
from uzone_desktop.ui.plan.solver_panel import SolverPanel
from uzone_desktop.ui.settings.cart_and_depot_form import CartAndDepotForm
from uzone_desktop.ui.settings.handling_form import HandlingTimeForm
from uzone_desktop.ui.settings.zone_size_form import ZoneSizeForm
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    label,
    panel,
    scroll_area,
    splitter,
)
from uzone_desktop.ui.widgets.messages import EmptyState

_THREE_COLUMNS_WIDTH = 1150
_NARROW_TABS_WIDTH = 400


class PlanWorkspace(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.planner = CurrentOrderPlanner(document, self)
        self.shift = ShiftPlanner(document, self)
        self.orders = OrdersPanel(document, self.shift)
        self.lines = LinesPanel(document)
        self.route = RoutePanel(document, self.planner)
        self.zone_size = ZoneSizeForm(document)
        self.settings = CartAndDepotForm(document)
        self.details = SolverPanel(document, self.planner)
        self.commands = PlanCommands(document, self.orders, self.shift)
        self.handling = HandlingTimeForm(document)
        self.scanner = SheetScanner(document, self.orders)
        self.effects = OrderChangesCard()
        self.state_bar = OrderStateBar(document, self.commands.marking, self.commands.paper)
        self.watched_folder = WatchedFolder(document, self.commands.importer)
        self.end_shift_reminder = EndShiftReminder(document, self.commands.close_day)
        self.route.add_notice(self.state_bar)
        self.commands.paper.waiting_file_name = self.watched_folder.waiting_file_name
        self.watched_folder.announced.connect(self.commands.announced)
        self.tabs = QTabWidget()
        heights: dict[QWidget, int] = {self.orders: 370, self.lines: 250}
        self._left = splitter("plan-orders", heights, self.orders, Qt.Orientation.Vertical)
        self._narrow = False
        self._pages = QStackedLayout()
        self._pages.addWidget(self._panels())
        self._pages.addWidget(self._empty_state())
        self._notices = column(self.watched_folder, self.end_shift_reminder)
        layout = column(self._notices, self._pages)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self._choose_page()

        document.orders_changed.connect(self._choose_page)
        document.loaded.connect(self.effects.hide)
        document.loaded.connect(self._focus_orders)
        document.undo_stack.indexChanged.connect(self.effects.hide)
        self.commands.printing.announced.connect(self.effects.hide)
        self.commands.printing.announced.connect(self._focus_orders)  # scans come next
        self.commands.importer.orders_imported.connect(self._take_import)
        self.effects.order_chosen.connect(self.orders.go_to)
        self.orders.order_added.connect(self._start_typing)
        self.lines.scanned.connect(self.orders.search_bar.entered)
        self.lines.selection_changed.connect(self.route.select_stillages)
        self.route.map.stillage_clicked.connect(self.lines.select_stillage)
        self.route.map.floor_clicked.connect(lambda: self.lines.select_stillage(None))

    def add_notice(self, notice: QWidget) -> None:
        self._notices.addWidget(notice)

    def import_pick_list(self, path: Path) -> None:
        self.commands.importer.import_pick_list(path)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """What nothing else takes is the start of a search, so a scanner needs no aiming first."""
        typed = event.text().isprintable() and event.text().strip()
        # The key that opens a cell's editor comes here too.
        if typed and self._document.project.orders and not self.lines.view.is_editing:
            self.tabs.setCurrentWidget(self.orders)  # where it is a tab
            self.orders.search_bar.begin(event)
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange(narrow=self.width() < _THREE_COLUMNS_WIDTH)

    def _panels(self) -> QWidget:
        forms = panel(
            column(
                *(label(tr("Zone"), "heading"), self.zone_size),
                *(label(tr("Cart and depot"), "heading"), self.settings),
                *(label(tr("Handling time"), "heading"), self.handling),
                STRETCH,
                margin=6,
            )
        )
        middle = column(self.effects, self.route)
        middle.setStretch(1, 1)
        routes = panel(middle)
        self.tabs.addTab(self.route.steps, tr("Steps"))
        self.tabs.addTab(scroll_area(forms), tr("Settings"))
        self.tabs.addTab(scroll_area(self.details), tr("Details"))
        return splitter("plan", {self._left: 400, routes: 630, self.tabs: 300}, routes)

    def _arrange(self, *, narrow: bool) -> None:
        """Where three columns do not fit, the orders and the lines become tabs."""
        if narrow == self._narrow:
            return
        self._narrow = narrow
        self._left.setHidden(narrow)
        self.tabs.setMinimumWidth(_NARROW_TABS_WIDTH if narrow else 0)
        if narrow:
            self.tabs.insertTab(0, self.orders, tr("Orders"))
            self.tabs.insertTab(1, self.lines, tr("Lines"))
            self.tabs.setCurrentIndex(0)
        else:
            for table in (self.orders, self.lines):
                self._left.addWidget(table)
                table.show()
            self._left.setSizes([3 * self.height(), 2 * self.height()])

    def _empty_state(self) -> QWidget:
        return EmptyState(
            tr("No orders yet"),
            tr("Open the pick list from your ERP system, or drop the file on this window."),
            button(tr("Open pick list…"), self.commands.choose_pick_list, primary=True),
            button(tr("Paste pick list"), self.commands.importer.paste_pick_list),
            button(tr("Type an order"), self.orders.add_order),
        )

    def _take_import(self, effects: Sequence[OrderChange]) -> None:
        self.effects.show_effects(effects)
        self.shift.plan_all()

    def _focus_orders(self) -> None:
        if self.orders.view.isVisible():
            self.orders.view.setFocus()

    def _start_typing(self) -> None:
        self.tabs.setCurrentWidget(self.lines)  # where it is a tab
        self.lines.view.start_adding()

    def _choose_page(self) -> None:
        self._pages.setCurrentIndex(0 if self._document.project.orders else 1)
