"""An order as the ERP last gave it. Corrections made here never change this."""

from dataclasses import dataclass
from datetime import date, datetime

from uzone_desktop.model.line import Goods, goods_of
from uzone_desktop.model.quantities import Quantity


@dataclass(frozen=True)
class DemandRow:
    """One line of an order as the ERP states it: how much is open, and how much is done."""

    id: str  # the same as that of the line made from it
    item: str
    open: Quantity | None  # still to be picked; None if the file's number cannot be read
    done: Quantity | None = 0  # shown as picked; None if the file gives only what remains
    lot: str = ""
    unit: str = ""
    words: str = ""  # all else that the row states, such as a weight or a note: only compared
    credited: Quantity = 0  # the part of what is done that was picked from our sheets
    cancelled: bool = False  # by its status, so even an export of open lines does not mean picked
    variant: str = ""

    @property
    def goods(self) -> Goods:
        return goods_of(self)

    @property
    def wanted(self) -> Quantity | None:
        """The quantity that the order's sheets must add up to, or None if it cannot be read."""
        return None if self.open is None else self.open + self.credited


@dataclass(frozen=True)
class Demand:
    """What the ERP last said about an order, and what is needed to recognise it again."""

    rows: tuple[DemandRow, ...] = ()
    due: datetime | None = None
    destination: str = ""
    versions: tuple[str, ...] = ()  # a digest of each version imported, the latest last
    days: tuple[date, ...] = ()  # every day on which its open rows have been due
    name: str = ""  # the ERP's name for it, if the order was renamed to make room
    vanished: bool = False  # it has left an export of open lines, so it has been picked
