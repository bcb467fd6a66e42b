"""The dialog for correcting pasted cells that cannot be read, before anything changes."""

from PySide6.QtWidgets import QWidget

from uzone_desktop.faults import describe
from uzone_desktop.importing.pasting import BadCell, PastedCells
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Project
from uzone_desktop.ui.common.theme import colours
from uzone_desktop.ui.widgets.controls import label
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog
from uzone_desktop.ui.widgets.exporting import local_decimal_mark
from uzone_desktop.ui.widgets.tables import RowsView, TableColumn
from uzone_desktop.ui.zone.editable_rows import EditableRowsModel

TEXT_COLUMN = 2


class _BadCellsModel(EditableRowsModel[BadCell]):
    def colour(self, row: BadCell, column: int) -> str | None:
        return colours().danger if column == TEXT_COLUMN else None


class PasteDialog(ConfirmDialog):
    def __init__(self, parent: QWidget, paste: PastedCells, project: Project) -> None:
        super().__init__(parent, tr("Paste items"), "")
        self._paste, self._project = paste, project
        self.headline = label(role="heading")
        advice = tr("Type over a red cell to correct it. Nothing has been changed yet.")
        self.model = _BadCellsModel(
            [
                TableColumn(tr("Row"), lambda cell: str(cell.row), numeric=True),
                TableColumn(tr("Column"), lambda cell: str(cell.column + 1), numeric=True),
                TableColumn(tr("Pasted text"), lambda cell: cell.text),
                TableColumn(tr("Problem"), lambda cell: describe(cell.fault)),
            ],
            TEXT_COLUMN,
        )
        self.view = RowsView(self.model, stretch=3)
        self.view.setShowGrid(True)
        self.view.setAccessibleName(tr("Cells that cannot be read"))
        self.lay_out(self.headline, label(advice, "muted", wrap=True), self.view)
        self.resize(780, 360)
        self._read()
        self.view.setCurrentIndex(self.model.index(0, TEXT_COLUMN))
        self.view.setFocus()
        self.model.typed.connect(self._correct)

    def _correct(self, index: int, text: str) -> None:
        cell = self.model.rows[index]
        self._paste = self._paste.corrected(cell.row, cell.column, text)
        self._read()

    def _read(self) -> None:
        self.pasted = self._paste.read(self._project, local_decimal_mark())
        count = len(self.pasted.bad_cells)
        self.model.show_rows(self.pasted.bad_cells)
        if count:
            self.headline.setText(
                trn("{count} cell cannot be read", "{count} cells cannot be read", count)
            )
            self.confirm_button.setText(
                trn("Paste without this cell", "Paste without these cells", count)
            )
        else:
            self.headline.setText(tr("Every cell can now be read"))
            self.confirm_button.setText(tr("Paste"))
