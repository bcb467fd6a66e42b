"""Due times. A date without a time is kept as the last moment of that day.

So due times compare as they are, and 00:00 is the midnight with which a day begins.
"""

from datetime import date, datetime, time


def end_of_day(day: date) -> datetime:
    """Return the due time that stands for a date without a time."""
    return datetime.combine(day, time.max)


def has_clock_time(due: datetime) -> bool:
    """Return whether a time of day was stated, and not only a date."""
    return due.time() != time.max


def public_due(due: datetime) -> datetime:
    """Return a due time as JSON and exports show it, where a date without a time has 00:00."""
    return due if has_clock_time(due) else datetime.combine(due, time.min)
