"""The grid of the file's cells, with a chooser above each column."""

from functools import partial
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableView

from uzone_desktop.files.importing import ColumnMapping
from uzone_desktop.text.language import tr
from uzone_desktop.ui.importing.cells_model import VERDICT, CellsModel
from uzone_desktop.ui.importing.wording import field_name
from uzone_desktop.ui.widgets.controls import local_action

_MARGIN = 3
_WIDEST_COLUMN, _VERDICT_COLUMN = 26, 36  # characters
_COLUMNS_IN_VIEW = 7


class CellsView(QTableView):
    assigned = Signal(int, object)  # the file's column, and its `Field` or None

    def __init__(self, model: CellsModel) -> None:
        super().__init__()
        self._model = model
        self._fields = [None, *model.preview.choices.mapping.content.fields]
        self._names = [field_name(field) for field in self._fields]
        self.choosers: list[QComboBox] = []
        self._header = _TallHeader(QComboBox().sizeHint().height() + 2 * _MARGIN)
        self.setHorizontalHeader(self._header)
        self.setModel(model)
        self.setAccessibleName(tr("Rows of the file"))
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setStyleSheet(
            "QHeaderView, QTableCornerButton::section { background: palette(base); border: 0; }"
        )
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setHighlightSections(False)
        self._placing = QTimer(self, singleShot=True)  # once, however many columns have changed
        self._placing.timeout.connect(self._place_choosers)
        self._header.sectionResized.connect(lambda: self._placing.start())
        self._header.geometriesChanged.connect(self._place_choosers)
        local_action(self, tr("Clear"), self._clear_cells, QKeySequence.StandardKey.Delete)
        model.modelReset.connect(self._build_columns)
        self._build_columns()

    def show_mapping(self, mapping: ColumnMapping) -> None:
        for column, chooser in enumerate(self.choosers):
            chooser.setCurrentIndex(self._fields.index(mapping.field_at(column)))
            spare = max(map(self._text_width, self._names)) - self._text_width(
                chooser.currentText()
            )
            least = chooser.sizeHint().width() - spare + 2 * _MARGIN
            self.setColumnWidth(column + 1, max(least, self.columnWidth(column + 1)))

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self._place_choosers()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(watched, QComboBox) and watched in self.choosers:
            if event.type() is QEvent.Type.Wheel:
                return True  # scrolling across the header must not change what a column means
            if event.type() is QEvent.Type.FocusIn:
                self._reveal(watched)
            return False
        return super().eventFilter(watched, event)

    def _build_columns(self) -> None:
        mapping = self._model.preview.choices.mapping
        for chooser in self.choosers:
            chooser.hide()
            chooser.deleteLater()
        self.choosers = [self._chooser(column) for column in range(self._model.columnCount() - 1)]
        letter = self.fontMetrics().averageCharWidth()
        self.setColumnWidth(VERDICT, _VERDICT_COLUMN * letter)
        for section in range(1, self._model.columnCount()):
            wanted = max(self.sizeHintForColumn(section), self._header.sectionSizeHint(section))
            self.setColumnWidth(section, min(wanted + letter, _WIDEST_COLUMN * letter))
        self.show_mapping(mapping)
        self._order_columns(mapping)
        self._place_choosers()

    def _order_columns(self, mapping: ColumnMapping) -> None:
        """In a wide export, the few columns that are read come first."""
        columns = list(range(len(self.choosers)))
        if len(columns) > _COLUMNS_IN_VIEW:
            columns.sort(key=lambda column: mapping.field_at(column) is None)
        for position, column in enumerate(columns, 1):
            self._header.moveSection(self._header.visualIndex(column + 1), position)
        chain = [self, *(self.choosers[column] for column in columns)]
        for first, second in pairwise(chain):
            self.setTabOrder(first, second)

    def _chooser(self, column: int) -> QComboBox:
        chooser = QComboBox(self._header, maxVisibleItems=len(self._fields))
        chooser.addItems(self._names)
        chooser.view().setMinimumWidth(chooser.sizeHint().width())
        chooser.setAccessibleName(tr("What column {number} holds", number=column + 1))
        chooser.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        chooser.installEventFilter(self)
        chooser.activated.connect(partial(self._assign, column))
        chooser.show()
        return chooser

    def _text_width(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(text)

    def _assign(self, column: int, position: int) -> None:
        self.assigned.emit(column, self._fields[position])

    def _place_choosers(self) -> None:
        for section, chooser in enumerate(self.choosers, 1):
            left, width = self._header.sectionViewportPosition(section), self.columnWidth(section)
            height = chooser.sizeHint().height()
            chooser.setGeometry(left + _MARGIN, _MARGIN, width - 2 * _MARGIN, height)

    def _reveal(self, chooser: QComboBox) -> None:
        beyond = max(chooser.geometry().right() + _MARGIN - self.viewport().width(), 0)
        before = min(chooser.x() - _MARGIN, 0)
        bar = self.horizontalScrollBar()
        bar.setValue(bar.value() + (before or beyond))

    def _clear_cells(self) -> None:
        for index in self.selectedIndexes():
            self._model.setData(index, "")


class _TallHeader(QHeaderView):
    """Leaves room for the choosers above the headings."""

    def __init__(self, room: int) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._room = room
        self.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.setResizeContentsPrecision(50)

    def sizeHint(self) -> QSize:
        return super().sizeHint() + QSize(0, self._room)
