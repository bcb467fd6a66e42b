"""The bar that shows the current order's state, with buttons for the usual next steps."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton

from uzone_desktop.model.status import Status, is_cancelled, order_status, put_back_sheet
from uzone_desktop.text.day import describe_status
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.marking import MarkCommands
from uzone_desktop.ui.day.sheet_commands import SheetCommands
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.widgets.messages import Notice


class OrderStateBar(Notice):
    """Shows the current order's state. It is hidden while the order only waits to be printed."""

    def __init__(
        self,
        document: Document,
        marking: MarkCommands,
        sheets: SheetCommands,
        print_commands: PrintCommands,
    ) -> None:
        actions_by_status = {
            Status.PRINTED: [marking.picked, marking.short],
            Status.NEEDS_ATTENTION: [marking.picked, marking.short],  # for a part that is out
            Status.PICKED: [marking.short],
            Status.SHEET_OUTDATED: [marking.picked, marking.short],
            Status.CHANGE_DUE: [sheets.print_next, sheets.replace],
            Status.SHORT: [marking.follow_up, marking.write_off],
            Status.UNCONFIRMED: [sheets.came_out, print_commands.copies],
            Status.CANCELLED: [marking.put_back, marking.unmark],
        }
        buttons = {
            each: _button_for(each) for actions in actions_by_status.values() for each in actions
        }
        super().__init__(*buttons.values())
        self.buttons, self._actions_by_status, self._document = buttons, actions_by_status, document
        for each in buttons:
            each.enabledChanged.connect(self._refresh)
        document.current_order_edited.connect(self._refresh)
        document.current_order_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        project, order = self._document.project, self._document.current_order
        if order is None:
            self.clear()
            return
        state = order_status(project, order)
        offered = [each for each in self._actions_by_status.get(state, ()) if each.isEnabled()]
        if is_cancelled(order):  # its goods go back first, so only that step is offered
            del offered[1:]
        for each, button in self.buttons.items():
            button.setVisible(each in offered)
        is_normal = state is Status.PRINTED or (state.finished and not put_back_sheet(order))
        self.say(describe_status(project, order, state), "info" if is_normal else "warning")


def _button_for(action: QAction) -> QPushButton:
    keys = action.shortcut().toString()
    button = QPushButton(f"{action.text()} ({keys})" if keys and "+" not in keys else action.text())
    button.clicked.connect(action.trigger)
    return button
