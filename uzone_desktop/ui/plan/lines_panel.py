"""The current order's items, quantities and weights, to read and to edit."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QWidget,
)

from uzone_desktop.model import Order, Refusal
from uzone_desktop.text.faults import describe
from uzone_desktop.text.language import tr
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.plan.line_editing import (
    Cell,
    accepted,
    fault_of,
    lines_of,
    typed_into,
    with_lines,
    with_order,
)
from uzone_desktop.ui.plan.lines_model import LinesModel
from uzone_desktop.ui.plan.lines_view import LinesView
from uzone_desktop.ui.widgets.controls import (
    STRETCH,
    button,
    column,
    icon_button,
    label,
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
        self.model = LinesModel()
        self.view = LinesView(self.model, document)
        self.accept_button = button(tr("Accept"), self._accept)
        self.notice = Notice(self.accept_button)
        self.add_button = icon_button("add", tr("Add an item"), self.view.start_adding)
        self.remove_button = icon_button("remove", tr("Delete selected lines"), self._delete)
        heading = row(label(tr("Lines"), "heading"), STRETCH, self.add_button, self.remove_button)
        self.setLayout(column(heading, self.view, self.notice))

        local_action(self.view, tr("Delete"), self._delete, QKeySequence.StandardKey.Delete)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        document.changed.connect(self._refresh)
        document.current_order_changed.connect(self._show_another_order)
        self.model.typed.connect(self._take_typing)
        self.view.selectionModel().selectionChanged.connect(self._announce_selection)
        self._refresh()

    def select_stillage(self, stillage: int | None) -> None:
        """Select the lines that are picked there."""
        selection = QItemSelection()
        for number in range(self.model.rowCount()):
            if stillage and self.model.stillage(number) == stillage:
                index = self.model.index(number, 0)
                selection.select(index, index)
                self.view.scrollTo(index)
        flag = QItemSelectionModel.SelectionFlag
        self.view.selectionModel().select(selection, flag.ClearAndSelect | flag.Rows)

    def _refresh(self) -> None:
        project, order = self._document.project, self._document.current_order
        shown = (order and lines_of(order), project.zone, project.settings, project.items)
        if shown == self._shown:  # plans arriving must not wipe what is being typed
            return
        self._shown = shown
        self.model.show_order(project, order)
        unresolved = order.unresolved if order else ()
        self.notice.say(self.model.complaint(unresolved[0]) if unresolved else "", "danger")
        self.accept_button.setVisible(any(not fault_of(project, line) for line in unresolved))
        self._announce_selection()

    def _show_another_order(self) -> None:
        self.view.reset()  # closes an open editor, which belongs to the order that has gone
        self._refresh()
        self._announce_selection()
        if (order := self._document.current_order) and order.unresolved:
            self.view.scrollTo(self.model.index(len(order.lines), 0))

    def _announce_selection(self) -> None:
        rows = self.view.selected_rows()
        self.remove_button.setEnabled(any(self.model.rows[number] for number in rows))
        self.selection_changed.emit(frozenset(filter(None, map(self.model.stillage, rows))))

    def _take_typing(self, number: int, cell: Cell, text: str) -> None:
        project, order = self._document.project, self._document.current_order
        if order is None:
            return
        try:
            self._edit(tr("edit order"), typed_into(project, order, number, cell, text))
        except Refusal as refusal:
            cause = describe(refusal.fault)
            self.notice.say(tr("Line {line}: {cause}", line=number + 1, cause=cause), "danger")

    def _accept(self) -> None:
        if order := self._document.current_order:
            self._edit(tr("edit order"), accepted(self._document.project, order))

    def _delete(self) -> None:
        order, doomed = self._document.current_order, set(self.view.selected_rows())
        if order:
            kept = [line for number, line in enumerate(lines_of(order)) if number not in doomed]
            self.view.clearSelection()
            self._edit(tr("delete lines"), with_lines(order, kept))

    def _edit(self, action: str, order: Order) -> None:
        self._document.edit(action, with_order(self._document.project, order))
