"""The route as a list: the depot, then each trip with its stops."""

from collections.abc import Sequence
from itertools import count

from PySide6.QtCore import (
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QSignalBlocker,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from uzone_desktop.drawing.map.routes import trip_pen
from uzone_desktop.language.numbers import decimals_needed, kilograms, metres, number, quantity
from uzone_desktop.language.translation import tr
from uzone_desktop.model import OrderLine, Pick, Plan, Project, Refusal, Trip
from uzone_desktop.model.picks import lines_at_stops
from uzone_desktop.model.steps import Step
from uzone_desktop.text.places import depot_position, level_name
from uzone_desktop.text.plans import quantity_at_stop
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.controls import plain_tooltip
from uzone_desktop.ui.widgets.tables import ROOT_INDEX

_SWATCH = QSize(34, 12)
_NUMBER, _LOCATION, _ITEM, _QUANTITY, _LOAD, _LEVEL = range(6)
_NUMERIC_COLUMNS = (_NUMBER, _QUANTITY, _LOAD)
_LONGEST_ITEM = 18  # characters that other columns give way for
_PADDING = 14


class _ElideLeftDelegate(QStyledItemDelegate):
    """Part numbers begin alike."""

    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        option.textElideMode = Qt.TextElideMode.ElideLeft


class StepsView(QTreeWidget):
    trip_chosen = Signal(int)
    step_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._spare_columns = [_LEVEL, _LOAD]
        self._step_items: list[QTreeWidgetItem] = []
        self._trip_items: list[QTreeWidgetItem] = []
        self.setAccessibleName(tr("Steps"))
        self.setHeaderLabels(["#", tr("Location"), tr("Item"), tr("Qty"), tr("Load"), tr("Level")])
        self.setItemDelegateForColumn(_ITEM, _ElideLeftDelegate(self))
        _align_numbers(self.headerItem())
        self.setRootIsDecorated(False)
        self.setIconSize(_SWATCH)
        self.setStyleSheet("QTreeView::item { padding: 2px; }")
        header = self.header()
        header.moveSection(_LEVEL, _LOCATION + 1)
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(20)
        header.setResizeContentsPrecision(100)
        header.setMaximumSectionSize(self.fontMetrics().averageCharWidth() * 60)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(_ITEM, QHeaderView.ResizeMode.Stretch)
        self.currentItemChanged.connect(self._choose)

    def step_item(self, index: int) -> QTreeWidgetItem:
        return self._step_items[index]

    def trip_item(self, trip: int) -> QTreeWidgetItem:
        return self._trip_items[trip]

    def show_plan(
        self,
        project: Project,
        plan: Plan | None,
        steps: list[Step],
        lines: Sequence[OrderLine] = (),
    ) -> None:
        """With the `lines` that the plan picks, stops show their units, lots and notes."""
        with QSignalBlocker(self):
            self.clear()
        self._step_items, self._trip_items = [], []
        if plan is None or not steps:
            return
        # Built apart and added at once: in the view, each change would measure every row again.
        self._step_items = _step_items(project, plan, steps, lines)
        self._trip_items = [self._trip_heading(*each) for each in enumerate(plan.trips)]
        rows = []
        for step, item in zip(steps, self._step_items, strict=True):
            if step.trip is not None and step.stop == 0:
                rows.append(self._trip_items[step.trip])
            rows.append(item)
        self.addTopLevelItems(rows)
        for row, item in enumerate(rows):
            self.setFirstColumnSpanned(row, ROOT_INDEX, item.columnCount() == 1)
        # Without a code, only the level tells which stillage of a stack is meant.
        self._spare_columns = [_LEVEL, _LOAD] if project.zone.codes else [_LOAD, _LEVEL]
        self._make_room_for_items()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._make_room_for_items()

    def highlight(self, item: QTreeWidgetItem | None) -> None:
        with QSignalBlocker(self):
            self.setCurrentIndex(self.indexFromItem(item) if item else self.rootIndex())

    def _make_room_for_items(self) -> None:
        """In a narrow panel, the level and the load give way. The tooltip still has them."""
        header = self.header()
        widths = {
            column: max(self.sizeHintForColumn(column), header.sectionSizeHint(column))
            for column in range(self.columnCount())
            if column != _ITEM  # whose delegate makes asking slow
        }
        metrics = self.fontMetrics()
        longest = max(
            (metrics.horizontalAdvance(each.text(_ITEM)) for each in self._step_items), default=0
        )
        widths[_ITEM] = min(longest + _PADDING, metrics.averageCharWidth() * _LONGEST_ITEM)
        lacking = sum(widths.values()) - self.viewport().width()
        for column in self._spare_columns:
            self.setColumnHidden(column, lacking > 0)
            lacking -= widths[column]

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


def _step_items(
    project: Project, plan: Plan, steps: list[Step], lines: Sequence[OrderLine]
) -> list[QTreeWidgetItem]:
    position = depot_position(project.zone, plan.depot, project.settings.depot_rule)
    items = [_note(tr("Depot: {position}", position=position))]
    decimals, numbers = decimals_needed(step.load for step in steps), count(1)
    stop_lines = iter(_lines_at_stops(project, plan, lines))
    for step in steps[1:]:
        if step.pick:
            load = number(step.load, decimals)
            items.append(_stop(project, step.pick, next(stop_lines, None), next(numbers), load))
        else:
            items.append(_note(tr("Back to the depot")))
            items[-1].setForeground(0, QColor(colours().muted))
    return items


def _lines_at_stops(project: Project, plan: Plan, lines: Sequence[OrderLine]) -> list[OrderLine]:
    """None if they are not the plan's, as when a sheet was printed for another cart."""
    try:
        return lines_at_stops(lines, project.settings.capacity, plan)
    except (ValueError, Refusal):
        return []


def _stop(
    project: Project, pick: Pick, line: OrderLine | None, stop_number: int, load: str
) -> QTreeWidgetItem:
    location, level = project.zone.label(pick.stillage), level_name(project.zone, pick.stillage)
    amount = quantity_at_stop(pick, line) if line else quantity(pick.quantity)
    lot = tr("Lot {lot}", lot=line.lot) if line and line.lot else ""
    goods = "\n".join(filter(None, [pick.item, lot]))
    item = QTreeWidgetItem([str(stop_number), location, goods, amount, load, level])
    _align_numbers(item)
    stocked = project.items_by_code.get(pick.item)
    facts = [
        f"{location}, {level}",
        goods,
        (line and line.description) or (stocked and stocked.description),
        line and line.note,
        tr("Load: {load} kg", load=load),
    ]
    tooltip = plain_tooltip("\n".join(fact for fact in facts if fact))
    for column in (_LOCATION, _ITEM):
        item.setToolTip(column, tooltip)
    return item


def _note(text: str) -> QTreeWidgetItem:
    """A row that spans all columns."""
    item = QTreeWidgetItem([text])
    item.setToolTip(0, plain_tooltip(text))
    return item


def _align_numbers(item: QTreeWidgetItem) -> None:
    for column in _NUMERIC_COLUMNS:
        item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
