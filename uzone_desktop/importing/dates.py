"""Parses due dates and times as exports write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.table import StoredNumber
from uzone_desktop.importing.vocabulary import vocabulary, word_key
from uzone_desktop.model import Refusal
from uzone_desktop.model.due import end_of_day

_TIME = re.compile(
    r"(?<![\d:])(?P<hour>\d{1,2})[:h](?P<minute>\d\d)(?::\d\d(?:[.,]\d+)?)?\s*"
    r"(?:(?P<half>[ap])\.?m\b\.?|uhr\b|h\b)?"
    r"(?:\s*\(?(?P<utc>utc|gmt|z\b)\)?)?"
    # Without seconds or "UTC" before it, the end of 14:00-15:00 would pass for an offset.
    r"(?:(?:(?<=:\d\d:\d\d)|(?<=[.,]\d{3})|(?<=\d{6})|(?<=[ct])|(?= ?\+)) ?"
    r"(?P<sign>[-+])(?P<hours>\d\d?):?(?P<minutes>\d\d)?$)?",
    re.IGNORECASE,
)
_ISO_WITH_OFFSET = re.compile(r"(\d{4}-\d\d-\d\d[T ][\d:.]+) ?([-+]\d\d:?\d\d)")
_YEAR_FIRST = re.compile(r"(\d{4})([-/.]?)(\d{1,2})\2(\d{1,2})T?")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)")
_DATE_THEN_TEXT = re.compile(r"(\d{1,4}([-/.])\d{1,2}\2\d{2,4})[T, ]+(.+)")
_SERIAL = re.compile(r"[4-6]\d{4}(\.\d+)?")  # a spreadsheet's count of days
_COMPACT_TIME = re.compile(r"(\d\d?)\.?(\d\d)(?:\.?\d\d)?( ?[^\W\d].*)?")
_WHOLE_HOUR = re.compile(r"(\d\d?) ?([ap]\.?m\.?|uhr|h)", re.IGNORECASE)
# A spreadsheet keeps a bare time as a moment of its first day, and some programs write that day.
_FIRST_DAY = re.compile(
    r"(?:1899|190[04])[-/.]\d\d?[-/.]\d\d?T?|\d\d?[-/.]\d\d?[-/.](?:1899|190[04])"
)
_SECOND_DAY = re.compile(r"1900-01-01T?|0?1[./]0?1[./]1900")  # which begins at 24:00
_FIRST_SERIAL_DAY = date(1899, 12, 30)
_YEARS = range(1990, 2200)
_DAY = timedelta(days=1)
_MINUTES_A_DAY = 24 * 60
_LOOK_BACK = timedelta(hours=4)


class DateOrder(StrEnum):
    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"


class WrittenDue(NamedTuple):
    """A due time as a file writes it: a date, a time of day, or both."""

    day: date | None = None
    clock: timedelta | None = None  # since midnight, so that 24:00 is a whole day
    utc_offset: timedelta | None = None  # None: the time is local
    bad_time: str = ""  # what stands in place of the time, if that cannot be read

    def moment(self, now: datetime) -> datetime | None:
        """Return the local due time, or None if neither a date nor a time is known.

        A time without a date is the one from 4 hours before `now` to 20 hours after it.
        At 23:00, 06:00 is tomorrow morning, and 21:00 was two hours ago.
        """
        if self.clock is None:
            return end_of_day(self.day) if self.day else None
        moment = datetime.combine(self.day or now.date(), time()) + self.clock
        if self.utc_offset is not None:
            stated = moment.replace(tzinfo=timezone(self.utc_offset))
            moment = stated.astimezone().replace(tzinfo=None)
        if self.day:
            return moment
        earliest = now - _LOOK_BACK
        return earliest + (moment - earliest) % _DAY


def parse_due(text: str, order: DateOrder | None) -> WrittenDue:
    """Read a date, a time or both. `order` decides dates such as 03/04/2026.

    Raises:
        Refusal: The text is neither, or its day and month cannot be told apart.
    """
    readings = _readings(text)
    if not readings:
        raise Refusal(ImportCause.NOT_A_DATE, text=text)
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if order is None:
        raise Refusal(ImportCause.AMBIGUOUS_DATES, text=text)
    return readings[order]


def parse_time(text: str) -> WrittenDue:
    """Read a cell from a column of times, where 1445 and "2 pm" are times too."""
    written = text
    if isinstance(text, StoredNumber) and text.startswith("0."):  # a fraction of a day
        return WrittenDue(clock=timedelta(minutes=round(float(text) * _MINUTES_A_DAY)))
    if compact := _COMPACT_TIME.fullmatch(text):
        written = f"{compact[1]}:{compact[2]}{compact[3] or ''}"
    elif hour := _WHOLE_HOUR.fullmatch(text):
        written = f"{hour[1]}:00 {hour[2]}"
    readings = set(_readings(written).values())
    due = next(iter(readings), WrittenDue())
    if due.clock is None:
        return WrittenDue(bad_time=text)
    return due if len(readings) == 1 else due._replace(day=None)


def is_date(text: str) -> bool:
    return bool(_readings(text))


def is_ambiguous(text: str) -> bool:
    return len(set(_readings(text).values())) > 1


def detect_date_order(texts: Iterable[str]) -> DateOrder | None:
    """Return the one order that dates such as 25/03/2026 prove, if they agree."""
    proven = {
        order for text in set(texts) if len(readings := _readings(text)) == 1 for order in readings
    }
    return proven.pop() if len(proven) == 1 else None


@lru_cache(maxsize=4096)
def _readings(text: str) -> dict[DateOrder, WrittenDue]:
    """Return what the text means under each date order that fits it."""
    readings: dict[DateOrder, WrittenDue] = {}
    for order in DateOrder:
        with suppress(ValueError, OverflowError):
            readings[order] = _read_due(text, order)
    return readings


def _read_due(text: str, order: DateOrder) -> WrittenDue:
    if serial := _SERIAL.fullmatch(text):
        days, minutes = divmod(round(float(text) * _MINUTES_A_DAY), _MINUTES_A_DAY)
        clock = timedelta(minutes=minutes) if (serial[1] or "").strip(".0") else None
        return WrittenDue(_FIRST_SERIAL_DAY + timedelta(days=days), clock)
    if iso := _ISO_WITH_OFFSET.fullmatch(text):
        text = f"{iso[1]} UTC{iso[2]}"
    try:
        return _read_date_and_time(text, order)
    except ValueError:
        # Keep the date even if the time cannot be read.
        if not (parts := _DATE_THEN_TEXT.fullmatch(text)):
            raise
        return parse_time(parts[3])._replace(day=_parse_day(parts[1], order))


def _read_date_and_time(text: str, order: DateOrder) -> WrittenDue:
    written = _TIME.search(text)
    if written is None:
        return WrittenDue(_parse_day(text, order))
    rest = text.replace(written[0], "").strip(" ,")
    day = _parse_day(rest, order) if rest and not _FIRST_DAY.fullmatch(rest) else None
    hour, minute = int(written["hour"]), int(written["minute"])
    if written["half"] and hour <= 12:
        hour = hour % 12 + 12 * (written["half"].lower() == "p")
    if _SECOND_DAY.fullmatch(rest) and hour == minute == 0:
        hour = 24
    clock, offset = timedelta(hours=hour, minutes=minute), _utc_offset(written)
    if minute < 60 and clock <= _DAY and abs(offset or timedelta()) < _DAY:
        return WrittenDue(day, clock, offset)
    if day is None:
        raise ValueError(text)
    return WrittenDue(day, bad_time=written[0].strip())


def _utc_offset(written: re.Match[str]) -> timedelta | None:
    if not (written["utc"] or written["sign"]):
        return None
    offset = timedelta(hours=int(written["hours"] or 0), minutes=int(written["minutes"] or 0))
    return -offset if written["sign"] == "-" else offset


def _parse_day(text: str, order: DateOrder) -> date:
    if parts := _YEAR_FIRST.fullmatch(text):
        year, month, day = parts[1], parts[3], parts[4]
    elif parts := _YEAR_LAST.fullmatch(re.sub(r"^[^\W\d]{2,10}[.,]* ", "", text)):  # a weekday
        # Nobody writes the month first with dots.
        day_first = order is DateOrder.DAY_FIRST or parts[2] == "."
        year, (day, month) = parts[4], parts.group(1, 3) if day_first else parts.group(3, 1)
    else:
        names = (vocabulary().months.get(word_key(word)) for word in re.findall(r"[^\W\d]+", text))
        *_, month = (str(number) for number in names if number)
        day, year = re.findall(r"\d+", text)
    full_year = int(year) + 2000 * (len(year) == 2)
    if full_year not in _YEARS:
        raise ValueError(text)
    return date(full_year, int(month), int(day))
