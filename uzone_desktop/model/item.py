"""A row of the zone's item table."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from uzone_desktop.faults import Refusal
from uzone_desktop.model.faults import ModelCause, require_within
from uzone_desktop.model.quantities import require_pack_size
from uzone_desktop.model.weights import checked_unit_weight
from uzone_desktop.model.zone import Zone

PICK_FREQUENCY_LIMITS = (0, 1_000_000_000)


@dataclass(frozen=True)
class Item:
    """A kind of part, with its code, its weight and the stillages that it stands in.

    Raises:
        Refusal: The code is blank, or the weight, a pack size or the frequency is out of range.
    """

    code: str
    description: str = ""
    unit_weight: Decimal | None = None  # None: not known
    stillage: int | None = None  # None: not placed
    pick_frequency: float | None = None  # picks in any one period; None: count them in the orders
    pinned: bool = False  # storage advice leaves it where it is
    unit: str = ""  # what its quantities and its unit weight count; blank for pieces
    packs: tuple[tuple[str, Decimal], ...] = ()  # other units, and how many of its own each holds
    other_stillages: tuple[int, ...] = ()  # where it stands as well

    def __post_init__(self) -> None:
        if not self.code.strip():
            raise Refusal(ModelCause.NO_ITEM_CODE)
        object.__setattr__(self, "unit_weight", checked_unit_weight(self.unit_weight, self.code))
        if self.other_stillages:
            first, *others = dict.fromkeys(self.stillages)
            object.__setattr__(self, "stillage", first)
            object.__setattr__(self, "other_stillages", tuple(others))
        for _, size in self.packs:
            require_pack_size(size, self.code)
        if self.pick_frequency is not None:
            require_within(
                self.pick_frequency,
                PICK_FREQUENCY_LIMITS,
                ModelCause.PICK_FREQUENCY,
                item=self.code,
            )

    @property
    def stillages(self) -> tuple[int, ...]:
        others = self.other_stillages
        return others if self.stillage is None else (self.stillage, *others)

    def placed_in(self, stillages: Iterable[int | None]) -> "Item":
        """Return the item placed in these stillages and no others. Each None is skipped."""
        return replace(self, stillage=None, other_stillages=tuple(filter(None, stillages)))

    def weight_of(self, unit: str) -> Decimal | None:
        """Return the kilograms of one such unit or pack, or None if that is not known."""
        size = 1 if unit in ("", self.unit) else dict(self.packs).get(unit)
        return None if size is None or self.unit_weight is None else self.unit_weight * size


class OverweightItem(NamedTuple):
    """An item that stands on a level for which its pieces are too heavy."""

    item: Item
    stillage: int
    limit: Decimal  # the heaviest piece allowed there, in kilograms


def overweight_items(items: Iterable[Item], zone: Zone) -> list[OverweightItem]:
    """Return each place where an item breaks the weight limit of its level, in the items' order."""
    return [
        OverweightItem(item, stillage, limit)
        for item in items
        for stillage in item.stillages
        if (limit := zone.heaviest_piece(stillage))
        and not zone.can_hold(stillage, item.unit_weight)
    ]
