"""Ends the shift, after asking which of the sheets that are still out are done."""

from datetime import datetime

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import QCheckBox, QTreeWidget, QTreeWidgetItem, QWidget

from uzone_desktop.day.closing import OrdersAtShiftEnd, mark_and_end_shift
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import mark, tr, trc, trn
from uzone_desktop.model import Order
from uzone_desktop.model.status import put_back_sheet
from uzone_desktop.text.dates import format_short_time
from uzone_desktop.text.day import describe_closing, describe_sheets_out
from uzone_desktop.text.names import first_names
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.widgets.controls import label
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.widgets.progress import run_and_wait

_TICKED, _UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


def ask_and_end_shift(document: Document, window: QWidget) -> str:
    """Return how it went in a sentence, or "" if the shift was not ended."""
    if not document.request_edit():
        return ""
    project = document.project
    try:
        orders = run_and_wait(window, tr("Reading…"), lambda _: OrdersAtShiftEnd.of(project))
    except Cancelled:
        return ""
    dialog = EndShiftDialog(orders, window)
    if not dialog.ask():
        return ""
    done, now, before = dialog.ticked, datetime.now(), len(document.project.orders)
    if not document.end_shift(lambda latest: mark_and_end_shift(latest, now, done)):
        return ""
    left = len(document.project.orders)
    return describe_closing(before - left, left)


class EndShiftDialog(ConfirmDialog):
    """Lists the sheets that are out, with none ticked at first."""

    def __init__(self, orders: OrdersAtShiftEnd, parent: QWidget | None) -> None:
        super().__init__(parent, tr("End the shift"), tr("End the shift"))
        self._orders, out = orders, orders.out
        self.summary = label(role="heading", wrap=True)
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setItemsExpandable(False)
        self.list.setUniformRowHeights(True)
        self.list.setAccessibleName(tr("Still out"))
        self.list.setHeaderLabels([tr("Order"), tr("Due"), trc("when", "Printed"), tr("Picker")])
        self._items: dict[str, QTreeWidgetItem] = {}  # by order name
        self._list_orders(out)
        self.list.setColumnWidth(0, 230)
        self.list.setColumnHidden(3, not any(order.sheets_out[-1].picker for order in out))
        self.all = QCheckBox(tr("All of these are done"))
        question = label(
            tr("These sheets are still out. Tick those that are done. The others stay open."),
            wrap=True,
        )
        hints = [
            tr("You can reopen a closed order under History."),
            tr("Afterwards, choose More > Print handover page for the next shift."),
        ]
        way_back = label("\n".join(hints), "muted", wrap=True)
        self.warning = Notice()
        self.lay_out(self.summary, question, self.list, self.all, self.warning, way_back)
        for each in (question, self.list, self.all):
            each.setVisible(bool(out))
        self.resize(600, 480 if out else 0)
        self.all.clicked.connect(self._tick_all)
        self.list.itemChanged.connect(self._sum_up)
        self._sum_up()

    @property
    def ticked(self) -> set[str]:
        return {name for name, item in self._items.items() if item.checkState(0) is _TICKED}

    def _list_orders(self, out: list[Order]) -> None:
        """List the orders, with those of one batch under a row that ticks them all."""
        today, batches = datetime.now().date(), dict[str, QTreeWidgetItem]()
        for order in out:
            sheet = order.sheets_out[-1]
            due, printed = (
                format_short_time(t, today) if t else "" for t in (order.due, sheet.printed)
            )
            parent = self.list.invisibleRootItem()
            # An order with a further sheet out is not picked just because its batch is.
            if sheet.batch and len(order.sheets_out) == 1:
                if (code := sheet.batch.code) not in batches:
                    title = tr("Batch {code}", code=code)
                    batches[code] = self._add_row(parent, [title, "", printed, sheet.picker])
                    batches[code].setFlags(batches[code].flags() | Qt.ItemFlag.ItemIsAutoTristate)
                self._items[order.name] = self._add_row(batches[code], [order.name, due])
            else:
                name = describe_sheets_out(order)
                if put_back_sheet(order):
                    name = tr("{code}: put back", code=sheet.code)
                texts = [name, due, printed, sheet.picker]
                self._items[order.name] = self._add_row(parent, texts)
        self.list.expandAll()

    def _add_row(self, parent: QTreeWidgetItem, texts: list[str]) -> QTreeWidgetItem:
        item = QTreeWidgetItem(parent, texts)
        item.setSizeHint(1, QSize(0, self.fontMetrics().height() + 8))
        item.setCheckState(0, _UNTICKED)
        return item

    def _tick_all(self, is_ticked: bool) -> None:
        with QSignalBlocker(self.list):
            for item in self._items.values():
                item.setCheckState(0, _TICKED if is_ticked else _UNTICKED)
        self._sum_up()

    def _sum_up(self) -> None:
        leaving = len(self._orders.finished) + len(self.ticked & self._orders.closable)
        sentences = [
            trn("{count} order goes to the history.", "{count} orders go to the history.", leaving),
            trn("{count} stays open.", "{count} stay open.", self._orders.total - leaving),
        ]
        self.summary.setText(" ".join(sentences))
        self.warning.say(self._describe_empty_stillages(), "warning")

    def _describe_empty_stillages(self) -> str:
        """Warn of ticked orders that can hardly be complete, or return "" if there is none."""
        by_order, ticked = self._orders.empty_locations, self.ticked
        names = [name for name, locations in by_order.items() if locations and name in ticked]
        locations = list(dict.fromkeys(location for name in names for location in by_order[name]))
        wording = mark(
            "{location} is empty. Tick {orders} only if nothing was missing. "
            "Otherwise use “Picked short” first."
        )
        text = tr(wording, location=first_names(locations, 3), orders=first_names(names, 4))
        return text if names else ""
