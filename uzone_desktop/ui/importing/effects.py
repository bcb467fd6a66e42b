"""What an export changes, as a short grouped list."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from uzone_desktop.day.effects import Change, Effect
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.text.effects import effect_in_words
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, plain_tooltip, row
from uzone_desktop.ui.widgets.tables import TOP

_GROUPS = {
    Change.UNCLEAR: mark("Questions ({count})"),
    Change.MISSING: mark("Not in this file ({count})"),
    Change.CANCELLED: mark("Cancelled ({count})"),
    Change.CHANGED: mark("Changed ({count})"),
    Change.NEW: mark("New ({count})"),
    Change.UNCHANGED: mark("Out of date in this file, so left as they are ({count})"),
    Change.ELSEWHERE: mark("Left out, with no line in this zone ({count})"),
    Change.FINISHED: mark("Left out, picked already ({count})"),
}
_MOST_UNFOLDED = 8  # in a group that needs no decision
_CARD_ROWS = 8
_LONGEST_NAME = 30  # characters
_INDENT_AND_TICK = 76


class EffectsList(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.groups: dict[Change, QTreeWidgetItem] = {}
        self.setAccessibleName(tr("What the pick list changes"))
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setIndentation(14)
        self.setUniformRowHeights(True)
        self.setStyleSheet("QTreeView::item { padding: 2px 6px 2px 0; }")

    def show_effects(self, effects: Sequence[Effect]) -> None:
        self.clear()
        self.groups = {}
        longest = max((effect.name for effect in worth_listing(effects)), key=len, default="")
        width = self.fontMetrics().horizontalAdvance(longest[:_LONGEST_NAME])
        self.setColumnWidth(0, width + _INDENT_AND_TICK)
        bold = self.font()
        bold.setBold(True)
        for change, title in _GROUPS.items():
            listed = [each for each in worth_listing(effects) if each.change is change]
            if not listed:
                continue
            self.groups[change] = group = QTreeWidgetItem([tr(title, count=len(listed))])
            group.setFont(0, bold)
            group.addChildren([_item(effect) for effect in listed])
            self.addTopLevelItem(group)
            self.setFirstColumnSpanned(self.topLevelItemCount() - 1, TOP, True)
            routine = change not in (
                Change.UNCLEAR,
                Change.MISSING,
                Change.CANCELLED,
                Change.CHANGED,
            )
            group.setExpanded(
                not routine or (change is Change.NEW and len(listed) <= _MOST_UNFOLDED)
            )

    def rows_in_view(self) -> int:
        return sum(1 + group.isExpanded() * group.childCount() for group in self.groups.values())


class EffectsCard(QWidget):
    """Above the map after a repeated import, until the sheets are printed or it is dismissed."""

    order_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.list = EffectsList()
        self.close_button = button(tr("Hide"), self.hide)
        heading = row(label(self.list.accessibleName(), "heading"), STRETCH, self.close_button)
        self.setLayout(column(heading, self.list))
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)
        self.hide()

    def _choose(self, item: QTreeWidgetItem) -> None:
        if name := order_of(item):
            self.order_chosen.emit(name)

    def show_effects(self, effects: Sequence[Effect]) -> None:
        """A first import has nothing to be compared with, and the list of orders says it all."""
        repeated = any(effect.known for effect in effects) and bool(worth_listing(effects))
        self.setVisible(repeated)
        if repeated:
            self.list.show_effects(effects)
            rows = min(self.list.rows_in_view(), _CARD_ROWS)
            self.list.setFixedHeight(rows * self.list.sizeHintForRow(0) + 6)


def worth_listing(effects: Sequence[Effect]) -> list[Effect]:
    """Not what an export says of an order that was never here and is cancelled already."""
    return [
        effect
        for effect in effects
        if (effect.stale or effect.change is not Change.UNCHANGED)
        and (effect.known or effect.change is not Change.CANCELLED)
    ]


def order_of(item: QTreeWidgetItem) -> str | None:
    """None for a group's heading."""
    name = item.data(0, Qt.ItemDataRole.UserRole)
    return str(name) if name else None


def _item(effect: Effect) -> QTreeWidgetItem:
    words = effect_in_words(effect)
    item = QTreeWidgetItem([effect.name, words])
    item.setData(0, Qt.ItemDataRole.UserRole, effect.name)
    item.setToolTip(1, plain_tooltip(words))
    return item
