"""The commands that record what became of the selected orders, such as Picked or Cancel."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import datetime

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from uzone_desktop.day import marks
from uzone_desktop.day.batching import pick_alone, pick_together, release_batches
from uzone_desktop.day.dealing import give_to_picker
from uzone_desktop.day.returned_sheets import ReturnedSheets
from uzone_desktop.day.scanning import ScannedSheet
from uzone_desktop.day.sheets import confirm_sheets, void_sheets
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Order, Project, Refusal
from uzone_desktop.model.batch import BATCH_SIZE_LIMITS, Batch, can_join_batch
from uzone_desktop.model.editing import with_stillage_in_use
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.status import is_cancelled, put_back_sheet
from uzone_desktop.text.day import describe_voiding, paper_name
from uzone_desktop.text.names import first_names
from uzone_desktop.text.scans import describe_sheets_away
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.widgets.controls import action, combo_box, form, label
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog, confirm

_MOST_SHEETS_NAMED = 8


class MarkCommands(QObject):
    """Offers the actions that mark orders. Undo takes back marks, but not changes to sheets."""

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
        self._conditions: dict[QAction, Callable[[list[Order]], bool]] = {}
        self._returned = ReturnedSheets()
        add = self._add_action
        self.picked = add(tr("Picked"), self._mark_picked, _for_any(_can_be_picked), "F9")
        self.short = add(
            tr("Picked short…"),
            self._mark_picked_short,
            lambda orders: (
                0 < len(orders) <= BATCH_SIZE_LIMITS[1] and all(map(_can_be_picked_short, orders))
            ),
            "Shift+F9",
        )
        self.put_back = add(
            tr("It is put back"),
            lambda: self.mark_put_back(orders.selected_orders()),
            lambda orders: bool(orders) and all(map(put_back_sheet, orders)),
            "F9",  # never enabled together with Picked
        )
        self.follow_up = add(tr("Print follow-up…"), self._print_follow_up, _for_any(_is_short))
        self.write_off = add(tr("Do without them"), self._write_off, _for_any(_is_short))
        self.void = add(
            tr("Replace the sheet…"),
            lambda: self.replace_sheets(orders.selected_orders()),
            _for_any(_can_be_voided),
        )
        self.cancel = add(tr("Cancel order"), self._cancel, _for_any(lambda o: not is_cancelled(o)))
        self.unmark = add(
            tr("Undo “Picked” or “Cancelled”"), self._remove_mark, _for_any(_is_marked)
        )
        self.details = add(tr("Due time and destination…"), self._edit_details, _for_single(bool))
        self.give = add(
            tr("Give to another picker…"),
            lambda: self.give_sheets(orders.selected_orders()),
            self._can_be_given,
        )
        self.together = add(tr("Pick together"), self._pick_together, _can_be_batched)
        self.alone = add(tr("Take out of the batch"), self._pick_alone, self._is_in_batch)
        self.release = add(tr("Batch automatically again"), self._release, self._is_batched_by_hand)
        self.actions = list(self._conditions)
        self.came_out = add(tr("It came out"), self._confirm_printed, bool)
        orders.model.rearranged.connect(self._enable_actions)
        orders.view.selectionModel().selectionChanged.connect(self._enable_actions)
        document.loaded.connect(self._forget_returned)
        self._enable_actions()

    def _add_action(
        self,
        text: str,
        on_trigger: Callable[[], object],
        is_enabled_for: Callable[[list[Order]], bool],
        shortcut: str = "",
    ) -> QAction:
        made = action(self, text, on_trigger, shortcut)
        self._conditions[made] = is_enabled_for
        return made

    def _enable_actions(self) -> None:
        selected = self._orders.selected_orders()
        for each, is_enabled_for in self._conditions.items():
            each.setEnabled(is_enabled_for(selected))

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

    def _mark_picked(self) -> None:
        orders = [order for order in self._orders.selected_orders() if _can_be_picked(order)]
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

    def _mark_picked_short(self) -> None:
        from uzone_desktop.ui.day.picked_short import PickedShortDialog

        orders = self._orders.selected_orders()
        dialog = PickedShortDialog(self._document.project, orders, self._window)
        if not dialog.ask():
            return
        project, now, up_to = self._document.project, datetime.now(), self._returned.last_revision
        for stillage in dialog.empty_stillages:
            project = with_stillage_in_use(project, stillage, in_use=False)
        if (
            self._edit_orders(
                tr("record a short pick"),
                lambda o: marks.mark_picked_short(project, o, dialog.missing(o), now, up_to(o)),
                [project.orders_by_name[order.name] for order in orders],
                project,
            )
            and dialog.empty_stillages
        ):
            self.planning_needed.emit()

    def give_sheets(self, orders: list[Order], headline: str = "") -> None:
        """Ask who takes over these orders' sheets that are out, and record that."""
        project = self._document.project
        sheets = [sheet for order in orders for sheet in order.sheets_out]
        holders = {sheet.picker for sheet in sheets}
        others = sorted(project.pickers, key=lambda p: (not p.is_here, p.name in holders))
        choice = combo_box([picker.name for picker in others])
        dialog = ConfirmDialog(self._window, tr("Give to another picker"), tr("Apply"))
        advice = tr(
            "Give these sheets to the new picker: {sheets}. Nothing is printed again.",
            sheets=first_names(list(dict.fromkeys(map(paper_name, sheets))), 8),
        )
        heading = [label(headline, "heading", wrap=True)] if headline else []
        dialog.lay_out(*heading, label(advice, wrap=True), form((tr("Picker"), choice)))
        dialog.setMinimumWidth(460)
        if dialog.ask():
            names = [order.name for order in orders]
            self._document.record(lambda now: give_to_picker(now, names, choice.currentText()))

    def _can_be_given(self, orders: list[Order]) -> bool:
        return bool(self._document.project.pickers) and any(order.sheets_out for order in orders)

    def _pick_together(self) -> None:
        self._edit_batches(tr("pick together"), pick_together)

    def _pick_alone(self) -> None:
        self._edit_batches(tr("take out of the batch"), pick_alone)

    def _release(self) -> None:
        self._edit_batches(tr("batch automatically"), release_batches)

    def _edit_batches(self, name: str, change: Callable[[Project, list[str]], Project]) -> None:
        names = self._orders.selected_names()
        self._orders.edit(name, lambda project: change(project, names))
        self.planning_needed.emit()

    def _batches_of(self, orders: list[Order]) -> list[Batch]:
        batches = self._document.project.batches_by_order
        return [
            batches[order.name] for order in orders if order.name in batches and not order.begun
        ]

    def _is_in_batch(self, orders: list[Order]) -> bool:
        return any(len(batch.orders) > 1 for batch in self._batches_of(orders))

    def _is_batched_by_hand(self, orders: list[Order]) -> bool:
        return any(batch.by_hand for batch in self._batches_of(orders))

    def _print_follow_up(self) -> None:
        self._edit_orders(
            tr("ask for a follow-up"), lambda each: marks.choose_remedy(each, Remedy.FOLLOW_UP)
        )
        self._print_commands.print(self._orders.selected_orders())

    def _write_off(self) -> None:
        self._edit_orders(
            tr("do without"), lambda order: marks.choose_remedy(order, Remedy.WRITTEN_OFF)
        )

    def _cancel(self) -> None:
        self._edit_orders(
            tr("cancel order"), lambda order: marks.mark_cancelled(order, datetime.now())
        )

    def _remove_mark(self) -> None:
        self._edit_orders(tr("remove the mark"), marks.remove_mark)

    def _edit_details(self) -> None:
        from uzone_desktop.ui.day.order_details import OrderDetailsDialog

        (order,) = self._orders.selected_orders()
        dialog = OrderDetailsDialog(order, self._window)
        if dialog.ask():
            due, destination = dialog.due, dialog.destination.text().strip()
            self._edit_orders(
                tr("edit order"), lambda o: replace(o, due=due, destination=destination)
            )

    def replace_sheets(self, orders: list[Order]) -> None:
        """Void the orders' sheets that are out after a confirmation, and print new ones."""
        orders = [order for order in orders if _can_be_voided(order)]
        sheets = [sheet for order in orders for sheet in order.sheets_out]
        steps = [describe_voiding(sheet) for sheet in sheets[:_MOST_SHEETS_NAMED]]
        if (more := len(sheets) - len(steps)) > 0:
            steps.append(tr("and {count} more", count=more))
        project = self._document.project
        if held := [o.name for o in orders if project.fault(o.with_sheets(()))]:
            wording = mark("{orders} cannot be picked in full now. It then waits under To check.")
            steps += ["", tr(wording, orders=first_names(held, 4))]
        warning = tr(
            "Do this only if nothing has been picked from the old sheet. It becomes void, "
            "and Undo cannot take that back."
        )
        if not confirm(
            self._window,
            trn("Replace {count} sheet?", "Replace {count} sheets?", len(sheets)),
            "\n".join([warning, "", *steps]),
            tr("Replace"),
        ):
            return
        names, now = [order.name for order in orders], datetime.now()
        if self._record_sheet_change(names, lambda order: void_sheets(confirm_sheets(order), now)):
            again = [self._document.project.orders_by_name[name] for name in names]
            if any(order.balance.due for order in again):
                self._print_commands.print(again)

    def _confirm_printed(self) -> None:
        self._record_sheet_change(self._orders.selected_names(), confirm_sheets)

    def _record_sheet_change(self, names: list[str], change: Callable[[Order], Order]) -> bool:
        return self._document.record(
            lambda project: project.with_orders(change(project.orders_by_name[n]) for n in names)
        )

    def _edit_orders(
        self,
        name: str,
        change: Callable[[Order], Order],
        orders: list[Order] | None = None,
        project: Project | None = None,
    ) -> bool:
        """Change the selected orders, or these, in one undo step. Return whether that was done."""
        chosen = self._orders.selected_orders() if orders is None else orders
        try:
            changed = list(map(change, chosen))
            edited = (project or self._document.project).with_orders(changed)
            if not (changed and self._document.edit(name, edited, save=True)):
                return False
        except Refusal as refusal:
            self._orders.explain(refusal.fault)
            return False
        self._returned = self._returned.without_marked(changed)
        return True


def _for_any(condition: Callable[[Order], bool]) -> Callable[[list[Order]], bool]:
    return lambda orders: any(map(condition, orders))


def _for_single(condition: Callable[[Order], bool]) -> Callable[[list[Order]], bool]:
    return lambda orders: len(orders) == 1 and condition(orders[0])


def _can_be_picked(order: Order) -> bool:
    waiting = order.sheets_out if order.standing_sheets else order.balance.pick
    return bool(waiting) and not is_cancelled(order)


def _can_be_voided(order: Order) -> bool:
    return bool(order.sheets_out)


def _can_be_picked_short(order: Order) -> bool:
    return order.begun and not is_cancelled(order)


def _can_be_batched(orders: list[Order]) -> bool:
    return len(orders) > 1 and all(can_join_batch(order, by_hand=True) for order in orders)


def _is_short(order: Order) -> bool:
    return bool(order.balance.short)


def _is_marked(order: Order) -> bool:
    return marks.remove_mark(order).outcome != order.outcome
