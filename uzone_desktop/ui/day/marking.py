"""The commands that record what became of the selected orders, such as Picked or Cancel."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import datetime
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from uzone_desktop.day import marks
from uzone_desktop.day.returned_sheets import ReturnedSheets, whole_batches
from uzone_desktop.day.scanning import ScannedSheet
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order, Project, Refusal
from uzone_desktop.model.batch import BATCH_SIZE_LIMITS
from uzone_desktop.model.editing import with_stillage_in_use
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.status import is_cancelled, put_back_sheet
from uzone_desktop.text.day import paper_name
from uzone_desktop.text.names import first_names
from uzone_desktop.text.scans import describe_sheets_away
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.selection_actions import SelectionActions, for_any
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.widgets.dialogs import choose, confirm


class MarkCommands(QObject):
    """Offers the actions that mark orders. Undo takes each mark back."""

    announced = Signal(str)
    planning_needed = Signal()

    def __init__(
        self,
        document: Document,
        orders: OrdersPanel,
        print_commands: PrintCommands,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self._document, self._orders, self._window = document, orders, parent
        self._print_commands = print_commands
        self._returned = ReturnedSheets()
        add = SelectionActions(orders, self).add
        self.picked = add(tr("Picked"), self._ask_and_mark_picked, for_any(_can_be_picked), "F9")
        self.short = add(
            tr("Picked short…"), self._mark_picked_short, _can_be_picked_short, "Shift+F9"
        )
        self.put_back = add(
            tr("It is put back"),
            self.mark_put_back,
            lambda orders: bool(orders) and all(map(put_back_sheet, orders)),
            "F9",  # never enabled together with Picked
        )
        is_short = for_any(lambda order: order.balance.short)
        self.follow_up = add(tr("Print follow-up…"), self._print_follow_up, is_short)
        self.write_off = add(tr("Do without them"), self._write_off, is_short)
        self.cancel = add(tr("Cancel order"), self._cancel, for_any(lambda o: not is_cancelled(o)))
        self.unmark = add(
            tr("Undo “Picked” or “Cancelled”"), self._remove_mark, for_any(_is_marked)
        )
        self.details = add(
            tr("Due time and destination…"), self._edit_details, lambda orders: len(orders) == 1
        )
        document.loaded.connect(self._forget_returned)

    def note_returned(self, scanned: Iterable[ScannedSheet]) -> ReturnedSheets:
        """Remember that these sheets are back, and return all that are."""
        self._returned = self._returned.with_scanned(scanned)
        return self._returned

    def mark_picked(self, orders: list[Order]) -> bool:
        """Mark these orders as picked in one undo step, and return whether that was done.

        If only the first sheets of an order have been scanned, its later ones stay out.
        """
        project, now, up_to = self._document.project, datetime.now(), self._returned.last_revision
        edit = tr("mark {orders} as picked", orders=first_names([o.name for o in orders], 2))
        return self._edit_orders(
            edit, lambda order: marks.mark_picked(project, order, now, up_to(order)), orders
        )

    def mark_put_back(self, orders: list[Order]) -> bool:
        """Mark these cancelled orders as put back, and return whether that was done."""
        edit = tr("mark {orders} as put back", orders=first_names([o.name for o in orders], 2))
        return self._edit_orders(edit, marks.mark_put_back, orders)

    def _forget_returned(self) -> None:
        self._returned = ReturnedSheets()

    def _ask_about_rest_of_batches(self, orders: list[Order]) -> list[Order]:
        """Return the orders to mark: these, their whole batches, or none after Cancel.

        A click selects one order, although the sheet in the supervisor's hand has several.
        A scan has said already what is back.
        """
        clicked = (order for order in orders if not self._returned.last_revision(order))
        sheets, names = whole_batches(self._document.project, clicked), [o.name for o in orders]
        others = [each for each in sheets if each.order.name not in names]
        if not others:
            return orders
        papers = list(dict.fromkeys(paper_name(sheet) for _, sheet in others if sheet))
        other_names = [order.name for order, _ in others]
        explanation = tr(
            "Sheet {sheet} also has {orders}.",
            sheet=first_names(papers, 4),
            orders=first_names(other_names, 11),
        )
        question = tr("Is the whole batch back?")
        answers = tr("The whole batch"), tr("Only what I selected")
        answer = choose(self._window, question, explanation, *answers)
        if answer != 0:
            return [] if answer is None else orders
        self.note_returned(sheets)
        self._orders.go_to(*names, *other_names)
        return self._orders.selected_orders()

    def _ask_and_mark_picked(self, selected: list[Order]) -> None:
        orders = list(filter(_can_be_picked, self._ask_about_rest_of_batches(selected)))
        unprinted = [order.name for order in orders if not order.standing_sheets]
        if unprinted and not confirm(
            self._window,
            tr("Mark as picked without a sheet?"),
            tr("{orders} will then not be printed.", orders=first_names(unprinted, 8)),
            tr("Picked"),
        ):
            return
        if self.mark_picked(orders):
            names, marked = [order.name for order in orders], self._document.project.orders_by_name
            away = describe_sheets_away([s for name in names for s in marked[name].sheets_out])
            picked = tr("Picked: {orders}", orders=first_names(names, 4))
            self.announced.emit(" · ".join(filter(None, [picked, away])))

    def _mark_picked_short(self, selected: list[Order]) -> None:
        from uzone_desktop.ui.day.picked_short import PickedShortDialog

        if not (orders := self._ask_about_rest_of_batches(selected)):
            return
        dialog = PickedShortDialog(self._document.project, orders, self._window)
        if not dialog.ask():
            return
        project, now, up_to = self._document.project, datetime.now(), self._returned.last_revision
        for stillage in dialog.empty_stillages:
            project = with_stillage_in_use(project, stillage, in_use=False)

        def short(order: Order) -> Order:
            return marks.mark_picked_short(project, order, dialog.missing(order), now, up_to(order))

        orders = [project.orders_by_name[order.name] for order in orders]
        is_done = self._edit_orders(tr("record a short pick"), short, orders, project)
        if is_done and dialog.empty_stillages:
            self.planning_needed.emit()

    def _print_follow_up(self, orders: list[Order]) -> None:
        follow_up = partial(marks.choose_remedy, remedy=Remedy.FOLLOW_UP)
        self._edit_orders(tr("ask for a follow-up"), follow_up, orders)
        self._print_commands.print(self._orders.selected_orders())

    def _write_off(self, orders: list[Order]) -> None:
        write_off = partial(marks.choose_remedy, remedy=Remedy.WRITTEN_OFF)
        self._edit_orders(tr("do without"), write_off, orders)

    def _cancel(self, orders: list[Order]) -> None:
        cancel = partial(marks.mark_cancelled, now=datetime.now())
        self._edit_orders(tr("cancel order"), cancel, orders)

    def _remove_mark(self, orders: list[Order]) -> None:
        self._edit_orders(tr("remove the mark"), marks.remove_mark, orders)

    def _edit_details(self, orders: list[Order]) -> None:
        from uzone_desktop.ui.day.order_details import OrderDetailsDialog

        dialog = OrderDetailsDialog(orders[0], self._window)
        if dialog.ask():
            due, destination = dialog.due, dialog.destination.text().strip()
            self._edit_orders(
                tr("edit order"),
                lambda order: replace(order, due=due, destination=destination),
                self._orders.selected_orders(),
            )

    def _edit_orders(
        self,
        name: str,
        change: Callable[[Order], Order],
        orders: list[Order],
        project: Project | None = None,
    ) -> bool:
        """Change orders in one undo step, and return whether that was done.

        A `project` brings further changes into the same step.
        """
        try:
            changed = list(map(change, orders))
            edited = (project or self._document.project).with_orders(changed)
            if not (changed and self._document.edit(name, edited, save=True)):
                return False
        except Refusal as refusal:
            self._orders.explain(refusal.fault)
            return False
        self._returned = self._returned.without_marked(changed)
        return True


def _can_be_picked(order: Order) -> bool:
    waiting = order.sheets_out if order.standing_sheets else order.balance.pick
    return bool(waiting) and not is_cancelled(order)


def _can_be_picked_short(orders: list[Order]) -> bool:
    fits_dialog = 0 < len(orders) <= BATCH_SIZE_LIMITS[1]
    return fits_dialog and all(order.begun and not is_cancelled(order) for order in orders)


def _is_marked(order: Order) -> bool:
    return marks.remove_mark(order).outcome != order.outcome
