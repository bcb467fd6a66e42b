"""The current order's items, quantities and weights, to read and to correct."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from uzone_desktop.day.areas import set_other_areas
from uzone_desktop.faults import describe
from uzone_desktop.importing import DecimalMark, ImportCause, line_editing
from uzone_desktop.importing.line_editing import LineCell, find_line_fault
from uzone_desktop.importing.locations import area_pattern
from uzone_desktop.language.numbers import decimal_separator
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order, Refusal
from uzone_desktop.model.line import Line
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.plan.lines_model import LinesModel
from uzone_desktop.ui.plan.lines_view import LinesView
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    escape_mnemonic,
    icon_button,
    local_action,
    row,
)
from uzone_desktop.ui.widgets.messages import Notice


class LinesPanel(QWidget):
    selection_changed = Signal(object)  # the stillages of the selected lines, as a frozenset

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: object = None
        self._area = ""  # the rule on offer
        self.model = LinesModel()
        self.view = LinesView(self.model, document)
        self.accept_button = button(tr("Accept"), self._accept)
        self.area_button = button("", self._add_area)
        self.notice = Notice(self.accept_button)
        self.add_button = icon_button("add", tr("Add an item"), self.view.start_adding)
        self.remove_button = icon_button("remove", tr("Delete selected lines"), self._delete)
        buttons = row(STRETCH, self.add_button, self.remove_button)
        self.setLayout(column(self.view, self.notice, self.area_button, buttons))

        local_action(self.view, tr("Delete"), self._delete, QKeySequence.StandardKey.Delete)
        self.all_columns = local_action(self.view, tr("Show lot and note"), self._choose_columns)
        self.all_columns.setCheckable(True)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        document.current_order_edited.connect(self._refresh)
        document.current_order_changed.connect(self._show_another_order)
        self.model.typed.connect(self._take_typing)
        self.view.selectionModel().selectionChanged.connect(self._announce_selection)
        self._refresh()

    def select_stillage(self, stillage: int | None) -> None:
        """Select the lines that are picked there."""
        selection = QItemSelection()
        for number in range(self.model.rowCount()):
            if stillage in self.model.stillages(number):
                index = self.model.index(number, 0)
                selection.select(index, index)
                self.view.scrollTo(index)
        flag = QItemSelectionModel.SelectionFlag
        self.view.selectionModel().select(selection, flag.ClearAndSelect | flag.Rows)

    def _refresh(self) -> None:
        project, order = self._document.project, self._document.current_order
        lines = order and ([(line.id, line) for line in order.all_lines], order.balance)
        shown = (lines, project.zone, project.settings, project.items, project.routine)
        if shown == self._shown:  # plans arriving must not wipe what is being typed
            return
        self._shown = shown
        self.model.show_order(project, order)
        self._choose_columns()
        self._offer_remedies(order)
        self._announce_selection()

    def _offer_remedies(self, order: Order | None) -> None:
        project, unresolved = self._document.project, order.unresolved if order else ()
        faults = [find_line_fault(project, line) for line in unresolved]
        self.notice.say(self.model.complaint(unresolved[0]) if unresolved else "", "danger")
        self.accept_button.setVisible(None in faults)
        unknown = (
            line.location
            for line, fault in zip(unresolved, faults, strict=True)
            if fault and fault.cause is ImportCause.UNKNOWN_LOCATION
        )
        self._area = area_pattern(location, project.zone) if (location := next(unknown, "")) else ""
        offer = tr("{pattern} is another area", pattern=self._area)
        self.area_button.setText(escape_mnemonic(offer))
        self.area_button.setVisible(bool(self._area))

    def _choose_columns(self) -> None:
        """Notes are long, and Steps and the tooltips have them. The item comes before the lot."""
        everything, lines = self.all_columns.isChecked(), list(filter(None, self.model.rows))
        self.view.show_columns(
            {LineCell.NOTE: everything, LineCell.LOT: everything or any(x.lot for x in lines)}
        )

    def _show_another_order(self) -> None:
        self.view.reset()  # closes an open editor, which belongs to the order that has gone
        self._refresh()
        self._announce_selection()
        faulty = (at for at, line in enumerate(self.model.rows) if self.model.complaint(line))
        self.view.scrollTo(self.model.index(next(faulty, 0), 0))

    def _selected_ids(self) -> set[str]:
        lines = (self.model.rows[number] for number in self.view.selected_rows())
        return {line.id for line in lines if line and self.model.is_own(line)}

    def _announce_selection(self) -> None:
        self.remove_button.setEnabled(bool(self._selected_ids()))
        stillages = (at for row in self.view.selected_rows() for at in self.model.stillages(row))
        self.selection_changed.emit(frozenset(stillages))

    def _take_typing(self, line: Line | None, cell: LineCell, text: str) -> None:
        project, order = self._document.project, self._document.current_order
        if order is None:
            return
        mark = DecimalMark(decimal_separator())
        try:
            if line is None:
                edited = line_editing.with_item_added(project, order, text)
            else:
                edited = line_editing.edit_cell(project, order, line.id, cell, text, mark)
            self._edit(tr("edit order"), edited)
        except Refusal as refusal:
            number, cause = self.view.currentIndex().row() + 1, describe(refusal.fault)
            self.notice.say(tr("Line {line}: {cause}", line=number, cause=cause), "danger")

    def _accept(self) -> None:
        if order := self._document.current_order:
            self._edit(
                tr("edit order"), line_editing.resolve_readable_lines(self._document.project, order)
            )

    def _add_area(self) -> None:
        project = self._document.project
        patterns = [*project.routine.elsewhere, self._area]
        self._document.edit(tr("add another area"), set_other_areas(project, patterns))

    def _delete(self) -> None:
        order, doomed = self._document.current_order, self._selected_ids()
        if order:
            self.view.clearSelection()
            self._edit(tr("delete lines"), line_editing.without_lines(order, doomed))

    def _edit(self, action: str, order: Order) -> None:
        self._document.edit(
            action, line_editing.with_corrected_order(self._document.project, order)
        )
