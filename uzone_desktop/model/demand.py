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
    # Printed pieces that the ERP no longer asks for and has not counted as done. They stay wanted,
    # so that nothing is put back, until the supervisor has said what became of them.
    disputed: Quantity = 0
    is_remainder: bool = False  # we have it as picked, and the ERP states a new open amount

    @property
    def goods(self) -> Goods:
        return goods_of(self)

    @property
    def wanted(self) -> Quantity | None:
        """The quantity that the order's sheets must add up to, or None if it cannot be read."""
        return None if self.open is None else self.open + self.credited + self.disputed


@dataclass(frozen=True)
class Demand:
    """What the ERP last said about an order, and what is needed to recognise it again."""

    rows: tuple[DemandRow, ...] = ()
    due: datetime | None = None
    destination: str = ""
    versions: tuple[str, ...] = ()  # a digest of each version imported, the latest last
    days: tuple[date, ...] = ()  # every day on which its open rows have been due
    name: str = ""  # the ERP's name for it, if the order was renamed to make room
    vanished: bool = False  # it has left a pick list of open lines
    dues: tuple[datetime, ...] = ()  # every time at which its open rows have been due
    source: str = ""  # the key of the source that last listed it
    is_unlisted: bool = False  # a later pick list lacks it, and nobody has said why
    run: str = ""  # added to the barcode, to tell a standing order from its earlier runs

    @property
    def has_open_question(self) -> bool:
        """Whether the ERP and our records disagree, so that nothing may be printed or closed."""
        return any(row.disputed or row.is_remainder for row in self.rows)
