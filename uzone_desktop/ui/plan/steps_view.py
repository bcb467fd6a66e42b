"""The route as a list: the depot, then each trip with its stops."""

from itertools import count

from PySide6.QtCore import QPointF, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from uzone_desktop.drawing.map.routes import trip_pen
from uzone_desktop.model import Pick, Plan, Project, Trip
from uzone_desktop.model.steps import Step
from uzone_desktop.text.language import tr
from uzone_desktop.text.numbers import decimals_needed, kilograms, metres, number
from uzone_desktop.text.places import depot_position, level_name
from uzone_desktop.ui.theme import colours
from uzone_desktop.ui.widgets.controls import plain_tooltip
from uzone_desktop.ui.widgets.tables import TOP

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
        self.setAccessibleName(tr("Steps"))
        self.setHeaderLabels(["#", tr("Location"), tr("Item"), tr("Qty"), tr("Load")])
        _align_numbers(self.headerItem())
        self.setRootIsDecorated(False)
        self.setIconSize(_SWATCH)
        self.setStyleSheet("QTreeView::item { padding: 2px; }")
        header = self.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(20)
        header.setResizeContentsPrecision(100)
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
        # Built apart and added at once: in the view, each change would measure every row again.
        self._step_items = _step_items(project, plan, steps)
        self._trip_items = [self._trip_heading(*each) for each in enumerate(plan.trips)]
        rows = []
        for step, item in zip(steps, self._step_items, strict=True):
            if step.trip is not None and step.stop == 0:
                rows.append(self._trip_items[step.trip])
            rows.append(item)
        self.addTopLevelItems(rows)
        for row, item in enumerate(rows):
            self.setFirstColumnSpanned(row, TOP, item.columnCount() == 1)

    def highlight(self, item: QTreeWidgetItem | None) -> None:
        with QSignalBlocker(self):
            self.setCurrentIndex(self.indexFromItem(item) if item else self.rootIndex())

    def _trip_heading(self, index: int, trip: Trip) -> QTreeWidgetItem:
        parts = [tr("Trip {number}", number=index + 1), metres(trip.length), kilograms(trip.load)]
        item = _note(" · ".join(parts))
        font = self.font()
        font.setBold(True)
        item.setFont(0, font)
        item.setIcon(0, self._swatch(index))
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


def _step_items(project: Project, plan: Plan, steps: list[Step]) -> list[QTreeWidgetItem]:
    position = depot_position(project.zone, plan.depot)
    items = [_note(tr("Depot: {position}", position=position))]
    decimals, numbers = decimals_needed(step.load for step in steps), count(1)
    for step in steps[1:]:
        if step.pick:
            items.append(_stop(project, step.pick, next(numbers), number(step.load, decimals)))
        else:
            items.append(_note(tr("Back to the depot")))
            items[-1].setForeground(0, QColor(colours().muted))
    return items


def _stop(project: Project, pick: Pick, stop_number: int, load: str) -> QTreeWidgetItem:
    zone = project.zone
    location = f"{zone.label(pick.stillage)} {level_name(zone, pick.stillage)}"
    item = QTreeWidgetItem([str(stop_number), location, pick.item, str(pick.quantity), load])
    _align_numbers(item)
    stocked = project.items_by_code.get(pick.item)
    description = stocked.description if stocked else ""
    item.setToolTip(_ITEM_COLUMN, plain_tooltip(f"{pick.item}\n{description}".strip()))
    return item


def _note(text: str) -> QTreeWidgetItem:
    """A row that spans all columns."""
    item = QTreeWidgetItem([text])
    item.setToolTip(0, plain_tooltip(text))
    return item


def _align_numbers(item: QTreeWidgetItem) -> None:
    for column in _NUMERIC_COLUMNS:
        item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
