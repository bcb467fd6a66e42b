"""The sample project, whose day is always under way when it is opened."""

import re
from datetime import datetime

from uzone_desktop.files.project_file import project_from_bytes
from uzone_desktop.model import Project
from uzone_desktop.paths import RESOURCES

SAMPLE = RESOURCES / "sample.uzone"
SAMPLE_PICK_LIST = RESOURCES / "sample_pick_list.csv"
SAMPLE_TIME = datetime(2026, 3, 6, 10)  # the moment that the file shows
_TIME = re.compile(rb"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d")


def sample_project(now: datetime) -> Project:
    """With every time moved on alike, to the last quarter of an hour."""
    lapse = now.replace(minute=now.minute // 15 * 15, second=0, microsecond=0) - SAMPLE_TIME

    def moved(time: re.Match[bytes]) -> bytes:
        return (datetime.fromisoformat(time[0].decode()) + lapse).isoformat().encode()

    return project_from_bytes(_TIME.sub(moved, SAMPLE.read_bytes()))
