"""What an export changes, as a short grouped list."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from uzone_desktop.day.merge_result import ChangeKind, OrderChange
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.text.order_changes import describe_order_change
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, plain_tooltip, row
from uzone_desktop.ui.widgets.tables import ROOT_INDEX

_GROUPS = {
    ChangeKind.UNCLEAR: mark("Questions ({count})"),
    ChangeKind.MISSING: mark("Not in this file ({count})"),
    ChangeKind.CANCELLED: mark("Cancelled ({count})"),
    ChangeKind.CHANGED: mark("Changed ({count})"),
    ChangeKind.NEW: mark("New ({count})"),
    ChangeKind.UNCHANGED: mark("Out of date in this file, so left as they are ({count})"),
    ChangeKind.ELSEWHERE: mark("Left out, with no line in this zone ({count})"),
    ChangeKind.FINISHED: mark("Left out, picked already ({count})"),
}
_MOST_UNFOLDED = 8  # in a group that needs no decision
_CARD_ROWS = 8
_LONGEST_NAME = 30  # characters
_INDENT_AND_TICK = 76


class OrderChangesList(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.groups: dict[ChangeKind, QTreeWidgetItem] = {}
        self.setAccessibleName(tr("What the pick list changes"))
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setIndentation(14)
        self.setUniformRowHeights(True)
        self.setStyleSheet("QTreeView::item { padding: 2px 6px 2px 0; }")

    def show_effects(self, effects: Sequence[OrderChange]) -> None:
        self.clear()
        self.groups = {}
        longest = max((effect.name for effect in changes_to_list(effects)), key=len, default="")
        width = self.fontMetrics().horizontalAdvance(longest[:_LONGEST_NAME])
        self.setColumnWidth(0, width + _INDENT_AND_TICK)
        bold = self.font()
        bold.setBold(True)
        for change, title in _GROUPS.items():
            listed = [each for each in changes_to_list(effects) if each.change is change]
            if not listed:
                continue
            self.groups[change] = group = QTreeWidgetItem([tr(title, count=len(listed))])
            group.setFont(0, bold)
            group.addChildren([_item(effect) for effect in listed])
            self.addTopLevelItem(group)
            self.setFirstColumnSpanned(self.topLevelItemCount() - 1, ROOT_INDEX, True)
            routine = change not in (
                ChangeKind.UNCLEAR,
                ChangeKind.MISSING,
                ChangeKind.CANCELLED,
                ChangeKind.CHANGED,
            )
            group.setExpanded(
                not routine or (change is ChangeKind.NEW and len(listed) <= _MOST_UNFOLDED)
            )

    def rows_in_view(self) -> int:
        return sum(1 + group.isExpanded() * group.childCount() for group in self.groups.values())


class OrderChangesCard(QWidget):
    """Above the map after a repeated import, until the sheets are printed or it is dismissed."""

    order_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.list = OrderChangesList()
        self.close_button = button(tr("Hide"), self.hide)
        heading = row(label(self.list.accessibleName(), "heading"), STRETCH, self.close_button)
        self.setLayout(column(heading, self.list))
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)
        self.hide()

    def _choose(self, item: QTreeWidgetItem) -> None:
        if name := order_name_of(item):
            self.order_chosen.emit(name)

    def show_effects(self, effects: Sequence[OrderChange]) -> None:
        """A first import has nothing to be compared with, and the list of orders says it all."""
        repeated = any(effect.known for effect in effects) and bool(changes_to_list(effects))
        self.setVisible(repeated)
        if repeated:
            self.list.show_effects(effects)
            rows = min(self.list.rows_in_view(), _CARD_ROWS)
            self.list.setFixedHeight(rows * self.list.sizeHintForRow(0) + 6)


def changes_to_list(effects: Sequence[OrderChange]) -> list[OrderChange]:
    """Not what an export says of an order that was never here and is cancelled already."""
    return [
        effect
        for effect in effects
        if (effect.stale or effect.change is not ChangeKind.UNCHANGED)
        and (effect.known or effect.change is not ChangeKind.CANCELLED)
    ]


def order_name_of(item: QTreeWidgetItem) -> str | None:
    """None for a group's heading."""
    name = item.data(0, Qt.ItemDataRole.UserRole)
    return str(name) if name else None


def _item(effect: OrderChange) -> QTreeWidgetItem:
    words = describe_order_change(effect)
    item = QTreeWidgetItem([effect.name, words])
    item.setData(0, Qt.ItemDataRole.UserRole, effect.name)
    item.setToolTip(1, plain_tooltip(words))
    return item
