"""Tells the user what went to the printer, and offers to send it again if it did not come out."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QFrame, QWidget

from uzone_desktop.day.faults import DayCause
from uzone_desktop.faults import describe
from uzone_desktop.language.translation import mark, tr, trn
from uzone_desktop.model import Fault
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.printing.print_run import PrintResult
from uzone_desktop.text.names import first_names
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, panel, row, set_role

_SHOWN_MILLISECONDS = 5 * 60_000  # time to walk to the printer and back
_LEAST_WIDTH = 520
_MARGIN = 14
_MOST_NAMED = 12
_LONGEST_NAME = 40
_NEEDS_ATTENTION = mark("Not printed, because they are held: {orders}")
_LEFT_OUT: dict[Enum, str] = {
    DayCause.NOT_PLANNED: mark("Left out, not planned yet: {orders}"),
    DayCause.PRINT_UNCONFIRMED: mark("Left out, until the last sheet is checked: {orders}"),
}


def describe_omissions(held: Iterable[tuple[str, Fault]]) -> tuple[str, ...]:
    """Return a sentence for each reason why some of the named orders are not printed."""
    names: dict[str, list[str]] = {}
    for name, fault in held:
        names.setdefault(_LEFT_OUT.get(fault.cause, _NEEDS_ATTENTION), []).append(name)
    return tuple(tr(wording, orders=_short_order_list(orders)) for wording, orders in names.items())


def _short_order_list(names: Iterable[str]) -> str:
    short = [name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…" for name in names]
    return first_names(short, _MOST_NAMED)


@dataclass(frozen=True)
class PrintNotice:
    """What to tell the user about one print job."""

    headline: str
    remarks: tuple[str, ...] = ()
    sent: tuple[Sheet, ...] = ()
    incomplete: tuple[Sheet, ...] = ()

    @classmethod
    def of_result(cls, result: PrintResult, sheets: Sequence[Sheet], printer: str) -> "PrintNotice":
        """Describe a print job. `sheets` are all the route sheets that it was meant to print."""
        headline = (
            trn(
                "Sent {count} page to “{printer}”.",
                "Sent {count} pages to “{printer}”.",
                result.pages,
                printer=printer,
            )
            if printer
            else trn(
                "Printed {count} page to a file.", "Printed {count} pages to a file.", result.pages
            )
        )
        sent, incomplete = tuple(result.sent_sheets), tuple(result.incomplete_sheets)
        remarks = [describe(result.trouble)] if result.trouble else []
        if result.cancelled:
            remarks.append(tr("Cancelled. Pages already sent will still come out."))
        if unsent := len(sheets) - len(sent):
            remarks.append(
                trn("{count} sheet was not sent.", "{count} sheets were not sent.", unsent)
            )
        if incomplete:
            orders = _short_order_list(sheet.order for sheet in incomplete)
            remarks.append(tr("Sent with pages missing: {orders}", orders=orders))
        return cls(headline, tuple(remarks), sent, incomplete)


class PrintNoticeCard(QFrame):
    """Shows a notice over the foot of the window. One with a warning stays until it is closed."""

    def __init__(
        self, window: QWidget, print_again: Callable[[], None], complete: Callable[[], None]
    ) -> None:
        super().__init__(window)
        self._window = window
        self._headline, self._remarks = label(role="heading", wrap=True), label(wrap=True)
        self.again_button = button(tr("It did not come out, print again"), print_again)
        self.complete_button = button(tr("Reprint what is incomplete"), complete)
        self.close_button = button(tr("Close"), self.hide)
        buttons = row(self.complete_button, self.again_button, STRETCH, self.close_button)
        content = column(self._headline, self._remarks, buttons, margin=12)
        content.setSpacing(10)
        self._tinted = panel(content)
        self.setLayout(column(self._tinted, margin=1))
        set_role(self, "card")
        self._hide_timer = QTimer(self, singleShot=True, interval=_SHOWN_MILLISECONDS)
        self._hide_timer.timeout.connect(self.hide)
        window.installEventFilter(self)
        self.hide()

    def text(self) -> str:
        return f"{self._headline.text()}\n{self._remarks.text()}".strip()

    def present(self, notice: PrintNotice) -> None:
        self._headline.setText(notice.headline)
        self._remarks.setText("\n".join(notice.remarks))
        self._remarks.setVisible(bool(notice.remarks))
        self.again_button.setVisible(bool(notice.sent))
        self.complete_button.setVisible(bool(notice.incomplete))
        set_role(self._tinted, "warning" if notice.remarks else "info")
        if notice.remarks:
            self._hide_timer.stop()
        else:
            self._hide_timer.start()
        self.show()
        self.raise_()
        self._place()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Resize:
            self._place()
        return False

    def _place(self) -> None:
        room = self._window.size()
        width = min(max(self.minimumSizeHint().width(), _LEAST_WIDTH), room.width())
        height = self.heightForWidth(width)
        self.setGeometry(
            (room.width() - width) // 2, room.height() - height - _MARGIN, width, height
        )
