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

    def show_listing(self, listing: TextTable) -> None:
        """The selection stays, unless the columns are others."""
        if list(listing.headers) != [column.title for column in self._model.columns]:
            self._model.beginResetModel()
            self._model.rows = ()
            self._model.columns = [
                TableColumn(title, itemgetter(at), at in listing.numeric)
                for at, title in enumerate(listing.headers)
            ]
            self._model.endResetModel()
            modes = QHeaderView.ResizeMode
            for at in range(len(listing.headers)):
                mode = modes.Stretch if at in listing.wide else modes.ResizeToContents
                self.horizontalHeader().setSectionResizeMode(at, mode)
        self._model.show_rows(listing.rows)


def printed_table(listing: TextTable) -> ReportTable:
    return ReportTable(listing.headers, listing.rows, listing.numeric)
