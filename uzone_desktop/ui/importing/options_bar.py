"""The choices about a file as a whole. Each is shown only where it matters."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QMenu, QPushButton, QSpinBox, QWidget

from uzone_desktop.importing import DateOrder, DecimalMark, WeightUnit
from uzone_desktop.importing.fields import WEIGHTS
from uzone_desktop.importing.preview import ImportPreview
from uzone_desktop.language.translation import mark, tr
from uzone_desktop.model.source import RowAction, RowRule
from uzone_desktop.text.importing import describe_rule, rule_action_name
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    action,
    column,
    combo_box,
    escape_mnemonic,
    label,
    panel,
    row,
)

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
_DATE_ORDERS = {
    None: mark("As the file shows"),
    DateOrder.DAY_FIRST: mark("Day first"),
    DateOrder.MONTH_FIRST: mark("Month first"),
}


class OptionsBar(QWidget):
    sheet_chosen = Signal(str)
    encoding_chosen = Signal(str)
    header_row_chosen = Signal(int)
    mapping_changed = Signal(str, object)  # the name of a `ColumnMapping` field, and its value

    def __init__(self, preview: ImportPreview) -> None:
        super().__init__()
        self._sheets = preview.choices.table.sheets
        self.sheet = combo_box(list(self._sheets))
        self.encoding = combo_box([tr(name) for name in _ENCODINGS.values()])
        self.encoding.setPlaceholderText("UTF-8")
        self.header_row = QSpinBox()
        self.header_row.setKeyboardTracking(False)
        self.header_row.setSpecialValueText(tr("None"))
        self.weight_unit = combo_box([unit or tr("As the file shows") for unit in _UNITS])
        self.decimal_mark = combo_box([tr(name) for name in _MARKS.values()])
        self.date_order = combo_box([tr(name) for name in _DATE_ORDERS.values()])
        self.hidden_rows = combo_box([tr("Read them"), tr("Leave them out")])
        self.rules = QPushButton(tr("Your answers"), autoDefault=False)
        self._rule_menu = QMenu(self)
        self.rules.setMenu(self._rule_menu)
        self.sheet.activated.connect(lambda at: self.sheet_chosen.emit(self._sheets[at]))
        self.encoding.activated.connect(lambda at: self.encoding_chosen.emit(list(_ENCODINGS)[at]))
        self.header_row.valueChanged.connect(self.header_row_chosen)
        self._choices: dict[str, tuple[QComboBox, Sequence[object]]] = {
            "weight_unit": (self.weight_unit, _UNITS),
            "decimal_mark": (self.decimal_mark, list(_MARKS)),
            "date_order": (self.date_order, list(_DATE_ORDERS)),
            "skip_hidden": (self.hidden_rows, [False, True]),
        }
        for name, (box, _) in self._choices.items():
            box.activated.connect(partial(self._choose, name))
        names: dict[QWidget, str] = {
            self.sheet: tr("&Sheet"),
            self.encoding: tr("&Encoding"),
            self.header_row: tr("&Headings in row"),
            self.weight_unit: tr("&Weights in"),
            self.decimal_mark: tr("&Decimal mark"),
            self.date_order: tr("Da&tes"),
            self.hidden_rows: tr("Hidden &rows"),
            self.rules: tr("Row r&ules"),
        }
        self._groups = {control: _with_caption(name, control) for control, name in names.items()}
        layout = row(*self._groups.values(), STRETCH)
        layout.setSpacing(14)
        self.setLayout(layout)

    def show_preview(self, preview: ImportPreview) -> None:
        table, mapping = preview.choices.table, preview.choices.mapping
        self.blockSignals(True)
        self.sheet.setCurrentIndex(self.sheet.findText(table.sheet or ""))
        known = table.encoding in _ENCODINGS
        self.encoding.setCurrentIndex(list(_ENCODINGS).index(table.encoding or "") if known else -1)
        self.header_row.setMaximum(table.rows[-1].number)
        self.header_row.setValue(mapping.header_row)
        for name, (box, values) in self._choices.items():
            box.setCurrentIndex(values.index(getattr(mapping, name) or values[0]))
        self._show_rules(mapping.rules)
        self.blockSignals(False)
        self._groups[self.sheet].setVisible(len(table.sheets) > 1)
        self._groups[self.encoding].setVisible(table.encoding is not None)
        self._groups[self.weight_unit].setVisible(any(each in mapping.columns for each in WEIGHTS))
        self._groups[self.decimal_mark].setVisible(preview.needs_decimal_mark)
        self._groups[self.date_order].setVisible(preview.needs_date_order)
        self._groups[self.hidden_rows].setVisible(mapping.skip_hidden is not None)
        self._groups[self.rules].setVisible(bool(mapping.rules))

    def _choose(self, name: str, position: int) -> None:
        self.mapping_changed.emit(name, self._choices[name][1][position])

    def _show_rules(self, rules: Sequence[RowRule]) -> None:
        for old in self._rule_menu.findChildren(QMenu):
            old.deleteLater()
        self._rule_menu.clear()
        for rule in rules:
            menu = self._rule_menu.addMenu(escape_mnemonic(describe_rule(rule)))
            others = tuple(each for each in rules if each is not rule)
            for choice in RowAction:
                changed = (*others, replace(rule, action=choice))
                entry = action(
                    menu,
                    rule_action_name(choice),
                    partial(self.mapping_changed.emit, "rules", changed),
                )
                entry.setCheckable(True)
                entry.setChecked(choice is rule.action)
                menu.addAction(entry)
            menu.addSeparator()
            menu.addAction(
                action(
                    menu, tr("Delete the rule"), partial(self.mapping_changed.emit, "rules", others)
                )
            )


def _with_caption(name: str, control: QWidget) -> QWidget:
    caption = label(name, "muted")
    caption.setBuddy(control)
    layout = column(caption, control)
    layout.setSpacing(2)
    return panel(layout)
