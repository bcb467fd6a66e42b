"""Lays the Plan workspace out and joins its panels."""

from PySide6.QtWidgets import QStackedLayout, QTabWidget, QWidget

from uzone_desktop.text.language import tr
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.plan.details_panel import DetailsPanel
from uzone_desktop.ui.plan.order_planner import OrderPlanner
from uzone_desktop.ui.plan.orders_panel import OrdersPanel
from uzone_desktop.ui.plan.route_panel import RoutePanel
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
        self.route = RoutePanel(document, self.planner)
        self.zone_size = ZoneSizeForm(document)
        self.settings = SettingsForm(document)
        self.details = DetailsPanel(document, self.planner)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.route.steps, tr("Steps"))
        forms = panel(column(self.zone_size, self.settings, STRETCH, margin=6))
        self.tabs.addTab(scrolling(forms), tr("Settings"))
        self.tabs.addTab(scrolling(self.details), tr("Details"))
        panels = splitter("plan", {self.orders: 350, self.route: 690, self.tabs: 310}, self.route)
        self._pages = QStackedLayout(self)
        self._pages.addWidget(panels)
        self._pages.addWidget(
            EmptyState(
                tr("No orders yet"),
                tr("Open the pick list from your ERP system, or drop the file on this window."),
                button(tr("Type an order"), self.orders.add_order),
            )
        )
        document.changed.connect(self._choose_page)
        self._choose_page()

    def _choose_page(self) -> None:
        self._pages.setCurrentIndex(0 if self._document.project.orders else 1)
