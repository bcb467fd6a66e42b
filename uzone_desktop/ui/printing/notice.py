"""What went to the printer, with a way to send it again: nobody tells us if it came out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QFrame, QWidget

from uzone_desktop.faults import describe
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.printing.print_run import PrintResult
from uzone_desktop.ui.printing.printout import short_order_list
from uzone_desktop.ui.widgets.controls import STRETCH, button, column, label, panel, row, set_role

_SHOWN_MILLISECONDS = 5 * 60_000  # time to walk to the printer and back
_LEAST_WIDTH = 520
_MARGIN = 14


@dataclass(frozen=True)
class PrintNotice:
    headline: str
    remarks: tuple[str, ...] = ()
    sent: tuple[Sheet, ...] = ()
    incomplete: tuple[Sheet, ...] = ()

    @classmethod
    def of_run(cls, run: PrintResult, sheets: Sequence[Sheet], printer: str) -> "PrintNotice":
        """`sheets` has one for each section of the booklet, or none."""
        headline = (
            trn(
                "Sent {count} page to “{printer}”.",
                "Sent {count} pages to “{printer}”.",
                run.pages,
                printer=printer,
            )
            if printer
            else trn(
                "Printed {count} page to a file.", "Printed {count} pages to a file.", run.pages
            )
        )
        sent, incomplete = (
            tuple(sheets[index] for index in indices) if sheets else ()
            for indices in (run.sent, run.incomplete)
        )
        remarks = [describe(run.trouble)] if run.trouble else []
        if run.cancelled:
            remarks.append(tr("Cancelled. Pages already sent will still come out."))
        if unsent := len(sheets) - len(sent):
            remarks.append(
                trn("{count} sheet was not sent.", "{count} sheets were not sent.", unsent)
            )
        if incomplete:
            orders = short_order_list(sheet.order for sheet in incomplete)
            remarks.append(tr("Sent with pages missing: {orders}", orders=orders))
        return cls(headline, tuple(remarks), sent, incomplete)


class PrintNoticeCard(QFrame):
    """Lies over the foot of the window without taking the focus. One with a remark stays."""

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
        self._fading = QTimer(self, singleShot=True, interval=_SHOWN_MILLISECONDS)
        self._fading.timeout.connect(self.hide)
        window.installEventFilter(self)
        self.hide()

    def text(self) -> str:
        return f"{self._headline.text()}\n{self._remarks.text()}".strip()

    def present(self, receipt: PrintNotice) -> None:
        self._headline.setText(receipt.headline)
        self._remarks.setText("\n".join(receipt.remarks))
        self._remarks.setVisible(bool(receipt.remarks))
        self.again_button.setVisible(bool(receipt.sent))
        self.complete_button.setVisible(bool(receipt.incomplete))
        set_role(self._tinted, "warning" if receipt.remarks else "info")
        if receipt.remarks:
            self._fading.stop()
        else:
            self._fading.start()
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
