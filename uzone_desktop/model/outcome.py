"""The marks on an order: picked, picked short, cancelled and closed."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from uzone_desktop.model.line import OrderLine


class Remedy(StrEnum):
    """What the supervisor decided to do about missing pieces."""

    UNDECIDED = "undecided"
    FOLLOW_UP = "follow-up"
    WRITTEN_OFF = "written off"


@dataclass(frozen=True)
class Shortfall:
    """Pieces that a sheet asked for and the picker did not find."""

    line: OrderLine  # with the quantity that was missing
    remedy: Remedy = Remedy.UNDECIDED


@dataclass(frozen=True)
class Outcome:
    """What has been recorded about an order since it was printed."""

    picked: datetime | None = None
    revision: int = 0  # the last sheet that `picked` covers
    without_sheet: tuple[OrderLine, ...] = ()  # picked from the screen
    shortfalls: tuple[Shortfall, ...] = ()
    cancelled: datetime | None = None  # by the supervisor; the ERP cancels by wanting nothing
    closed: datetime | None = None
