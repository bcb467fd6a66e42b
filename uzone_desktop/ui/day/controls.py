"""Builds the shift's widgets and actions, for the Plan screen and the menus to place."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.end_of_shift import close_day
from uzone_desktop.ui.day.marking import MarkCommands
from uzone_desktop.ui.day.state_bar import OrderStateBar
from uzone_desktop.ui.day.to_check_panel import ToCheckPanel
from uzone_desktop.ui.orders.orders_panel import OrdersPanel
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.scanning.settings_dialog import ScannerDialog
from uzone_desktop.ui.widgets.controls import action


class DayControls(QObject):
    """Owns everything with which the supervisor scans, marks, answers questions and ends shifts."""

    announced = Signal(str)
    scanned = Signal()  # the list of orders should come into view

    def __init__(
        self,
        document: Document,
        orders: OrdersPanel,
        print_commands: PrintCommands,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.is_locked: Callable[[], bool] = lambda: False  # a scan then changes nothing
        self.marking = MarkCommands(document, orders, print_commands, window)
        self.state_bar = OrderStateBar(document, self.marking, print_commands)
        self.to_check = ToCheckPanel()
        self.sheets_back_button = QPushButton(tr("Sheets back"))
        self.pickers_button = QPushButton(tr("Pickers…"))
        self.end_shift = action(self, tr("End the shift…"), self._end_shift)
        self.history = action(self, tr("History…"), self.show_history, "Ctrl+H")
        self.order_actions: list[QAction] = self.marking.actions
        self.shift_actions: list[QAction] = [self.end_shift, self.history]
        self.settings_actions = [action(self, tr("&Scanner…"), lambda: ScannerDialog(window).ask())]
        self.marking.announced.connect(self.announced)

    def show_history(self) -> None:
        from uzone_desktop.ui.day.history import HistoryDialog

        HistoryDialog(self._document, "", self._window).open()

    def _end_shift(self) -> None:
        if result := close_day(self._document, self._window):
            self.announced.emit(result)
