"""The choices about a file as a whole. Each is shown only where it matters."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QSpinBox, QWidget

from uzone_desktop.files.importing import DecimalMark, WeightUnit
from uzone_desktop.files.importing.fields import WEIGHTS
from uzone_desktop.files.importing.preview import Preview
from uzone_desktop.text.language import mark, tr
from uzone_desktop.ui.widgets.controls import STRETCH, choice, column, label, panel, row

_ENCODINGS = {
    "cp1252": mark("Western European"),
    "cp1250": mark("Central European"),
    "cp1251": mark("Cyrillic"),
    "cp1253": mark("Greek"),
    "cp1254": mark("Turkish"),
    "cp1257": mark("Baltic"),
    "cp850": mark("Western European (DOS)"),
    "gb18030": mark("Simplified Chinese"),
    "cp950": mark("Traditional Chinese"),
    "cp932": mark("Japanese"),
    "cp949": mark("Korean"),
}
_UNITS = [None, *WeightUnit]
_MARKS = {
    None: mark("As the file shows"),
    DecimalMark.POINT: mark("Point: 1,234.5"),
    DecimalMark.COMMA: mark("Comma: 1.234,5"),
}


class OptionsBar(QWidget):
    sheet_chosen = Signal(str)
    encoding_chosen = Signal(str)
    header_row_chosen = Signal(int)
    weight_unit_chosen = Signal(object)
    decimal_mark_chosen = Signal(object)

    def __init__(self, preview: Preview) -> None:
        super().__init__()
        self._sheets = preview.choices.table.sheets
        self.sheet = choice(list(self._sheets))
        self.encoding = choice([tr(name) for name in _ENCODINGS.values()])
        self.encoding.setPlaceholderText("UTF-8")
        self.header_row = QSpinBox()
        self.header_row.setKeyboardTracking(False)
        self.header_row.setSpecialValueText(tr("None"))
        self.weight_unit = choice([unit or tr("As the file shows") for unit in _UNITS])
        self.decimal_mark = choice([tr(name) for name in _MARKS.values()])
        self.sheet.activated.connect(lambda at: self.sheet_chosen.emit(self._sheets[at]))
        self.encoding.activated.connect(lambda at: self.encoding_chosen.emit(list(_ENCODINGS)[at]))
        self.header_row.valueChanged.connect(self.header_row_chosen)
        self.weight_unit.activated.connect(lambda at: self.weight_unit_chosen.emit(_UNITS[at]))
        self.decimal_mark.activated.connect(
            lambda at: self.decimal_mark_chosen.emit(list(_MARKS)[at])
        )
        names: dict[QComboBox | QSpinBox, str] = {
            self.sheet: tr("&Sheet"),
            self.encoding: tr("&Encoding"),
            self.header_row: tr("&Headings in row"),
            self.weight_unit: tr("&Weights in"),
            self.decimal_mark: tr("&Decimal mark"),
        }
        self._groups = {control: _named(name, control) for control, name in names.items()}
        layout = row(*self._groups.values(), STRETCH)
        layout.setSpacing(14)
        self.setLayout(layout)

    def show_preview(self, preview: Preview) -> None:
        table, mapping = preview.choices.table, preview.choices.mapping
        self.blockSignals(True)
        self.sheet.setCurrentIndex(self.sheet.findText(table.sheet or ""))
        known = table.encoding in _ENCODINGS
        self.encoding.setCurrentIndex(list(_ENCODINGS).index(table.encoding or "") if known else -1)
        self.header_row.setMaximum(table.rows[-1].number)
        self.header_row.setValue(mapping.header_row)
        self.weight_unit.setCurrentIndex(_UNITS.index(mapping.weight_unit))
        self.decimal_mark.setCurrentIndex(list(_MARKS).index(mapping.decimal_mark))
        self.blockSignals(False)
        self._groups[self.sheet].setVisible(len(table.sheets) > 1)
        self._groups[self.encoding].setVisible(table.encoding is not None)
        self._groups[self.weight_unit].setVisible(any(each in mapping.columns for each in WEIGHTS))
        self._groups[self.decimal_mark].setVisible(preview.needs_decimal_mark)


def _named(name: str, control: QWidget) -> QWidget:
    caption = label(name, "muted")
    caption.setBuddy(control)
    layout = column(caption, control)
    layout.setSpacing(2)
    return panel(layout)
