"""Lays the Plan workspace out and joins its panels."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedLayout, QTabWidget, QWidget

from uzone_desktop.text.language import tr
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.plan.details_panel import DetailsPanel
from uzone_desktop.ui.plan.lines_panel import LinesPanel
from uzone_desktop.ui.plan.order_planner import OrderPlanner
from uzone_desktop.ui.plan.orders_panel import OrdersPanel
from uzone_desktop.ui.plan.route_panel import RoutePanel
from uzone_desktop.ui.plan.shift_commands import ShiftCommands
from uzone_desktop.ui.plan.shift_planner import ShiftPlanner
from uzone_desktop.ui.plan.zone_size_form import ZoneSizeForm
from uzone_desktop.ui.settings_form import SettingsForm
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, panel, scrolling, splitter
from uzone_desktop.ui.widgets.messages import EmptyState


class PlanWorkspace(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.planner = OrderPlanner(document, self)
        self.shift = ShiftPlanner(document, self)
        self.orders = OrdersPanel(document, self.shift)
        self.lines = LinesPanel(document)
        self.route = RoutePanel(document, self.planner)
        self.zone_size = ZoneSizeForm(document)
        self.settings = SettingsForm(document)
        self.details = DetailsPanel(document, self.planner)
        self.commands = ShiftCommands(document, self.orders, self.shift.worker)
        self.file_actions = self.commands.file_actions
        self.tabs = QTabWidget()
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self._panels())
        self._pages.addWidget(self._empty_state())
        self._choose_page()

        document.changed.connect(self._choose_page)
        self.commands.importer.orders_imported.connect(lambda: self.shift.plan_all())
        self.lines.selection_changed.connect(self.route.select_stillages)
        self.route.map.stillage_clicked.connect(self.lines.select_stillage)
        self.route.map.floor_clicked.connect(lambda: self.lines.select_stillage(None))

    def import_pick_list(self, path: Path) -> None:
        self.commands.importer.import_pick_list(path)

    def _panels(self) -> QWidget:
        forms = panel(column(self.zone_size, self.settings, STRETCH, margin=6))
        self.tabs.addTab(self.route.steps, tr("Steps"))
        self.tabs.addTab(scrolling(forms), tr("Settings"))
        self.tabs.addTab(scrolling(self.details), tr("Details"))
        heights: dict[QWidget, int] = {self.orders: 300, self.lines: 320}
        left = splitter("plan-orders", heights, self.orders, Qt.Orientation.Vertical)
        return splitter("plan", {left: 360, self.route: 670, self.tabs: 300}, self.route)

    def _empty_state(self) -> QWidget:
        return EmptyState(
            tr("No orders yet"),
            tr("Open the pick list from your ERP system, or drop the file on this window."),
            button(tr("Open pick list…"), self.commands.choose_pick_list, primary=True),
            button(tr("Paste pick list"), self.commands.importer.paste_pick_list),
            button(tr("Type an order"), self.orders.add_order),
        )

    def _choose_page(self) -> None:
        self._pages.setCurrentIndex(0 if self._document.project.orders else 1)
