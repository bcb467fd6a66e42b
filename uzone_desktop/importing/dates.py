"""Due dates and times as exports write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from enum import StrEnum
from functools import lru_cache

from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.vocabulary import vocabulary, word_key
from uzone_desktop.model import Refusal

_TIME = re.compile(
    r"(?<![\d:])(\d{1,2})[:h](\d\d)(?::\d\d(?:[.,]\d+)?)?\s*(?:([ap])\.?m\b\.?|uhr\b|h\b)?",
    re.IGNORECASE,
)
_WITH_ZONE = re.compile(r"(\d{4}-\d\d-\d\d[T ][\d:.]+) ?(Z|[-+]\d\d:?\d\d)")
_YEAR_FIRST = re.compile(r"(\d{4})([-/.]?)(\d{1,2})\2(\d{1,2})T?")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)")
_SERIAL = re.compile(r"[4-6]\d{4}(?:\.\d+)?")  # a spreadsheet's count of days
_COMPACT_TIME = re.compile(r"(\d\d?)\.?(\d\d)(?:\d\d)?")
_FIRST_SERIAL_DAY = datetime(1899, 12, 30)
_YEARS = range(1990, 2200)
_MINUTES_A_DAY = 24 * 60


class DateOrder(StrEnum):
    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"


def parse_due(text: str, order: DateOrder | None) -> datetime | time:
    """A day without a time is its midnight. `order` settles the likes of 03/04/2026."""
    readings = _readings(text)
    if not readings:
        raise Refusal(ImportCause.NOT_A_DATE, text=text)
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if order is None:
        raise Refusal(ImportCause.AMBIGUOUS_DATES, text=text)
    return readings[order]


def parse_time(text: str) -> time:
    """From a column of its own, where 1445 is a time too."""
    compact = _COMPACT_TIME.fullmatch(text)
    try:
        moment = parse_due(f"{compact[1]}:{compact[2]}" if compact else text, DateOrder.DAY_FIRST)
    except Refusal:
        raise Refusal(ImportCause.NOT_A_DATE, text=text) from None
    return moment.time() if isinstance(moment, datetime) else moment


def is_date(text: str) -> bool:
    return bool(_readings(text))


def is_ambiguous(text: str) -> bool:
    return len(set(_readings(text).values())) > 1


def detect_date_order(texts: Iterable[str]) -> DateOrder | None:
    """The one order that dates such as 25/03/2026 prove, if they agree."""
    proven = {
        order for text in set(texts) if len(readings := _readings(text)) == 1 for order in readings
    }
    return proven.pop() if len(proven) == 1 else None


@lru_cache(maxsize=4096)
def _readings(text: str) -> dict[DateOrder, datetime | time]:
    """Under each order that makes sense of it."""
    readings: dict[DateOrder, datetime | time] = {}
    for order in DateOrder:
        with suppress(ValueError, OverflowError, OSError):
            readings[order] = _moment(text, order)
    return readings


def _moment(text: str, order: DateOrder) -> datetime | time:
    if zoned := _WITH_ZONE.fullmatch(text):
        local = datetime.fromisoformat(zoned[1] + zoned[2]).astimezone()
        return local.replace(tzinfo=None, second=0, microsecond=0)
    if _SERIAL.fullmatch(text):
        return _FIRST_SERIAL_DAY + timedelta(minutes=round(float(text) * _MINUTES_A_DAY))
    clock = _TIME.search(text)
    if clock is None:
        return datetime.combine(_day(text, order), time())
    hour = int(clock[1])
    if clock[3]:
        hour = hour % 12 + 12 * (clock[3].lower() == "p")
    at, day = time(hour, int(clock[2])), text.replace(clock[0], "").strip(" ,")
    return datetime.combine(_day(day, order), at) if day else at


def _day(text: str, order: DateOrder) -> date:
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
