"""An order as the ERP last gave it. No edit here touches it, so corrections are what differs."""

from dataclasses import dataclass
from datetime import date, datetime

from uzone_desktop.model.line import Goods
from uzone_desktop.model.quantities import Quantity


@dataclass(frozen=True)
class DemandRow:
    """One line in the ERP's own terms."""

    id: str  # that of the line made from it: `line_id(item, location, lot, unit)`
    item: str
    open: Quantity | None  # still to be picked; None if the file's number cannot be read
    done: Quantity | None = 0  # shown as picked; None if the file gives only what remains
    lot: str = ""
    unit: str = ""
    words: str = ""  # all else that the row states, such as a weight or a note: only compared
    credited: Quantity = 0  # the part of what is done that was picked from our sheets
    cancelled: bool = False  # by its status, so even an export of open lines does not mean picked

    @property
    def goods(self) -> Goods:
        return Goods(self.item, self.lot, self.unit)

    @property
    def wanted(self) -> Quantity | None:
        """What the order's sheets must add up to."""
        return None if self.open is None else self.open + self.credited


@dataclass(frozen=True)
class Demand:
    rows: tuple[DemandRow, ...] = ()
    due: datetime | None = None
    destination: str = ""
    versions: tuple[str, ...] = ()  # a digest of each that has come in, to know a stale export by
    days: tuple[date, ...] = ()  # all that its open rows have ever been due on
    name: str = ""  # the ERP's, where the order has had to take another
    vanished: bool = False  # it has left an export of open lines, so it has been picked
