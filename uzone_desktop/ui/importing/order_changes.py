"""The dialog that lists what the last import has changed."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from uzone_desktop.day.merge_result import ChangeKind, OrderChange
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model import Order
from uzone_desktop.text.day import describe_paper
from uzone_desktop.text.order_changes import describe_order_change, summarise_import
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, plain_tooltip, row

_GROUPS = {
    ChangeKind.UNCLEAR: mark("Waiting in the To check list ({count})"),
    ChangeKind.MISSING: mark("Not in this file ({count})"),
    ChangeKind.CANCELLED: mark("Cancelled ({count})"),
    ChangeKind.CHANGED: mark("Changed ({count})"),
    ChangeKind.NEW: mark("New ({count})"),
    ChangeKind.UNCHANGED: mark("Left as they were, because this file is older ({count})"),
    ChangeKind.ELSEWHERE: mark("Left out, with no line in this zone ({count})"),
    ChangeKind.FINISHED: mark("Left out, picked already ({count})"),
}
_MOST_UNFOLDED = 20


class LastImport(NamedTuple):
    changes: Sequence[OrderChange]
    row_counts: str
    dropped_out: Sequence[Order] = ()
    file: str = ""  # its name, unless it was pasted


class OrderChangesDialog(QDialog):
    order_chosen = Signal(str)

    def __init__(self, last: LastImport, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.list = QTreeWidget(columnCount=2)
        self.list.setWordWrap(True)
        self.list.setIndentation(14)
        self.list.setHeaderHidden(True)
        self.list.setAccessibleName(tr("What the last import changed"))
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        dropped_out = [(o.name, describe_paper(o.sheets_out[-1])) for o in last.dropped_out]
        self._add_group(mark("Printed, and no longer in the pick list ({count})"), dropped_out)
        for kind, title in _GROUPS.items():
            listed = (each for each in last.changes if each.kind is kind and _is_news(each))
            self._add_group(title, [(each.name, describe_order_change(each)) for each in listed])
        self.list.itemActivated.connect(self._choose)
        self.setLayout(
            column(
                label(summarise_import(last.changes), "heading", wrap=True),
                label(" · ".join(filter(None, [last.file, last.row_counts])), "muted", wrap=True),
                self.list,
                row(STRETCH, button(tr("Close"), self.reject)),
                margin=12,
            )
        )
        self.setWindowTitle(self.list.accessibleName())
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(820, 520)

    def _add_group(self, title: str, orders: Sequence[tuple[str, str]]) -> None:
        """List each order's name and the words about it under a title, unless there is none."""
        if not orders:
            return
        group, bold = QTreeWidgetItem(self.list, [tr(title, count=len(orders))]), self.font()
        bold.setBold(True)
        group.setFont(0, bold)
        group.setFirstColumnSpanned(True)
        for name, words in orders:
            QTreeWidgetItem(group, [name, words]).setToolTip(1, plain_tooltip(words))
        group.setExpanded(len(orders) <= _MOST_UNFOLDED)

    def _choose(self, item: QTreeWidgetItem) -> None:
        if item.parent():
            self.order_chosen.emit(item.text(0))
            self.accept()


def _is_news(change: OrderChange) -> bool:
    """Leave out unchanged orders, and those that were cancelled before we ever had them."""
    if change.kind is ChangeKind.UNCHANGED:
        return change.is_from_older_file
    return bool(change.known) or change.kind is not ChangeKind.CANCELLED
