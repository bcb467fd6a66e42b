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
    revision: int = 0  # the order's last sheet when this was recorded


@dataclass(frozen=True)
class PickedMark:
    """When an order was last marked as picked, and the last sheet that this covered."""

    picked: datetime | None = None
    revision: int = 0


@dataclass(frozen=True)
class Outcome:
    """What has been recorded about an order since it was printed."""

    picked: datetime | None = None
    revision: int = 0  # the last sheet that `picked` covers
    without_sheet: tuple[OrderLine, ...] = ()  # picked from the screen
    shortfalls: tuple[Shortfall, ...] = ()
    cancelled: datetime | None = None  # by the supervisor; the ERP cancels by wanting nothing
    closed: datetime | None = None
    before_closing: PickedMark | None = None  # if it was only the closing that marked it as picked
    accepted_changes: tuple[str, ...] = ()  # keys of `SheetChange`s that the supervisor has seen

    @property
    def has_written_off(self) -> bool:
        """Whether the order goes without some pieces that were missing."""
        return any(each.remedy is Remedy.WRITTEN_OFF for each in self.shortfalls)
