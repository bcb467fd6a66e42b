"""Recognises units of quantity, and converts between them for one item."""

import re
from decimal import Decimal
from enum import StrEnum

from uzone_desktop.importing.vocabulary import Unit, vocabulary, word_key
from uzone_desktop.model import Item

PIECES = Unit("", "pieces")
_DOZEN = Decimal(12)
_SIZED_PACK = re.compile(r"([^\W\d]+) ?(?:\(| (\w+) )([1-9]\d{0,5})\)?")


class WeightUnit(StrEnum):
    """The units of weight that the user can choose from."""

    KILOGRAM = "kg"
    GRAM = "g"
    MILLIGRAM = "mg"
    TONNE = "t"
    POUND = "lb"
    OUNCE = "oz"


def find_known_unit(text: str) -> Unit | None:
    return vocabulary().units.get(word_key(text))


def unit_of(text: str) -> Unit:
    """Return the unit that the text names.

    A blank means pieces. An unknown word is taken as a pack, whose size the user has to give.
    """
    if not text:
        return PIECES
    return find_known_unit(text) or Unit(text.strip(" .").upper(), "pack")


def kilograms_in(unit: str) -> Decimal | None:
    """Return how many kilograms one of this unit is, or None if it is no unit of weight."""
    known = find_known_unit(unit)
    return known.size if known and known.kind == "weight" else None


def size_in_item_units(item: Item, unit: Unit) -> Decimal | None:
    """Return how many of the item's own unit are in one `unit`, or None if that is unknown."""
    for name, size in (*item.packs, (item.unit, Decimal(1))):
        if (share := conversion_ratio(unit, unit_of(name))) is not None:
            return share * size
    return _size_from_pack_name(unit.name) if unit_of(item.unit) == PIECES else None


def _size_from_pack_name(pack: str) -> Decimal | None:
    """Return the size of a dozen, a "Box of 10" or a "Case (12)", or else None.

    "Box 3" has none, because it may be a kind of box.
    """
    known = vocabulary()
    if known.has("dozen", pack):
        return _DOZEN
    parts = _SIZED_PACK.fullmatch(pack)
    if not parts or (parts[2] and not known.has("holding", parts[2])):
        return None
    return Decimal(parts[3]) if unit_of(parts[1]).kind == "pack" else None


def conversion_ratio(unit: Unit, other: Unit) -> Decimal | None:
    """Return how many `other` are in one `unit`, as 1 g is 0.001 kg, or None if that varies."""
    if unit == other:
        return Decimal(1)
    return unit.size / other.size if unit.size and other.size and unit.kind == other.kind else None
