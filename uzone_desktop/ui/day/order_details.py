"""The dialog that corrects an order's due time and destination."""

from datetime import datetime

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from uzone_desktop.language.translation import tr
from uzone_desktop.model import Order
from uzone_desktop.ui.widgets.controls import form, label
from uzone_desktop.ui.widgets.date_time_box import DateTimeBox
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog


class OrderDetailsDialog(ConfirmDialog):
    def __init__(self, order: Order, parent: QWidget | None) -> None:
        super().__init__(parent, tr("Due time and destination"), tr("Apply"))
        due = order.due or datetime.now().replace(minute=0, second=0, microsecond=0)
        self.has_due = QCheckBox(tr("It has a due time"))
        self.has_due.setChecked(order.due is not None)
        self._first_due = due
        self.when = DateTimeBox(due)
        self.when.setEnabled(order.due is not None)
        self.has_due.toggled.connect(self.when.setEnabled)
        self.destination = QLineEdit(order.destination)
        fields = form(self.has_due, (tr("Due"), self.when), (tr("Destination"), self.destination))
        self.lay_out(label(order.name, "heading", wrap=True), fields)
        self.setMinimumWidth(380)

    @property
    def due(self) -> datetime | None:
        if not self.has_due.isChecked():
            return None
        # A date without a time is shown as 23:59, and stays what it is unless it is changed.
        is_unchanged = self.when.moment == self._first_due.replace(second=0, microsecond=0)
        return self._first_due if is_unchanged else self.when.moment
