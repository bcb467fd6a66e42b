"""The Plan workspace: orders on the left, the route in the middle, and its details on the right."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent, QKeyEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QStackedLayout, QWidget

from uzone_desktop.day.merge_result import OrderChange
from uzone_desktop.language.translation import tr
from uzone_desktop.text.order_changes import import_sentence
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.controls import DayControls
from uzone_desktop.ui.importing.watched_folder import WatchedFolder
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.orders.shift_planner import ShiftPlanner
from uzone_desktop.ui.plan.commands import PlanCommands
from uzone_desktop.ui.plan.depot_panel import DepotPanel
from uzone_desktop.ui.plan.lines_panel import LinesPanel
from uzone_desktop.ui.plan.order_planner import CurrentOrderPlanner
from uzone_desktop.ui.plan.route_panel import RoutePanel
from uzone_desktop.ui.plan.settings_panel import SettingsPanel
from uzone_desktop.ui.plan.side_panel import SidePanel
from uzone_desktop.ui.plan.solver_panel import SolverPanel
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.widgets.controls import button, column, panel, splitter
from uzone_desktop.ui.widgets.messages import EmptyState

_THREE_COLUMNS_WIDTH = 1180
_ORDERS_WIDTH, _ROUTE_WIDTH, _SIDE_WIDTH = 516, 464, 350


class PlanWorkspace(QWidget):
    """Builds the workspace's panels, lays them out and connects them."""

    announced = Signal(str)
    offered = Signal(str, object)  # a sentence, and the `QAction` for a button beside it
    attention_needed = Signal()  # the workspace should come to the front

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.planner = CurrentOrderPlanner(document, self)
        self.shift = ShiftPlanner(document, self)
        self.orders = OrdersPanel(document, self.shift)
        self.print_commands = PrintCommands(document, self.orders, self.shift, self)
        self.day = DayControls(document, self.orders, self.print_commands, self)
        self.commands = PlanCommands(document, self.orders, self.print_commands, self.day)
        self.watched_folder = WatchedFolder(document, self.commands.importer)
        self.route = RoutePanel(document, self.planner, self.day.state_bar)
        self.lines = LinesPanel(document)
        self.depot = DepotPanel(self.planner)
        self.solver = SolverPanel(document, self.planner)
        self.settings = SettingsPanel(document)
        self.side = SidePanel(self.day.to_check)
        self._middle_layout = column(self.route)
        self._middle = panel(self._middle_layout)
        self._is_narrow = False
        self._edits_when_hidden: int | None = None
        self._lay_out()
        self._connect_parts()

    def import_pick_list(self, path: Path) -> None:
        self.commands.importer.import_pick_list(path)

    def add_notice(self, notice: QWidget) -> None:
        """Put a notice above the map, where it takes no room from the list of orders."""
        self._middle_layout.insertWidget(0, notice)

    def show_lines(self) -> None:
        self.side.reveal(self.lines)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Start a search with a typed character that nothing else has taken."""
        is_typed = event.text().isprintable() and event.text().strip()
        # The key that opens a cell's editor comes here too.
        if is_typed and self._document.project.orders and not self.lines.view.is_editing:
            self.orders.search_bar.begin(event)
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange(narrow=self.width() < _THREE_COLUMNS_WIDTH)

    def hideEvent(self, event: QHideEvent) -> None:
        self._edits_when_hidden = self._document.edits

    def showEvent(self, event: QShowEvent) -> None:
        """Plan again what an edit in another workspace has outdated."""
        if self._edits_when_hidden not in (None, self._document.edits):
            self.shift.plan_all()

    def _lay_out(self) -> None:
        self.orders.add_shift_buttons(self.day.scanner.sheets_back_button, self.day.pickers_button)
        self.side.tabs.addTab(self.route.steps, tr("Steps"))
        self.side.tabs.addTab(self.lines, tr("Lines"))
        self.side.add_scrolling_tab(tr("Depot"), self.depot, self.solver)
        self.side.add_scrolling_tab(tr("Settings"), self.settings)
        widths: dict[QWidget, int] = {
            self.orders: _ORDERS_WIDTH,
            self._middle: _ROUTE_WIDTH,
            self.side: _SIDE_WIDTH,
        }
        self._columns = splitter("plan-columns", widths, self._middle)
        self._empty_state = self._build_empty_state()
        self._pages = QStackedLayout()
        self._pages.addWidget(self._columns)
        self._pages.addWidget(self._empty_state)
        self.setLayout(column(self._pages))
        self._choose_page()

    def _connect_parts(self) -> None:
        document, commands, to_check = self._document, self.commands, self.day.to_check
        document.orders_changed.connect(self._choose_page)
        document.loaded.connect(self._focus_orders)
        self.side.to_check_button.toggled.connect(self._choose_page)
        commands.order_chosen.connect(self.orders.go_to)
        for source in (commands, self.day, self.watched_folder, self.orders):
            source.announced.connect(self.announced)
        self.print_commands.waiting_file_name = self.watched_folder.waiting_file_name
        self.print_commands.printing.announced.connect(self._focus_orders)
        commands.importer.orders_imported.connect(self._follow_import)
        self.day.scanner.scanned.connect(self.attention_needed)
        self.day.planning_needed.connect(self.shift.plan_all)
        self.day.batches_wanted.connect(self.attention_needed)
        self.day.batches_wanted.connect(lambda: self.side.reveal(self.settings.batches))
        self.settings.batches.changed.connect(self.shift.plan_all)
        handover = self.print_commands.handover
        self.day.shift_ended.connect(lambda text: self.offered.emit(text, handover))
        document.loaded.connect(self.side.show_new_questions)
        self.side.to_check_button.clicked.connect(self.attention_needed)
        to_check.orders_chosen.connect(lambda names: self.orders.go_to(*names))
        to_check.correction_requested.connect(self._show_lines_of)
        self.orders.order_added.connect(self._start_typing)
        self.route.header.lines_requested.connect(self.show_lines)
        self.lines.selection_changed.connect(self.route.select_stillages)
        self.route.map.stillage_clicked.connect(self.lines.select_stillage)
        self.route.map.floor_clicked.connect(lambda: self.lines.select_stillage(None))

    def _arrange(self, *, narrow: bool) -> None:
        """Make the map the first tab of the side where three columns do not fit."""
        if narrow == self._is_narrow:
            return
        self._is_narrow = narrow
        self._middle.setHidden(narrow)
        if narrow:
            self.side.tabs.insertTab(0, self.route, tr("Map"))
            self.side.tabs.setCurrentIndex(0)
            self._columns.setSizes([_ORDERS_WIDTH, 0, _ROUTE_WIDTH])
        else:
            self._middle_layout.addWidget(self.route)
            self.route.show()
            spare = self.width() - _ORDERS_WIDTH - _SIDE_WIDTH
            self._columns.setSizes([_ORDERS_WIDTH, spare, _SIDE_WIDTH])

    def _build_empty_state(self) -> QWidget:
        return EmptyState(
            tr("No open orders"),
            tr("Open the pick list from your ERP system, or drop the file on this window."),
            button(tr("Open pick list…"), self.commands.choose_pick_list, primary=True),
            button(tr("Paste pick list"), self.commands.importer.paste_pick_list),
            button(tr("Type an order"), self.orders.add_order),
        )

    def _follow_import(self, changes: list[OrderChange], is_attended: bool) -> None:
        self.commands.last_import.setEnabled(True)
        last = self.commands.importer.last_import
        self.offered.emit(
            import_sentence(changes, last.file if last else ""), self.commands.last_import
        )
        self.shift.plan_all()
        if is_attended:
            self.attention_needed.emit()
            self.side.show_new_questions()

    def _focus_orders(self) -> None:
        if self.orders.view.isVisible():
            self.orders.view.setFocus()

    def _show_lines_of(self, name: str) -> None:
        self.orders.go_to(name)
        self.show_lines()

    def _start_typing(self) -> None:
        self.show_lines()
        self.lines.view.start_adding()

    def _choose_page(self) -> None:
        is_empty = not (self._document.project.orders or self.side.to_check_button.isChecked())
        self._pages.setCurrentWidget(self._empty_state if is_empty else self._columns)
