"""Where the current order stands, and the one or two things to do about it."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton

from uzone_desktop.model.status import Status, order_status
from uzone_desktop.text.day import describe_status
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.day.marking import MarkCommands
from uzone_desktop.ui.printing.order_commands import PrintCommands
from uzone_desktop.ui.widgets.messages import Notice


class OrderStateBar(Notice):
    """It takes no room for an order that is simply still to be printed."""

    def __init__(self, document: Document, marking: MarkCommands, paper: PrintCommands) -> None:
        offers = {
            Status.PRINTED: [marking.picked, marking.short],
            Status.SHEET_OUTDATED: [marking.picked, marking.void],
            Status.CHANGE_DUE: [marking.void],
            Status.SHORT: [marking.follow_up, marking.write_off],
            Status.UNCONFIRMED: [marking.came_out, paper.copies],
            Status.CANCELLED: [marking.unmark],
        }
        buttons = {each: _button_for(each) for actions in offers.values() for each in actions}
        super().__init__(*buttons.values())
        self.buttons, self._offers, self._document = buttons, offers, document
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
        for each, button in self.buttons.items():
            button.setVisible(each in self._offers.get(state, ()) and each.isEnabled())
        calm = state is Status.PRINTED or state.finished
        self.say(describe_status(project, order, state), "info" if calm else "warning")


def _button_for(action: QAction) -> QPushButton:
    keys = action.shortcut().toString()
    button = QPushButton(f"{action.text()} ({keys})" if keys and "+" not in keys else action.text())
    button.clicked.connect(action.trigger)
    return button
