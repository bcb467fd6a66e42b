"""The dialog that corrects an order's due time and destination."""

from datetime import datetime
from typing import cast

from PySide6.QtCore import QDateTime, Qt
from PySide6.QtWidgets import QCheckBox, QDateTimeEdit, QLineEdit, QWidget

from uzone_desktop.language.translation import tr, trc
from uzone_desktop.model import Order
from uzone_desktop.ui.widgets.controls import form, label
from uzone_desktop.ui.widgets.dialogs import ConfirmDialog


class OrderDetailsDialog(ConfirmDialog):
    def __init__(self, order: Order, parent: QWidget | None) -> None:
        super().__init__(parent, tr("Due time and destination"), tr("Apply"))
        due = order.due or datetime.now().replace(minute=0, second=0, microsecond=0)
        self.has_due = QCheckBox(tr("It has a due time"))
        self.has_due.setChecked(order.due is not None)
        self.when = QDateTimeEdit(QDateTime.fromString(due.isoformat(), Qt.DateFormat.ISODate))
        self.when.setDisplayFormat(trc("date and time, in Qt's notation", "d MMM yyyy, HH:mm"))
        self.when.setCalendarPopup(True)
        self.when.setEnabled(order.due is not None)
        self.has_due.toggled.connect(self.when.setEnabled)
        self.destination = QLineEdit(order.destination)
        fields = form(self.has_due, (tr("Due"), self.when), (tr("Destination"), self.destination))
        self.lay_out(label(order.name, "heading", wrap=True), fields)
        self.setMinimumWidth(380)

    @property
    def due(self) -> datetime | None:
        return cast(datetime, self.when.dateTime().toPython()) if self.has_due.isChecked() else None
