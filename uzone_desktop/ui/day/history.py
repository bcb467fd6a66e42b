"""Searching the closed orders, and printing or exporting them again."""

from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from uzone_desktop.exports import export_outcomes
from uzone_desktop.faults import describe
from uzone_desktop.importing import DecimalMark
from uzone_desktop.language.numbers import number
from uzone_desktop.language.translation import tr, trc, trn
from uzone_desktop.model import Fault, Order
from uzone_desktop.storage.history import DayTotal, HistoryEntry
from uzone_desktop.text.day import (
    dates_to_iso,
    describe_closed_order,
    format_date,
    format_date_time,
)
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.common.workers import Worker
from uzone_desktop.ui.printing import Printing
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
_TYPING_MILLISECONDS = 150


class HistoryDialog(QDialog):
    def __init__(self, document: Document, search: str, parent: QWidget | None) -> None:
        super().__init__(parent)
        self._history, self._project = document.history, document.project
        self._chosen: list[Order] = []
        self.field = QLineEdit(search, clearButtonEnabled=True)
        self.field.setPlaceholderText(tr("Order, item, lot, destination or day"))
        self.field.setAccessibleName(tr("Search"))
        self.model = RowsModel[HistoryEntry](_columns())
        self.view = RowsView(self.model, stretch=2)
        self.view.setAccessibleName(tr("History"))
        self.story, self.found, self.notice = label(wrap=True), label(role="muted"), Notice()
        self.story.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.printing, self.exporter = Printing(document, self), SpreadsheetExporter(self)
        self.reprint_button = button(tr("Reprint…"), self._reprint)
        self.export_button = button(tr("Export outcomes…"), self._export)
        self._chart_room = column(margin=1)
        self._lay_out()
        self.searcher, self.reader, self.charter = Worker(self), Worker(self), Worker(self)
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MILLISECONDS)
        self._connect()
        self._search()
        history = self._history
        self.charter.start(lambda _: history.totals(_DAYS_CHARTED))

    def _lay_out(self) -> None:
        close = button(tr("Close"), self.reject)
        for each in (self.reprint_button, self.export_button, close):
            each.setAutoDefault(False)  # a scanner's Enter must not press one
        story = scroll_area(panel(column(self.story, margin=4)))
        story.setFixedWidth(280)
        self._chart_card = panel(self._chart_room, "card")
        self._chart_card.setFixedHeight(150)
        buttons = row(self.found, STRETCH, self.reprint_button, self.export_button, close)
        layout = column(
            self.field, row(self.view, story), self._chart_card, self.notice, buttons, margin=12
        )
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setWindowTitle(tr("History"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1020, 620)

    def _connect(self) -> None:
        self.field.textChanged.connect(lambda: self._typing.start())
        self._typing.timeout.connect(self._search)
        self.searcher.finished.connect(self._list)
        self.reader.finished.connect(self._tell)
        self.charter.finished.connect(self._chart)
        for worker in (self.searcher, self.reader, self.charter):
            worker.refused.connect(self._explain)
        self.view.selectionModel().selectionChanged.connect(self._read_selected)
        self.exporter.reported.connect(self.notice.say)
        self.printing.announced.connect(self.notice.say)

    def _search(self) -> None:
        history, text = self._history, dates_to_iso(self.field.text())
        self.searcher.start(lambda _: history.search(text, MOST_LISTED))

    def _list(self, entries: list[HistoryEntry]) -> None:
        self.view.clearSelection()
        self.model.show_rows(entries)
        self.view.selectRow(0)
        self._read_selected()
        self.export_button.setEnabled(bool(entries))
        if len(entries) == MOST_LISTED:
            self.found.setText(tr("The newest {count} are listed.", count=MOST_LISTED))
        elif entries or self.field.text():
            self.found.setText(trn("{count} order", "{count} orders", len(entries)))
        else:
            self.found.setText(tr("Orders come here when the day is closed."))

    def _read_selected(self) -> None:
        history, ids = self._history, [self.model.rows[at].id for at in self.view.selected_rows()]
        self._tell([])
        self.reader.start(lambda _: history.orders(ids))

    def _tell(self, orders: list[Order]) -> None:
        self._chosen = orders
        self.story.setText(
            "\n\n".join(describe_closed_order(orders[0])) if len(orders) == 1 else ""
        )
        self.reprint_button.setEnabled(any(order.standing_sheets for order in orders))

    def _chart(self, totals: list[DayTotal]) -> None:
        self._chart_card.setVisible(bool(totals))
        if totals:
            preload_charts(self, lambda: self._add_charts(totals))

    def _add_charts(self, totals: list[DayTotal]) -> None:
        from uzone_desktop.ui.day.days_chart import days_charts

        self._chart_room.addLayout(row(*days_charts(totals)))

    def _reprint(self) -> None:
        self.printing.preview_reprint([s for order in self._chosen for s in order.standing_sheets])

    def _export(self) -> None:
        """All that the search finds, also beyond those listed."""
        history, project, text = self._history, self._project, dates_to_iso(self.field.text())

        def write(path: Path, mark: DecimalMark) -> None:
            export_outcomes(path, project, history.found(text), mark)

        self.exporter.export(tr("Export outcomes"), tr("Outcomes"), write)

    def _explain(self, fault: Fault) -> None:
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
