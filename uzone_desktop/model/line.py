"""The lines of an order, and what identifies them."""

import hashlib
from collections.abc import Container
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from itertools import count
from operator import attrgetter
from typing import NamedTuple

from uzone_desktop.faults import Refusal
from uzone_desktop.model.faults import ModelCause
from uzone_desktop.model.line_fields import Details as Details
from uzone_desktop.model.quantities import Quantity, checked_quantity
from uzone_desktop.model.weights import checked_unit_weight


class Goods(NamedTuple):
    """What a line asks for. Only quantities of equal goods may be added up."""

    item: str
    lot: str = ""
    unit: str = ""
    variant: str = ""


_goods_attributes = attrgetter(*Goods._fields)


def goods_of(line: object) -> Goods:
    """Return the goods of a line, or of anything else that has the attributes of `Goods`."""
    return Goods._make(_goods_attributes(line))


@dataclass(frozen=True)
class OrderLine:
    """One item of an order, with its quantity and the stillage that it is picked from.

    Attributes:
        item: The item's code.
        quantity: How much to pick, in `unit`.
        unit_weight: Kilograms for one unit. None is an unknown weight, which counts as zero.
        stillage: None if the item is in no stillage, so that the order cannot be planned.
        description: The item in words.
        unit: Blank for pieces.
        lot: The production batch or serial number that must be picked.
        note: A remark for the picker.
        details: Further columns of the pick list to print, each as (heading, text).
        location: The location that the pick list or the supervisor named, if any.
        alternatives: The item's other stillages, if no location was named.
        id: Unique within the order. `Order` gives one to a line that has none.
        variant: What else tells the goods apart, with its heading, such as "Size: 38".
        due: The line's own due time, if that is later than its order's.

    Raises:
        Refusal: The item is blank, or the quantity or the weight is out of range.
    """

    item: str
    quantity: Quantity
    unit_weight: Decimal | None
    stillage: int | None
    description: str = ""
    unit: str = ""
    lot: str = ""
    note: str = ""
    details: Details = ()
    location: str = ""
    alternatives: tuple[int, ...] = ()
    id: str = field(default="", compare=False)
    variant: str = ""
    due: datetime | None = None

    def __post_init__(self) -> None:
        if not self.item.strip():
            raise Refusal(ModelCause.NO_ITEM_CODE)
        object.__setattr__(self, "quantity", checked_quantity(self.quantity, self.item))
        object.__setattr__(self, "unit_weight", checked_unit_weight(self.unit_weight, self.item))

    @property
    def weight(self) -> Decimal:
        return self.quantity * (self.unit_weight or Decimal(0))

    @property
    def goods(self) -> Goods:
        return goods_of(self)

    @property
    def stillages(self) -> tuple[int, ...]:
        """Every stillage that the line may be picked from."""
        return self.alternatives if self.stillage is None else (self.stillage, *self.alternatives)


@dataclass(frozen=True)
class UnresolvedLine:
    """A row of a pick list that is kept as text, because it has an error or is for another area."""

    row: int
    item: str = ""
    location: str = ""
    quantity: str = ""
    unit_weight: str = ""
    description: str = ""
    unit: str = ""
    lot: str = ""
    note: str = ""
    details: Details = ()
    id: str = field(default="", compare=False)
    variant: str = ""
    due: datetime | None = None
    unknown_status: str = ""  # the word that holds the row, if that is the reason


Line = OrderLine | UnresolvedLine


def line_id(*words: str, taken: Container[str] = ()) -> str:
    """Return an id that depends only on these words, whatever their case and spaces.

    If that id is `taken`, the first free one of "id-2", "id-3" and so on is returned.
    """
    text = "\t".join("".join(word.casefold().split()) for word in words)
    stem = hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:10]
    if stem not in taken:
        return stem
    return next(name for repeat in count(2) if (name := f"{stem}-{repeat}") not in taken)
