"""The route as a list: the depot, then each trip with its stops."""

from PySide6.QtCore import QPointF, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from uzone_desktop.drawing.map.routes import trip_pen
from uzone_desktop.model import Plan, Project
from uzone_desktop.model.steps import Step
from uzone_desktop.text.language import tr
from uzone_desktop.text.numbers import decimals_needed, kilograms, metres, number
from uzone_desktop.text.places import depot_position, level_name
from uzone_desktop.ui.theme import colours
from uzone_desktop.ui.widgets.controls import plain_tooltip

_SWATCH = QSize(34, 12)
_NUMERIC_COLUMNS = (0, 3, 4)
_ITEM_COLUMN = 2


class StepsView(QTreeWidget):
    trip_chosen = Signal(int)
    step_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._step_items: list[QTreeWidgetItem] = []
        self._trip_items: list[QTreeWidgetItem] = []
        self._decimals = 0
        self.setAccessibleName(tr("Steps"))
        self.setHeaderLabels(["#", tr("Location"), tr("Item"), tr("Qty"), tr("Load")])
        _align_numbers(self.headerItem())
        self.setRootIsDecorated(False)
        self.setIconSize(_SWATCH)
        self.setStyleSheet("QTreeView::item { padding: 2px; }")
        header = self.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(20)
        header.setMaximumSectionSize(self.fontMetrics().averageCharWidth() * 60)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(_ITEM_COLUMN, QHeaderView.ResizeMode.Stretch)
        self.currentItemChanged.connect(self._choose)

    def step_item(self, index: int) -> QTreeWidgetItem:
        return self._step_items[index]

    def trip_item(self, trip: int) -> QTreeWidgetItem:
        return self._trip_items[trip]

    def show_plan(self, project: Project, plan: Plan | None, steps: list[Step]) -> None:
        with QSignalBlocker(self):
            self.clear()
        self._step_items, self._trip_items = [], []
        if plan is None or not steps:
            return
        position = depot_position(project.zone, plan.depot)
        self._step_items.append(self._add_note(tr("Depot: {position}", position=position)))
        self._decimals = decimals_needed(step.load for step in steps)
        stop_number = 0
        for step in steps[1:]:
            if step.stop == 0:
                self._add_trip_heading(plan)
            stop_number += step.pick is not None
            self._step_items.append(self._add_step(project, step, stop_number))

    def highlight(self, item: QTreeWidgetItem | None) -> None:
        with QSignalBlocker(self):
            self.setCurrentIndex(self.indexFromItem(item) if item else self.rootIndex())

    def _add_trip_heading(self, plan: Plan) -> None:
        index = len(self._trip_items)
        trip = plan.trips[index]
        parts = [tr("Trip {number}", number=index + 1), metres(trip.length), kilograms(trip.load)]
        item = self._add_note(" · ".join(parts))
        font = self.font()
        font.setBold(True)
        item.setFont(0, font)
        item.setIcon(0, self._swatch(index))
        self._trip_items.append(item)

    def _add_step(self, project: Project, step: Step, stop_number: int) -> QTreeWidgetItem:
        pick, zone = step.pick, project.zone
        if pick is None:
            item = self._add_note(tr("Back to the depot"))
            item.setForeground(0, self.palette().placeholderText())
            return item
        location = f"{zone.label(pick.stillage)} {level_name(zone, pick.stillage)}"
        load = number(step.load, self._decimals)
        item = QTreeWidgetItem(
            self, [str(stop_number), location, pick.item, str(pick.quantity), load]
        )
        _align_numbers(item)
        stocked = project.items_by_code.get(pick.item)
        description = stocked.description if stocked else ""
        item.setToolTip(_ITEM_COLUMN, plain_tooltip(f"{pick.item}\n{description}".strip()))
        return item

    def _add_note(self, text: str) -> QTreeWidgetItem:
        item = QTreeWidgetItem(self, [text])
        item.setFirstColumnSpanned(True)
        item.setToolTip(0, plain_tooltip(text))
        return item

    def _swatch(self, trip: int) -> QIcon:
        pixmap = QPixmap(_SWATCH * self.devicePixelRatioF())
        pixmap.setDevicePixelRatio(self.devicePixelRatioF())
        pixmap.fill(Qt.GlobalColor.transparent)
        middle = _SWATCH.height() / 2
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(trip_pen(colours(), trip, 2.4))
            painter.drawLine(QPointF(2, middle), QPointF(_SWATCH.width() - 2, middle))
        return QIcon(pixmap)

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item in self._trip_items:
            self.trip_chosen.emit(self._trip_items.index(item))
        elif item in self._step_items:
            self.step_chosen.emit(self._step_items.index(item))


def _align_numbers(item: QTreeWidgetItem) -> None:
    for column in _NUMERIC_COLUMNS:
        item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
