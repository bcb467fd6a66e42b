"""The item table's view: sorting, selection, and copy and paste."""

import csv
import html
import io
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QMimeData, Qt
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.importing import Field
from uzone_desktop.importing.formats.delimited import escape_formula
from uzone_desktop.importing.pasting import (
    ITEM_FIELDS,
    PastedCells,
    PastedItems,
    format_packs,
    parse_clipboard,
)
from uzone_desktop.importing.table import Row
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Item, Refusal, Zone, editing
from uzone_desktop.text.zones import location_list
from uzone_desktop.ui.widgets.controls import local_action
from uzone_desktop.ui.widgets.exporting import local_decimal_mark
from uzone_desktop.ui.zone.cell_delegate import CellDelegate
from uzone_desktop.ui.zone.editor import ZoneEditor
from uzone_desktop.ui.zone.item_list import ItemsView
from uzone_desktop.ui.zone.items_model import FIELDS, ItemsModel
from uzone_desktop.ui.zone.paste_dialog import PasteDialog

_AS_TEXT = ''' style='mso-number-format:"\\@"' sdnum="1033;0;@"'''  # for Excel, then LibreOffice
_NUMBER_COLUMNS = (2, 4)


def copy_items(items: Sequence[Item], zone: Zone, columns: int) -> None:
    """Copy items to the clipboard as text and as an HTML table.

    The table tells a spreadsheet to keep the leading zeros of a code such as 0017.
    """
    rows = [_cells(item, zone)[:columns] for item in items]
    text = io.StringIO()
    csv.writer(text, csv.excel_tab, lineterminator="\n").writerows(rows)
    data = QMimeData()
    data.setText(text.getvalue())
    data.setHtml(f'<meta charset="utf-8"><table>{"".join(map(_html_row, rows))}</table>')
    QGuiApplication.clipboard().setMimeData(data)


def _cells(item: Item, zone: Zone) -> list[str]:
    return [
        escape_formula(item.code),
        escape_formula(item.description),
        _figure(item.unit_weight),
        escape_formula(location_list(zone, item.stillages)),
        _figure(item.pick_frequency),
        escape_formula(item.unit),
        escape_formula(format_packs(item)),
    ]


def _figure(value: Decimal | float | None) -> str:
    if value is None:
        return ""
    return format(Decimal(str(value)).normalize(), "f").replace(".", local_decimal_mark())


def _html_row(cells: Sequence[str]) -> str:
    tags = (
        f"<td{'' if column in _NUMBER_COLUMNS else _AS_TEXT}>{html.escape(cell)}</td>"
        for column, cell in enumerate(cells)
    )
    return f"<tr>{''.join(tags)}</tr>"


_Selecting = QItemSelectionModel.SelectionFlag


class ItemTable(ItemsView):
    items: ItemsModel

    def __init__(self, editor: ZoneEditor) -> None:
        super().__init__(editor, ItemsModel(editor), tr("Items"))
        self._editor = editor
        self.hint = tr("No item matches the search.")
        self.setItemDelegate(CellDelegate(self))
        self.setShowGrid(True)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 54)
        header = self.horizontalHeader()
        self._unsort()
        header.setSortIndicatorClearable(True)
        header.setMaximumSectionSize(self.fontMetrics().averageCharWidth() * 24)
        keys = QKeySequence.StandardKey
        local_action(self, tr("Copy"), self.copy, keys.Copy)
        local_action(self, tr("Paste"), self.paste, keys.Paste)
        local_action(self, tr("New item"), editor.add_item, "Ins")
        local_action(self, tr("Delete"), self.delete, keys.Delete)
        self.units_action = local_action(
            self, tr("Show units and packs"), self._show_units, "Ctrl+U"
        )
        self.units_action.setCheckable(True)
        self._has_units = False
        self.items.refresh()
        self._offer_units(afresh=True)
        editor.document.setup_changed.connect(self._refresh)
        editor.document.loaded.connect(lambda: self._offer_units(afresh=True))
        editor.document.loaded.connect(self._unsort)
        header.sortIndicatorChanged.connect(self._sort)

    @property
    def _fields(self) -> tuple[Field, ...]:
        """The fields of the visible columns."""
        return FIELDS if self.units_action.isChecked() else ITEM_FIELDS

    def search(self, text: str) -> None:
        self._keeping_selection(lambda: self.items.search(text))

    def select(self, codes: Iterable[str]) -> None:
        wanted, selection = set(codes), QItemSelection()
        rows = [row for row, item in enumerate(self.items.rows) if item.code in wanted]
        for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
            block = [row for _, row in run]
            last = self.items.index(block[-1], len(FIELDS) - 1)
            selection.select(self.items.index(block[0], 0), last)
        self.selectionModel().select(selection, _Selecting.ClearAndSelect)
        if rows and self.currentIndex().row() not in rows:
            first = self.items.index(rows[0], max(self.currentIndex().column(), 0))
            self.selectionModel().setCurrentIndex(first, _Selecting.NoUpdate)

    def delete(self) -> None:
        if codes := self.selected_codes():
            self._editor.delete_items(codes)

    def copy(self) -> None:
        if items := self.selected_items():
            copy_items(items, self._editor.project.zone, len(self._fields))

    def paste(self) -> None:
        project, text = self._editor.project, QGuiApplication.clipboard().text()
        if not text.strip():
            self._editor.refuse(tr("There is nothing to paste. Copy rows in a spreadsheet first."))
            return
        try:
            paste = self._parse_paste(text)
        except Refusal as refusal:
            self._editor.refuse(describe(refusal.fault))
            return
        pasted = paste.read(project, local_decimal_mark())
        if pasted.bad_cells:
            dialog = PasteDialog(self, paste, project)
            if not dialog.ask():
                return
            pasted = dialog.pasted
        report = self._report(paste, pasted)
        self._editor.apply(
            tr("paste items"), lambda old: editing.with_items(old, pasted.items), report
        )
        self.select(pasted.items)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint is not QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            return
        # Enter goes down, as in a spreadsheet, but along the last row, where a new item is typed.
        current = self.currentIndex()
        below = current.siblingAtRow(current.row() + 1)
        following = below if below.isValid() else current.siblingAtColumn(current.column() + 1)
        if following.isValid() and not self.isColumnHidden(following.column()):
            self.setCurrentIndex(following)

    def _parse_paste(self, text: str) -> PastedCells:
        """Parse the clipboard's text, and decide which items and fields its cells are for.

        A single column is pasted downwards from the first selected row, and a single cell fills all
        selected rows. Anything wider, or pasted on the codes or with no selection, is whole rows.
        """
        table, current, selected = parse_clipboard(text), self.currentIndex(), self.selected_codes()
        field = FIELDS[current.column()] if current.isValid() else Field.ITEM
        if table.width > 1 or field is Field.ITEM or not selected:
            return PastedCells.of_rows(table, self._editor.project, self._fields)
        if table.rows[-1].number == 1:
            rows = tuple(Row(row + 1, table.rows[0].cells) for row in range(len(selected)))
            return PastedCells.of_column(replace(table, rows=rows), field, selected)
        below = self.items.rows[self.items.row_of(selected[0]) :]
        return PastedCells.of_column(table, field, [item.code for item in below])

    def _report(self, paste: PastedCells, pasted: PastedItems) -> str:
        known = len(pasted.items.keys() & self._editor.project.items_by_code.keys())
        new = len(pasted.items) - known
        sentences = [tr("Pasted: {new} new, {known} updated.", new=new, known=known)]
        if count := len(pasted.bad_cells):
            sentences.append(
                trn("{count} cell was left out.", "{count} cells were left out.", count)
            )
        if unused := paste.unused_columns:
            sentences.append(
                trn(
                    "Column {columns} has no place in the table.",
                    "Columns {columns} have no place in the table.",
                    len(unused),
                    columns=", ".join(str(column + 1) for column in unused),
                )
            )
        return " ".join(sentences)

    def _refresh(self) -> None:
        if len(self._editor.project.items) == self.items.total:
            self.items.refresh()
        else:
            self._keeping_selection(self.items.refresh)
        self._offer_units()

    def _offer_units(self, *, afresh: bool = False) -> None:
        """Show the unit and pack columns when the first item gets a unit or a pack.

        After that the user decides. With `afresh`, they are shown or hidden by the items alone.
        """
        has_units = any(item.unit or item.packs for item in self._editor.project.items)
        if afresh or (has_units and not self._has_units):
            self.units_action.setChecked(has_units)
            self._show_units()
        self._has_units = has_units

    def _show_units(self) -> None:
        shown, header = self.units_action.isChecked(), self.horizontalHeader()
        for column in range(len(ITEM_FIELDS), len(FIELDS)):
            self.setColumnHidden(column, not shown)
        # With two more columns, scrolling sideways is better than no room for descriptions.
        sizing = header.ResizeMode.ResizeToContents if shown else header.ResizeMode.Stretch
        header.setSectionResizeMode(FIELDS.index(Field.DESCRIPTION), sizing)
        header.setStretchLastSection(shown)

    def _unsort(self) -> None:
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)

    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        self.horizontalHeader().setSortIndicatorShown(column >= 0)  # it widens every column
        descending = order is Qt.SortOrder.DescendingOrder
        self._keeping_selection(lambda: self.items.sort_by(column, descending))
        self.scrollToTop()

    def _keeping_selection(self, rearrange: Callable[[], None]) -> None:
        selected = self.selected_codes()
        self.clearSelection()
        rearrange()
        self.select(selected)
