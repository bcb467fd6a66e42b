"""Writes dates and times as users read them."""

import re
from datetime import date, datetime
from functools import partial

from uzone_desktop.language.translation import trc
from uzone_desktop.model.due import has_clock_time

_NEAR_DAYS = 3  # within which a weekday is plain, past or coming


def format_date(day: date) -> str:
    return trc("a date", "{day} {month} {year}", **_date_parts(day))


def format_clock_time(when: datetime) -> str:
    return f"{when:%H:%M}"


def format_date_time(due: datetime) -> str:
    """Return a text such as "2 Mar 2026, 14:45", or the day alone where the ERP gave no time."""
    day = format_date(due.date())
    return f"{day}, {format_clock_time(due)}" if has_clock_time(due) else day


def format_short_time(when: datetime, today: date) -> str:
    """Return "14:45" for today, "Tue 14:45" for a day near it, and else "2 Mar"."""
    days_off = abs((when.date() - today).days)
    if not has_clock_time(when) or days_off > _NEAR_DAYS:
        return format_day_and_month(when)
    weekday = trc("the seven weekdays, short", "Mon Tue Wed Thu Fri Sat Sun").split()[
        when.weekday()
    ]
    return f"{weekday} {format_clock_time(when)}" if days_off else format_clock_time(when)


def dates_to_iso(search: str) -> str:
    """Turn each day in a search, such as "2 Mar", into the part of 2026-03-02 that it means."""
    for number, month in enumerate(_months(), 1):
        shown = rf"\b(\d\d?)\.? +{re.escape(month.rstrip('.'))}\b\.?(?: +(\d{{4}}))?"
        search = re.sub(shown, partial(_plain_day, number), search, flags=re.IGNORECASE)
    return search


def format_day_and_month(day: date) -> str:
    return trc("a date without its year", "{day} {month}", **_date_parts(day))


def _plain_day(month: int, shown: re.Match[str]) -> str:
    return f"{shown[2] or ''}-{month:02}-{shown[1].zfill(2)}"


def _months() -> list[str]:
    return trc(
        "the twelve months, short", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
    ).split()


def _date_parts(day: date) -> dict[str, object]:
    return {"day": day.day, "month": _months()[day.month - 1], "year": day.year}
