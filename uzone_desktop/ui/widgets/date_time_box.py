"""A field for a date with a time of day."""

from datetime import datetime
from typing import cast

from PySide6.QtCore import QDateTime, Qt
from PySide6.QtWidgets import QDateTimeEdit

from uzone_desktop.language.translation import trc


class DateTimeBox(QDateTimeEdit):
    def __init__(self, moment: datetime) -> None:
        text = moment.isoformat(timespec="minutes")
        super().__init__(QDateTime.fromString(text, Qt.DateFormat.ISODate))
        self.setDisplayFormat(trc("date and time, in Qt's notation", "d MMM yyyy, HH:mm"))
        self.setCalendarPopup(True)

    @property
    def moment(self) -> datetime:
        return cast(datetime, self.dateTime().toPython())
