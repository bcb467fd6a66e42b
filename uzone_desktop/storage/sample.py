"""The sample project, whose day is always under way when it is opened."""

import re
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from uzone_desktop.model import Order, Project
from uzone_desktop.paths import RESOURCES
from uzone_desktop.storage.project_file import PROJECT_FORMAT, project_from_bytes

SAMPLE_PATH = RESOURCES / "sample.uzone"
_NEXT_PICK_LIST = RESOURCES / "sample_next_export.csv"
_SHOWN_AT = datetime(2026, 3, 6, 10)  # the moment that both files show
_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d")


class SampleProject(NamedTuple):
    """The sample project, and a pick list to try an import with."""

    project: Project
    next_export: str  # the pick list that its ERP sends next


def load_sample(now: datetime) -> SampleProject:
    """Return the sample with all its times moved by the same amount, so that its shift is now."""
    shift = now.replace(minute=now.minute // 15 * 15, second=0, microsecond=0) - _SHOWN_AT

    def move_times(text: str) -> str:
        return _TIME.sub(lambda time: (datetime.fromisoformat(time[0]) + shift).isoformat(), text)

    # Upgraded first, or a time that is moved to 00:00 could be taken for a date without a time.
    stored = PROJECT_FORMAT.from_bytes(SAMPLE_PATH.read_bytes())
    upgraded = PROJECT_FORMAT.to_bytes(stored, compact=True).decode()
    project = project_from_bytes(move_times(upgraded).encode())
    orders, closed = (
        tuple(map(_with_moved_due_day, each)) for each in (project.orders, project.closed)
    )
    pick_list = move_times(_NEXT_PICK_LIST.read_text(encoding="utf-8"))
    return SampleProject(replace(project, orders=orders, closed=closed), pick_list)


def _with_moved_due_day(order: Order) -> Order:
    assert order.demand and order.due
    return replace(order, demand=replace(order.demand, days=(order.due.date(),)))
