"""Builds the shift's widgets and actions, for the Plan screen and the menus to place."""

from dataclasses import replace
from datetime import datetime

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from uzone_desktop.day.answers import answer_checks, remember_answer
from uzone_desktop.day.due_parts import PrintLimits
from uzone_desktop.day.schedule import pickers_here
from uzone_desktop.day.to_check import Check
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import tr
from uzone_desktop.model import Project, Refusal
from uzone_desktop.model.editing import with_stillage_in_use
from uzone_desktop.model.questions import Answer
from uzone_desktop.text.names import first_names
from uzone_desktop.text.to_check import answer_name
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.batch_commands import BatchCommands
from uzone_desktop.ui.day.end_of_shift import ask_and_end_shift
from uzone_desktop.ui.day.marking import MarkCommands
from uzone_desktop.ui.day.pickers_dialog import PickersDialog
from uzone_desktop.ui.day.sheet_commands import SheetCommands
from uzone_desktop.ui.day.sheet_scanner import SheetScanner
from uzone_desktop.ui.day.state_bar import OrderStateBar
from uzone_desktop.ui.day.to_check_panel import ToCheckPanel
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.scanning.settings_dialog import ScannerDialog
from uzone_desktop.ui.widgets.controls import action, button
from uzone_desktop.ui.widgets.progress import run_and_wait


class DayControls(QObject):
    """Owns everything with which the supervisor scans, marks, answers questions and ends shifts."""

    announced = Signal(str)
    shift_ended = Signal(str)  # how it went, in a sentence
    planning_needed = Signal()
    batches_wanted = Signal()  # their settings should come into view

    def __init__(
        self,
        document: Document,
        orders: OrdersPanel,
        print_commands: PrintCommands,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._document, self._orders, self._window = document, orders, window
        self.marking = MarkCommands(document, orders, print_commands, window)
        self.sheets = SheetCommands(document, orders, print_commands, window)
        batch_commands = BatchCommands(document, orders, self)
        self.scanner = SheetScanner(document, orders, self.marking, window)
        self.state_bar = OrderStateBar(document, self.marking, self.sheets, print_commands)
        self.to_check = ToCheckPanel(document, orders.model)
        self.pickers_button = button("", self._edit_pickers)
        self.end_shift = action(self, tr("End the shift…"), self._end_shift)
        self.history = action(self, tr("History…"), lambda: self.show_history(""), "Ctrl+H")
        marking = self.marking
        self.order_actions: list[QAction] = [
            *(marking.picked, marking.short, marking.put_back, marking.follow_up),
            *(marking.write_off, self.sheets.replace, marking.cancel, marking.unmark),
            *(marking.details, self.sheets.give, *batch_commands.actions),
        ]
        self.batches = action(self, tr("Pick orders in batches…"), self.batches_wanted.emit)
        self.shift_actions: list[QAction] = [self.batches, self.end_shift, self.history]
        self.settings_actions = [action(self, tr("&Scanner…"), lambda: ScannerDialog(window).ask())]
        self.marking.announced.connect(self.announced)
        self.scanner.announced.connect(self.announced)
        self.scanner.history_wanted.connect(self.show_history)
        self.marking.planning_needed.connect(self.planning_needed)
        batch_commands.planning_needed.connect(self.planning_needed)
        self.to_check.answered.connect(self._answer)
        self.to_check.rest_requested.connect(
            lambda held: print_commands.print(held, limits=PrintLimits(partial=True))
        )
        self.to_check.refilled.connect(self._put_back_in_use)
        document.setup_changed.connect(self._name_pickers)
        self._name_pickers()

    def show_history(self, search: str) -> None:
        from uzone_desktop.ui.day.history import HistoryDialog

        dialog = HistoryDialog(self._document, search, self._window)
        dialog.reopened.connect(lambda names: self._orders.go_to(*names))
        dialog.open()

    def _answer(self, checks: list[Check], answer: Answer, is_for_good: bool) -> None:
        document = self._document
        if not (checks and document.request_edit()):
            return None
        if answer is Answer.PRINT_AGAIN:
            return self.sheets.replace_sheets([check.order for check in checks])
        project, find_closed = document.project, document.history.closed_with_same_names

        names = first_names([check.order.name for check in checks], 2)
        edit = tr("answer “{answer}” for {orders}", answer=answer_name(answer), orders=names)

        def change(now: Project) -> Project:
            now = remember_answer(now, checks, answer) if is_for_good else now
            return answer_checks(now, checks, answer, find_closed, datetime.now())

        try:
            if answer.changes_sheets:
                document.record(change)
            elif not checks[0].waiting:
                document.edit(edit, change(project), save=True)
            elif document.request_import_or_print():  # these need the history
                answered = run_and_wait(self._window, tr("Reading…"), lambda _: change(project))
                document.edit(edit, answered, save=True)
        except Refusal as refusal:
            self._orders.explain(refusal.fault)
        except Cancelled:
            return None
        return self.planning_needed.emit()

    def _put_back_in_use(self, stillage: int) -> None:
        project = with_stillage_in_use(self._document.project, stillage, in_use=True)
        if self._document.edit(tr("put stillage in use"), project, save=True):
            self.planning_needed.emit()

    def _edit_pickers(self) -> None:
        dialog = PickersDialog(self._document.project.pickers, self._window)
        if dialog.ask():
            edited = replace(self._document.project, pickers=dialog.pickers)
            were_here = pickers_here(self._document.project)
            if self._document.edit(tr("change pickers"), edited, save=True):
                self._offer_sheets_of([p for p in were_here if p not in pickers_here(edited)])

    def _offer_sheets_of(self, gone: list[str]) -> None:
        """Ask who takes over from each picker who has left with sheets still out."""
        for name in gone if pickers_here(self._document.project) else ():
            out = (order for order in self._document.project.orders if order.sheets_out)
            if orders := [order for order in out if order.sheets_out[-1].picker == name]:
                headline = tr("{picker} still has sheets. Who takes them?", picker=name)
                self.sheets.give_sheets(orders, headline)

    def _name_pickers(self) -> None:
        project = self._document.project
        here = tr("Pickers: {count}", count=len(pickers_here(project)))
        self.pickers_button.setText(here if project.pickers else tr("Pickers…"))

    def _end_shift(self) -> None:
        if result := ask_and_end_shift(self._document, self._window):
            self.scanner.sheets_back_button.setChecked(False)  # the next shift would not expect it
            self.shift_ended.emit(result)
