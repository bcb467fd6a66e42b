"""The commands that replace the selected orders' sheets, or hand them to another picker."""

from collections.abc import Callable
from datetime import datetime

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from uzone_desktop.day.dealing import give_to_pickers, share_among_pickers
from uzone_desktop.day.schedule import pickers_here
from uzone_desktop.day.sheets import confirm_sheets, void_sheets
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Order
from uzone_desktop.text.day import describe_voiding, paper_name
from uzone_desktop.text.names import first_names, with_whole_codes
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.selection_actions import SelectionActions, for_any
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.widgets.controls import combo_box, form, label
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog, confirm
from uzone_desktop.ui.widgets.progress import run_and_wait

_MOST_SHEETS_NAMED = 16


class SheetCommands(QObject):
    """Offers the actions that change the record of sheets, which Undo does not take back."""

    def __init__(
        self,
        document: Document,
        orders: OrdersPanel,
        print_commands: PrintCommands,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self._document, self._print_commands, self._window = document, print_commands, parent
        add = SelectionActions(orders, self).add
        self.replace = add(
            tr("Replace the sheet…"), self.replace_sheets, for_any(lambda order: order.sheets_out)
        )
        self.give = add(tr("Give to another picker…"), self.give_sheets, self._can_be_given)
        self.came_out = add(tr("It came out"), self._confirm_printed, bool)
        self.print_next = add(tr("Print the sheet…"), print_commands.print, bool)

    def give_sheets(self, orders: list[Order], headline: str = "") -> None:
        """Ask who takes over these orders' sheets that are out, and record that."""
        project = self._document.project
        sheets = [sheet for order in orders for sheet in order.sheets_out]
        holders, papers = {s.picker for s in sheets}, list(dict.fromkeys(map(paper_name, sheets)))
        others = sorted(project.pickers, key=lambda p: (not p.is_here, p.name in holders))
        can_share = len(papers) > 1 and len(pickers_here(project)) > 1
        sharing = [tr("Share them out, and show the new names in the list")] if can_share else []
        choice = combo_box([*(picker.name for picker in others), *sharing])
        dialog = ConfirmDialog(self._window, tr("Give to another picker"), tr("Hand over"))
        advice = tr(
            "Give these sheets to the new picker: {sheets}. Nothing is printed again.",
            sheets=with_whole_codes(first_names(papers, 8)),
        )
        heading = [label(headline, "heading", wrap=True)] if headline else []
        dialog.lay_out(*heading, label(advice, wrap=True), form((tr("Picker"), choice)))
        dialog.setMinimumWidth(460)
        if not dialog.ask():
            return
        names, at = [order.name for order in orders], choice.currentIndex()
        if shares := {others[at].name: names} if at < len(others) else self._share_out(names):
            self._document.record(lambda latest: give_to_pickers(latest, shares))

    def _share_out(self, names: list[str]) -> dict[str, list[str]]:
        """Return the orders for each picker who is here, or nothing if the user cancels."""
        project, now = self._document.project, datetime.now()
        try:
            return run_and_wait(
                self._window, tr("Planning…"), lambda _: share_among_pickers(project, names, now)
            )
        except Cancelled:
            return {}

    def _can_be_given(self, orders: list[Order]) -> bool:
        return bool(self._document.project.pickers) and any(order.sheets_out for order in orders)

    def replace_sheets(self, orders: list[Order]) -> None:
        """Void the orders' sheets that are out after a confirmation, and print new ones."""
        orders = [order for order in orders if order.sheets_out]
        sheets = [sheet for order in orders for sheet in order.sheets_out]
        steps = [describe_voiding(sheet) for sheet in sheets[:_MOST_SHEETS_NAMED]]
        if (more := len(sheets) - len(steps)) > 0:
            steps.append(tr("and {count} more", count=more))
        project = self._document.project
        if held := [o.name for o in orders if project.fault(o.with_sheets(()))]:
            wording = mark("{orders} cannot be picked in full now. It then waits under To check.")
            steps += ["", tr(wording, orders=first_names(held, 4))]
        warning = tr(
            "Do this only if nothing has been picked from the old sheet. It must not be used any "
            "more, and Undo cannot take that back."
        )
        if not confirm(
            self._window,
            trn("Replace {count} sheet?", "Replace {count} sheets?", len(sheets)),
            with_whole_codes("\n".join([warning, "", *steps])),
            tr("Replace"),
        ):
            return
        names, now = [order.name for order in orders], datetime.now()
        if self._record_sheet_change(names, lambda order: void_sheets(confirm_sheets(order), now)):
            again = [self._document.project.orders_by_name[name] for name in names]
            if any(order.balance.due for order in again):
                self._print_commands.print(again)

    def _confirm_printed(self, orders: list[Order]) -> None:
        self._record_sheet_change([order.name for order in orders], confirm_sheets)

    def _record_sheet_change(self, names: list[str], change: Callable[[Order], Order]) -> bool:
        return self._document.record(
            lambda project: project.with_orders(change(project.orders_by_name[n]) for n in names)
        )
