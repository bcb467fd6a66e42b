"""The route as a list: the depot, then each trip with its stops."""

from decimal import Decimal
from functools import lru_cache

from PySide6.QtCore import QPointF, QRect, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from uzone_desktop.drawing.colours import Colours
from uzone_desktop.drawing.map.routes import trip_pen
from uzone_desktop.language.numbers import (
    load_kilograms,
    load_number,
    metres,
    quantity,
)
from uzone_desktop.language.translation import tr
from uzone_desktop.model import OrderLine, Pick, Plan, Project, Trip
from uzone_desktop.model.batch import tote_letter
from uzone_desktop.model.line_fields import goods_phrases, remark_phrases
from uzone_desktop.model.steps import Step
from uzone_desktop.text.places import depot_instruction, level_name
from uzone_desktop.text.plans import quantity_at_stop
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.plan.shown_route import ShownRoute
from uzone_desktop.ui.widgets.controls import plain_tooltip, width_beside_scroll_bar
from uzone_desktop.ui.widgets.item_cell import DESCRIPTION_ROLE, ItemCellDelegate, item_cell_height
from uzone_desktop.ui.widgets.tables import ROOT_INDEX

_SWATCH = QSize(34, 12)
_NUMBER, _LOCATION, _ITEM, _QUANTITY, _LOAD, _LEVEL = range(6)
_NUMERIC_COLUMNS = (_NUMBER, _QUANTITY, _LOAD)
_ITEM_CHARACTERS = 22  # of codes and descriptions, for which the level and the load are hidden
_PADDING = 14
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class StepsView(QTreeWidget):
    trip_chosen = Signal(int)
    step_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._optional_columns = [_LEVEL, _LOAD]  # the first to be hidden comes first
        self._step_items: list[QTreeWidgetItem] = []
        self._trip_items: list[QTreeWidgetItem] = []
        self.setAccessibleName(tr("Steps"))
        self.setHeaderLabels(["#", tr("Location"), tr("Item"), tr("Qty"), tr("Load"), tr("Level")])
        self.setItemDelegateForColumn(_ITEM, ItemCellDelegate(self))
        _align_numbers(self.headerItem())
        self.setRootIsDecorated(False)
        self.setWordWrap(True)
        self.setIconSize(_SWATCH)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setStyleSheet("QTreeView::item { padding: 0 2px; }")
        header = self.header()
        header.moveSection(_LEVEL, _LOCATION + 1)
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(20)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.currentItemChanged.connect(self._announce_choice)

    def step_item(self, index: int) -> QTreeWidgetItem:
        return self._step_items[index]

    def trip_item(self, trip: int) -> QTreeWidgetItem:
        return self._trip_items[trip]

    def show_route(self, route: ShownRoute, plan: Plan | None, steps: list[Step]) -> None:
        with QSignalBlocker(self):
            self.clear()
        self._step_items, self._trip_items = [], []
        if plan is None or not steps:
            return
        # Built apart and added at once: in the view, each change would measure every row again.
        self._step_items = _step_items(route, plan, steps)
        self._trip_items = [
            self._trip_heading(*each, route.project.settings.capacity)
            for each in enumerate(plan.trips)
        ]
        rows = []
        for step, item in zip(steps, self._step_items, strict=True):
            if step.trip is not None and step.stop == 0:
                rows.append(self._trip_items[step.trip])
            rows.append(item)
        # Without a code, only the level tells which stillage of a column is meant.
        self._optional_columns = [_LEVEL, _LOAD] if route.project.zone.codes else [_LOAD, _LEVEL]
        self._fit_to_width()
        self.addTopLevelItems(rows)
        for row, item in enumerate(rows):
            self.setFirstColumnSpanned(row, ROOT_INDEX, item.columnCount() == 1)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_to_width()

    def highlight(self, item: QTreeWidgetItem | None) -> None:
        with QSignalBlocker(self):
            self.setCurrentIndex(self.indexFromItem(item) if item else self.rootIndex())

    def _fit_to_width(self) -> None:
        """Size the columns and wrap the rows. The tooltip has what is hidden in a narrow panel."""
        metrics, width = self.fontMetrics(), width_beside_scroll_bar(self)
        stops = [item for item in self._step_items if item.columnCount() > 1]
        widths = {}
        for column in range(self.columnCount()):
            texts = {item.text(column) for item in [self.headerItem(), *stops]}
            if column == _ITEM:
                texts.update(item.data(_ITEM, DESCRIPTION_ROLE) for item in stops)
            widths[column] = max(map(metrics.horizontalAdvance, texts)) + _PADDING
        item_width = min(widths.pop(_ITEM), metrics.averageCharWidth() * _ITEM_CHARACTERS)
        for column in self._optional_columns:
            if sum(widths.values()) + item_width > width:
                del widths[column]
        widths[_ITEM] = max(width - sum(widths.values()), item_width // 2)
        for column in range(self.columnCount()):
            self.setColumnHidden(column, column not in widths)
            if column in widths:
                self.setColumnWidth(column, widths[column])
        self.setColumnWidth(_ITEM, widths[_ITEM] + self.viewport().width() - width)
        for item in (*self._step_items, *self._trip_items):
            if item.columnCount() > 1:
                height = item_cell_height(
                    metrics, item.data(_ITEM, DESCRIPTION_ROLE), widths[_ITEM]
                )
            else:
                area = QRect(0, 0, width - _PADDING, 0)
                text = metrics.boundingRect(area, Qt.TextFlag.TextWordWrap, item.text(0))
                height = text.height() + 8
            item.setSizeHint(0, QSize(0, height))

    def _trip_heading(self, index: int, trip: Trip, capacity: Decimal) -> QTreeWidgetItem:
        parts = [
            tr("Trip {number}", number=index + 1),
            metres(trip.length),
            load_kilograms(trip.load, capacity),
        ]
        item = QTreeWidgetItem([" · ".join(parts)])
        font = self.font()
        font.setBold(True)
        item.setFont(0, font)
        item.setIcon(0, _line_sample(colours(), index, self.devicePixelRatioF()))
        return item

    def _announce_choice(self, item: QTreeWidgetItem | None) -> None:
        if item in self._trip_items:
            self.trip_chosen.emit(self._trip_items.index(item))
        elif item in self._step_items:
            self.step_chosen.emit(self._step_items.index(item))


@lru_cache(maxsize=256)  # each better plan lists its trips again
def _line_sample(theme: Colours, trip: int, pixel_ratio: float) -> QIcon:
    """Return a short piece of the line with which the map draws the trip."""
    pixmap = QPixmap(_SWATCH * pixel_ratio)
    pixmap.setDevicePixelRatio(pixel_ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    middle = _SWATCH.height() / 2
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(trip_pen(theme, trip, 2.4))
        painter.drawLine(QPointF(2, middle), QPointF(_SWATCH.width() - 2, middle))
    return QIcon(pixmap)


def _step_items(route: ShownRoute, plan: Plan, steps: list[Step]) -> list[QTreeWidgetItem]:
    project = route.project
    items = [
        QTreeWidgetItem([depot_instruction(project.zone, plan.depot, project.settings.depot_rule)])
    ]
    lines = iter(stop.line for stop in route.stops(plan))
    for step in steps[1:]:
        if step.pick:
            items.append(_stop_item(project, step, step.pick, next(lines, None)))
        else:
            items.append(QTreeWidgetItem([tr("Back to the depot")]))
            items[-1].setForeground(0, QColor(colours().muted))
    return items


def _stop_item(project: Project, step: Step, pick: Pick, line: OrderLine | None) -> QTreeWidgetItem:
    location, level = project.zone.label(pick.stillage), level_name(project.zone, pick.stillage)
    amount = quantity_at_stop(pick, line) if line else quantity(pick.quantity)
    if step.tote is not None:
        amount = f"{amount} → {tote_letter(step.tote)}"
    load = load_number(step.load, project.settings.capacity)
    item = QTreeWidgetItem([str(step.number), location, pick.item, amount, load, level])
    _align_numbers(item)
    description = (line.description if line else "") or project.description_of(pick.item)
    goods = "\n".join(filter(None, [*(goods_phrases(line) if line else ()), description]))
    item.setData(_ITEM, DESCRIPTION_ROLE, goods)
    remarks = remark_phrases(line) if line else []
    facts = [f"{location}, {level}", pick.item, goods, *remarks, tr("Load: {load} kg", load=load)]
    tooltip = plain_tooltip("\n".join(filter(None, facts)))
    for column in (_LOCATION, _ITEM):
        item.setToolTip(column, tooltip)
    return item


def _align_numbers(item: QTreeWidgetItem) -> None:
    for column in _NUMERIC_COLUMNS:
        item.setTextAlignment(column, _RIGHT)
