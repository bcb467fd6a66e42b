"""A table of ready-made text."""

from collections.abc import Sequence
from operator import itemgetter

from PySide6.QtWidgets import QHeaderView, QTableView

from uzone_desktop.drawing.sheets import ReportTable
from uzone_desktop.text.advice.common import TextTable
from uzone_desktop.ui.widgets.tables import RowsModel, RowsView, TableColumn


class TextTableView(RowsView):
    def __init__(self, name: str) -> None:
        self._model: RowsModel[Sequence[str]] = RowsModel([TableColumn("", itemgetter(0))])
        super().__init__(self._model, stretch=0)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setAccessibleName(name)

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


def printed_table(table: TextTable) -> ReportTable:
    return ReportTable(table.headers, table.rows, table.numeric)
