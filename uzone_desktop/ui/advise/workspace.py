"""Lays the Advise workspace out: the questions and assumptions left, the chosen study right."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QStackedWidget, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.advise.assumptions import AssumptionsForm
from uzone_desktop.ui.advise.depot_page import DepotPage
from uzone_desktop.ui.advise.placement_page import PlacementPage
from uzone_desktop.ui.advise.rules_page import RulesPage
from uzone_desktop.ui.advise.shapes_page import ShapesPage
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.printing import Printing
from uzone_desktop.ui.widgets.controls import STRETCH, column, label, panel, row, scroll_area
from uzone_desktop.ui.widgets.messages import Notice

_SIDE_WIDTH = 220  # pixels


class AdviseWorkspace(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.printing = printing = Printing(document, self)
        self.questions = QListWidget()
        self.questions.setAccessibleName(tr("Studies"))
        self.questions.setStyleSheet("QListView::item { padding: 6px; }")
        self.questions.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.assumptions = AssumptionsForm(document)
        self.policies = RulesPage(document, self.assumptions, printing)
        self.slotting = PlacementPage(document, self.assumptions, printing)
        self.depot = DepotPage(document, self.assumptions, printing)
        self.shapes = ShapesPage(document, self.assumptions, printing)
        pages = QStackedWidget()
        for page in (self.policies, self.slotting, self.depot, self.shapes):
            self.questions.addItem(tr(page.TITLE))
            pages.addWidget(page)
        self.questions.currentRowChanged.connect(pages.setCurrentIndex)
        self.questions.setCurrentRow(0)
        self.questions.setFixedHeight(self.questions.sizeHintForRow(0) * pages.count() + 4)
        heading = label(tr("Assumptions"), "heading")
        heading.setContentsMargins(0, 8, 0, 0)
        printed = Notice()
        printing.announced.connect(printed.say)
        self.questions.currentRowChanged.connect(printed.clear)
        side = scroll_area(
            panel(column(self.questions, printed, heading, self.assumptions, STRETCH))
        )
        side.setFixedWidth(max(self.assumptions.minimumSizeHint().width() + 20, _SIDE_WIDTH))
        layout = row(side, pages)
        layout.setSpacing(14)
        self.setLayout(layout)
