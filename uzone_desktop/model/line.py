"""The lines of an order, and what identifies them."""

import hashlib
from collections.abc import Container
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import count
from typing import NamedTuple

from uzone_desktop.faults import Refusal
from uzone_desktop.model.faults import ModelCause
from uzone_desktop.model.quantities import Quantity, checked_quantity
from uzone_desktop.model.weights import checked_unit_weight

Details = tuple[tuple[str, str], ...]  # further columns for the sheet: heading and text


class Goods(NamedTuple):
    """What may be added up: equal goods can stand in for each other in a kit."""

    item: str
    lot: str = ""
    unit: str = ""


@dataclass(frozen=True)
class OrderLine:
    item: str
    quantity: Quantity
    unit_weight: Decimal | None  # None: not known, so counted as zero and warned of
    stillage: int | None  # None: the item is not placed, so the order cannot be planned
    description: str = ""
    unit: str = ""  # blank for pieces
    lot: str = ""  # or serial number
    note: str = ""
    details: Details = ()
    location: str = ""  # as the pick list or the supervisor named it, which is binding
    alternatives: tuple[int, ...] = ()  # the item's other stillages, where no location is named
    id: str = field(default="", compare=False)  # unique in its order, which supplies a missing one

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
        return Goods(self.item, self.lot, self.unit)

    @property
    def stillages(self) -> tuple[int, ...]:
        """All that it may be picked from."""
        return self.alternatives if self.stillage is None else (self.stillage, *self.alternatives)


@dataclass(frozen=True)
class UnresolvedLine:
    """A row of a pick list kept as text: until someone mends it, or because it is for elsewhere."""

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


Line = OrderLine | UnresolvedLine


def line_id(*words: str, taken: Container[str] = ()) -> str:
    """The same for the same words, whatever their case and spaces. Repeats are counted on."""
    text = "\t".join("".join(word.casefold().split()) for word in words)
    stem = hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:10]
    if stem not in taken:
        return stem
    return next(name for repeat in count(2) if (name := f"{stem}-{repeat}") not in taken)
