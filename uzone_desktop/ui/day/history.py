"""The dialog that searches the closed orders, and prints or exports them again."""

from functools import reduce
from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from uzone_desktop.day.closing import reopen_order
from uzone_desktop.exports import export_outcomes
from uzone_desktop.faults import describe
from uzone_desktop.importing import DecimalMark
from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import tr, trc, trn
from uzone_desktop.model import Fault, Order
from uzone_desktop.storage.history import DayTotal, HistoryEntry
from uzone_desktop.text.dates import dates_to_iso, format_date, format_date_time
from uzone_desktop.text.day import describe_closed_order
from uzone_desktop.text.names import with_whole_codes
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.printing import Printing
from uzone_desktop.ui.scanning import ScanReceiver
from uzone_desktop.ui.widgets.chart_loading import preload_charts
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    label,
    panel,
    row,
    scroll_area,
)
from uzone_desktop.ui.widgets.exporting import SpreadsheetExporter
from uzone_desktop.ui.widgets.messages import Notice
from uzone_desktop.ui.widgets.tables import RowsModel, RowsView, TableColumn

MOST_LISTED = 1000
_DAYS_CHARTED = 30
_SEARCH_DELAY_MILLISECONDS = 150


class HistoryDialog(QDialog):
    reopened = Signal(list)  # the names of the orders that are open again

    def __init__(self, document: Document, search: str, parent: QWidget | None) -> None:
        super().__init__(parent)
        self._document = document
        self._history, self._project = document.history, document.project
        self._selected_orders: list[Order] = []
        self.field = QLineEdit(search, clearButtonEnabled=True)
        self.field.setPlaceholderText(tr("Order, item, lot, destination or day"))
        self.field.setAccessibleName(tr("Search"))
        self.model = RowsModel[HistoryEntry](_columns())
        self.view = RowsView(self.model, stretch=2)
        self.view.setAccessibleName(tr("History"))
        self.order_text, self.count_label, self.notice = (
            label(wrap=True),
            label(role="muted"),
            Notice(),
        )
        self.order_text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.printing, self.exporter = Printing(document, self), SpreadsheetExporter(self)
        self.reprint_button = button(tr("Reprint…"), self._reprint)
        self.reopen_button = button(tr("Reopen"), self._reopen)
        self.export_button = button(tr("Export outcomes…"), self._export)
        self._chart_layout = column(margin=1)
        self._lay_out()
        self.search_worker = Worker(self)
        self.order_worker = Worker(self)
        self.totals_worker = Worker(self)
        self._search_timer = QTimer(self, singleShot=True, interval=_SEARCH_DELAY_MILLISECONDS)
        self._connect()
        self._show_orders([])
        self._search()
        history = self._history
        self.totals_worker.start(lambda _: history.totals(_DAYS_CHARTED))

    def _lay_out(self) -> None:
        close = button(tr("Close"), self.reject)
        for each in (self.reopen_button, self.reprint_button, self.export_button, close):
            each.setAutoDefault(False)  # a scanner's Enter must not press one
        order_text_area = scroll_area(panel(column(self.order_text, margin=4)))
        order_text_area.setFixedWidth(280)
        self._chart_card = panel(self._chart_layout, "card")
        self._chart_card.setFixedHeight(150)
        buttons = row(
            self.count_label,
            STRETCH,
            self.reopen_button,
            self.reprint_button,
            self.export_button,
            close,
        )
        layout = column(
            self.field,
            row(self.view, order_text_area),
            self._chart_card,
            self.notice,
            buttons,
            margin=12,
        )
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setWindowTitle(tr("History"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1020, 620)

    def _connect(self) -> None:
        self.field.textChanged.connect(lambda: self._search_timer.start())
        ScanReceiver(self).scanned.connect(self.field.setText)
        self._search_timer.timeout.connect(self._search)
        self.search_worker.finished.connect(self._show_entries)
        self.order_worker.finished.connect(self._show_orders)
        self.totals_worker.finished.connect(self._show_totals)
        for worker in (self.search_worker, self.order_worker, self.totals_worker):
            worker.refused.connect(self._show_fault)
        self.view.selectionModel().selectionChanged.connect(self._read_selected)
        self.exporter.reported.connect(self.notice.say)
        self.printing.announced.connect(self.notice.say)

    def _search(self) -> None:
        history, text = self._history, dates_to_iso(self.field.text())
        self.search_worker.start(lambda _: history.search(text, MOST_LISTED))

    def _show_entries(self, entries: list[HistoryEntry]) -> None:
        self.view.clearSelection()
        self.model.show_rows(entries)
        self.view.selectRow(0)
        self._read_selected()
        self.export_button.setEnabled(bool(entries))
        if len(entries) == MOST_LISTED:
            self.count_label.setText(tr("The newest {count} are listed.", count=MOST_LISTED))
        elif entries or self.field.text():
            self.count_label.setText(trn("{count} order", "{count} orders", len(entries)))
        else:
            self.count_label.setText(tr("Orders come here when a shift ends."))

    def _read_selected(self) -> None:
        history, ids = self._history, [self.model.rows[at].id for at in self.view.selected_rows()]
        self._show_orders([])
        self.order_worker.start(lambda _: history.orders(ids))

    def _show_orders(self, orders: list[Order]) -> None:
        self._selected_orders = orders
        paragraphs = describe_closed_order(orders[0]) if len(orders) == 1 else ()
        self.order_text.setText(with_whole_codes("\n\n".join(paragraphs)))
        self.reopen_button.setEnabled(bool(orders) and not self._document.read_only)
        self.reprint_button.setEnabled(any(order.standing_sheets for order in orders))

    def _show_totals(self, totals: list[DayTotal]) -> None:
        self._chart_card.setVisible(bool(totals))
        if totals:
            preload_charts(self, lambda: self._add_charts(totals))

    def _add_charts(self, totals: list[DayTotal]) -> None:
        from uzone_desktop.ui.day.days_chart import days_charts

        self._chart_layout.addLayout(row(*days_charts(totals)))

    def _reopen(self) -> None:
        orders = self._selected_orders
        project = reduce(reopen_order, orders, self._document.project)
        if self._document.edit(tr("reopen"), project, save=True):
            self.reopened.emit([order.name for order in project.orders[-len(orders) :]])
            self.accept()

    def _reprint(self) -> None:
        self.printing.preview_reprint(
            [s for order in self._selected_orders for s in order.standing_sheets]
        )

    def _export(self) -> None:
        """Export every order that the search finds, even if the list shows only the newest."""
        history, project, text = self._history, self._project, dates_to_iso(self.field.text())

        def write(path: Path, mark: DecimalMark) -> None:
            export_outcomes(path, project, history.found(text), mark)

        self.exporter.export(tr("Export outcomes"), tr("Outcomes"), write)

    def _show_fault(self, fault: Fault) -> None:
        self.notice.say(describe(fault), "danger")


def _columns() -> list[TableColumn[HistoryEntry]]:
    return [
        TableColumn(tr("Day"), lambda entry: format_date(entry.day)),
        TableColumn(tr("Order"), lambda entry: entry.name),
        TableColumn(tr("Destination"), lambda entry: entry.destination),
        TableColumn(tr("Due"), lambda entry: format_date_time(entry.due) if entry.due else ""),
        TableColumn(
            trc("number of lines, in a narrow column", "Lines"),
            lambda entry: str(entry.lines),
            numeric=True,
        ),
        TableColumn(tr("Metres"), lambda entry: number(entry.metres, 1), numeric=True),
        TableColumn(
            tr("State"), lambda entry: tr("Cancelled") if entry.cancelled else tr("Picked")
        ),
    ]
