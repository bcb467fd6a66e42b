"""What became of an order on the floor."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from uzone_desktop.model.line import OrderLine


class Remedy(StrEnum):
    UNDECIDED = "undecided"
    FOLLOW_UP = "follow-up"
    WRITTEN_OFF = "written off"


@dataclass(frozen=True)
class Shortfall:
    line: OrderLine  # with the quantity that was missing
    remedy: Remedy = Remedy.UNDECIDED


@dataclass(frozen=True)
class Outcome:
    picked: datetime | None = None
    revision: int = 0  # the last sheet that `picked` covers
    without_sheet: tuple[OrderLine, ...] = ()  # picked from the screen
    shortfalls: tuple[Shortfall, ...] = ()
    cancelled: datetime | None = None  # by the supervisor; the ERP cancels by wanting nothing
    closed: datetime | None = None
