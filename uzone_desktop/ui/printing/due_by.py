"""The dialog that asks up to which due time to print."""

from datetime import datetime, timedelta

from PySide6.QtWidgets import QWidget

from uzone_desktop.day.due_parts import PrintLimits, has_due_lines
from uzone_desktop.language.translation import tr, trn
from uzone_desktop.model import Project
from uzone_desktop.ui.widgets.controls import form, label
from uzone_desktop.ui.widgets.date_time_box import DateTimeBox
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog

_SHIFT = timedelta(hours=8)


class DueByDialog(ConfirmDialog):
    def __init__(self, project: Project, parent: QWidget | None) -> None:
        super().__init__(parent, tr("Print what is due"), tr("Continue"))
        self._project = project
        self.when = DateTimeBox((datetime.now() + _SHIFT).replace(minute=0))
        self.count = label(role="heading")
        advice = tr("What is due later waits. Orders without a due time are printed.")
        self.lay_out(form((tr("Due by"), self.when)), self.count, label(advice, "muted", wrap=True))
        self.setMinimumWidth(400)
        self.when.dateTimeChanged.connect(self._count_orders)
        self._count_orders()

    @property
    def due_by(self) -> datetime:
        return self.when.moment + timedelta(minutes=1, microseconds=-1)  # so 23:59 is the whole day

    def _count_orders(self) -> None:
        limits = PrintLimits(self.due_by)
        count = sum(has_due_lines(order, limits) for order in self._project.orders)
        self.count.setText(trn("{count} order", "{count} orders", count))
        self.confirm_button.setEnabled(bool(count))
