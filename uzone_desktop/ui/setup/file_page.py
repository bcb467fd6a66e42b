"""The first step: the file, and which of its columns is which."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QHeaderView, QStackedLayout, QWidget

from uzone_desktop.importing import Field, FileKind
from uzone_desktop.importing.table import Row
from uzone_desktop.language.translation import mark, tr, trc
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, form, label, panel, row
from uzone_desktop.ui.widgets.messages import EmptyState, Notice
from uzone_desktop.ui.widgets.tables import RowsModel, RowsView, TableColumn
from uzone_desktop.zone_setup.setup_file import SetupFile

_ROWS_SHOWN = 100
_FIELDS = {
    Field.LOCATION: mark("Location"),
    Field.ITEM: mark("Item"),
    Field.DESCRIPTION: mark("Description"),
    Field.UNIT_WEIGHT: mark("Unit weight"),
}
_CONTENTS = {FileKind.STOCK: mark("Stock file"), FileKind.PICK_LIST: mark("Pick list")}


class FilePage(QWidget):
    file_wanted = Signal()
    drawing_wanted = Signal()
    reading_wanted = Signal(object, object)  # the same file as this `FileKind`, from this sheet
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.source: SetupFile | None = None
        self.choose_button = button(tr("Choose a file…"), self.file_wanted.emit, primary=True)
        self.draw_button = button(tr("I have no file"), self.drawing_wanted.emit)
        invitation = EmptyState(
            tr("Start from a file that names your locations"),
            tr(
                "A stock file is best: a row for each item, with its location and its weight. "
                "A pick list will do.\nThe map is worked out from codes such as 03-L-04-B, "
                "A-01-1 or R2c, and you see it before anything is applied."
            ),
            self.choose_button,
            self.draw_button,
        )
        self.notice = Notice()
        self._name = label(role="heading", wrap=True)
        self.content, self.sheet = QComboBox(), QComboBox()
        self.content.addItems([tr(name) for name in _CONTENTS.values()])
        self.columns = {field: QComboBox() for field in _FIELDS}
        self._form = form(
            (tr("This file is a"), self.content),
            (tr("Worksheet"), self.sheet),
            *((tr(_FIELDS[field]), box) for field, box in self.columns.items()),
        )
        other = button(tr("Choose another file…"), self.file_wanted.emit)
        questions = panel(column(self._name, self._form, other, STRETCH))
        questions.setFixedWidth(340)
        self._cells = row(questions)
        self._cells.setSpacing(16)
        self._table: RowsView | None = None
        self._views = QStackedLayout()
        self._views.addWidget(invitation)
        self._views.addWidget(panel(self._cells))
        self.setLayout(column(self.notice, self._views))
        for box in (self.content, self.sheet):
            box.activated.connect(self._read_again)
        for field, box in self.columns.items():
            box.activated.connect(lambda index, field=field: self._assign(field, index - 1))

    @property
    def has_locations(self) -> bool:
        return bool(self.source and Field.LOCATION in self.source.mapping.columns)

    def show_source(self, source: SetupFile) -> None:
        self.source = source
        table, mapping = source.table, source.mapping
        header = mapping.header(table)
        headings = [
            header.cell(at) or trc("of a table", "Column {number}", number=at + 1)
            for at in range(table.width)
        ]
        self._name.setText(source.path.name)
        self.content.setCurrentIndex(list(_CONTENTS).index(mapping.content))
        _offer(self.sheet, list(table.sheets))
        self.sheet.setCurrentText(table.sheet or "")
        self._form.setRowVisible(self.sheet, len(table.sheets) > 1)
        for box in self.columns.values():
            _offer(box, [tr("Not in this file"), *headings])
        self._show_cells(headings, mapping.body(table)[:_ROWS_SHOWN])
        self._views.setCurrentIndex(1)
        self._show_mapping()

    def _show_mapping(self) -> None:
        assert self.source
        for field, box in self.columns.items():
            box.setCurrentIndex(self.source.mapping.columns.get(field, -1) + 1)
        if not self.has_locations:
            self.notice.say(tr("Which column holds the location codes?"), "warning")
        elif not self.source.has_location_and_item:
            self.notice.say(tr("Which column holds the items? Without one, the zone stays empty."))
        else:
            self.notice.clear()
        self.changed.emit()

    def _show_cells(self, headings: list[str], rows: list[Row]) -> None:
        def shown(at: int) -> TableColumn[Row]:
            return TableColumn(headings[at], lambda cells: cells.cell(at))

        model = RowsModel([shown(at) for at in range(len(headings))])
        model.show_rows(rows)
        if self._table:
            self._table.hide()
            self._table.deleteLater()
        self._table = RowsView(model, stretch=0)
        model.setParent(self._table)
        header = self._table.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setStretchLastSection(True)
        self._table.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._cells.addWidget(self._table, 1)

    def _assign(self, field: Field, at: int) -> None:
        """Use the file's column `at` for this field. -1 means that the field is not in the file."""
        assert self.source
        mapping = self.source.mapping
        if at >= 0:
            mapping = mapping.with_role(at, field)
        elif field in mapping.columns:
            mapping = mapping.with_role(mapping.columns[field], None)
        self.source = replace(self.source, mapping=mapping)
        self._show_mapping()

    def _read_again(self) -> None:
        content = list(_CONTENTS)[self.content.currentIndex()]
        self.reading_wanted.emit(content, self.sheet.currentText() or None)


def _offer(box: QComboBox, options: list[str]) -> None:
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(14)
    box.clear()
    box.addItems(options)
