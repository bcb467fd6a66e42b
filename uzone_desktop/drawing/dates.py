"""Formats dates for the current language."""

from datetime import datetime

from PySide6.QtCore import QDateTime, QLocale, Qt

from uzone_desktop.language.translation import current_language, trc


def date_and_time(when: datetime) -> str:
    """Return a text such as "2 Mar 2026, 06:05"."""
    pattern = trc("date and time, in Qt's notation", "d MMM yyyy, HH:mm")
    moment = QDateTime.fromString(when.isoformat(), Qt.DateFormat.ISODate)
    return QLocale(current_language()).toString(moment, pattern)
