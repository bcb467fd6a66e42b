"""Closing the day, after one confirmation."""

from collections import Counter
from datetime import date, datetime

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMessageBox, QWidget

from uzone_desktop.day.closing import can_close, end_shift, is_left_open
from uzone_desktop.jobs import Cancelled
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Project
from uzone_desktop.model.status import order_status
from uzone_desktop.text.day import describe_closing
from uzone_desktop.text.names import first_names
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.widgets.controls import button
from uzone_desktop.ui.widgets.dialogs import confirm
from uzone_desktop.ui.widgets.messages import Notice, message_box
from uzone_desktop.ui.widgets.progress import run_and_wait

_CLOCK_MILLISECONDS = 600_000  # a window may stay open overnight


def close_day(document: Document, window: QWidget) -> str:
    """How it went, in a sentence; empty if the day was not closed."""
    project, now = document.project, datetime.now()
    try:
        closed, consequences = run_and_wait(
            window, tr("Closing the day…"), lambda _: (end_shift(project, now), _outlook(project))
        )
    except Cancelled:
        return ""
    leaving = len(project.orders) - len(closed.orders)
    if not leaving:
        headline = tr("No order is printed, picked or cancelled yet.")
        message_box(window, headline, icon=QMessageBox.Icon.Information).open()
        return ""
    if not confirm(window, tr("Close the day?"), consequences, tr("Close the day")):
        return ""
    if not document.record(lambda latest: closed if latest is project else end_shift(latest, now)):
        return ""
    document.undo_stack.clear()  # its steps still hold the orders that have left
    return describe_closing(leaving, len(closed.orders))


class EndShiftReminder(Notice):
    """Says so when printed orders are left from before today."""

    def __init__(self, document: Document, closing: QAction) -> None:
        super().__init__(button(closing.text(), closing.trigger))
        self._document = document
        clock = QTimer(self, interval=_CLOCK_MILLISECONDS)
        clock.timeout.connect(self._refresh)
        clock.start()
        document.loaded.connect(self._refresh)
        document.orders_changed.connect(self._recheck)

    def _recheck(self) -> None:
        if self.text():
            self._refresh()

    def _refresh(self) -> None:
        left = is_left_open(self._document.project, date.today())
        self.say(tr("Orders from before today are still open.") if left else "")


def _outlook(project: Project) -> str:
    staying = [order.name for order in project.orders if not can_close(project, order)]
    states = Counter(order_status(project, o) for o in project.orders if can_close(project, o))
    unmarked = sum(count for state, count in states.items() if state.is_out)
    sentences = [
        trn(
            "{count} order goes to the history.",
            "{count} orders go to the history.",
            states.total(),
        )
    ]
    if unmarked:
        sentences.append(
            trn(
                "{count} of them is only printed, and will count as picked.",
                "{count} of them are only printed, and will count as picked.",
                unmarked,
            )
        )
    if staying:
        sentences.append(
            trn(
                "{orders} carries over, with something left to print or decide.",
                "These carry over, with something left to print or decide: {orders}.",
                len(staying),
                orders=first_names(staying, 8),
            )
        )
    return " ".join([*sentences, tr("This cannot be undone.")])
