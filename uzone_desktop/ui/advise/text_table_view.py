"""A table of ready-made text."""

from collections.abc import Sequence
from operator import itemgetter

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtWidgets import QHeaderView, QTableView

from uzone_desktop.drawing.sheets import ReportTable
from uzone_desktop.text.advice.common import TextTable
from uzone_desktop.ui.widgets.tables import RowsModel, RowsView, TableColumn

_SIDE_PADDING, _TOP_PADDING = 14, 8  # pixels, of both sides together


class TextTableView(RowsView):
    def __init__(self, name: str) -> None:
        self._model: RowsModel[Sequence[str]] = RowsModel([TableColumn("", itemgetter(0))])
        super().__init__(self._model, stretch=0)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setAccessibleName(name)
        self.setWordWrap(True)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self._wide: Sequence[int] = ()
        # Later, since a stretched column has its new width only after its signal.
        self._wrapping = QTimer(self, singleShot=True)
        self._wrapping.timeout.connect(self._wrap_rows)
        self.horizontalHeader().sectionResized.connect(lambda: self._wrapping.start())

    @property
    def rows(self) -> Sequence[Sequence[str]]:
        return self._model.rows

    def choose(self, row: int) -> None:
        self.setCurrentIndex(self._model.index(row, 0))

    def show_table(self, table: TextTable) -> None:
        """Show the table, and keep the selection unless its columns have changed."""
        if list(table.headers) != [column.title for column in self._model.columns]:
            self._model.beginResetModel()
            self._model.rows = ()
            self._model.columns = [
                TableColumn(title, itemgetter(at), at in table.numeric)
                for at, title in enumerate(table.headers)
            ]
            self._model.endResetModel()
            modes = QHeaderView.ResizeMode
            for at in range(len(table.headers)):
                mode = modes.Stretch if at in table.wide else modes.ResizeToContents
                self.horizontalHeader().setSectionResizeMode(at, mode)
        self._model.show_rows(table.rows)
        self._wide = table.wide
        self._wrapping.start()

    def _wrap_rows(self) -> None:
        """Make each row as high as its longest text needs. Qt's own way is too slow for 2,000."""
        metrics = self.fontMetrics()
        areas = {at: QRect(0, 0, self.columnWidth(at) - _SIDE_PADDING, 0) for at in self._wide}
        for number, texts in enumerate(self.rows):
            boxes = (
                metrics.boundingRect(area, Qt.TextFlag.TextWordWrap, texts[at])
                for at, area in areas.items()
            )
            height = max([metrics.height(), *(box.height() for box in boxes)])
            self.setRowHeight(number, height + _TOP_PADDING)


def printed_table(table: TextTable) -> ReportTable:
    return ReportTable(table.headers, table.rows, table.numeric)
