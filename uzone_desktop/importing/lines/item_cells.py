"""Reads an item's cells, whether they are typed, pasted or come from a stock file."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import Decimal
from typing import Any

from uzone_desktop.importing.cells import (
    DecimalMark,
    is_blank,
    parse_number,
    parse_weight,
    parse_yes_or_no,
    require_value,
    scan_number,
)
from uzone_desktop.importing.fields import Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.locations import LocationIndex, stillage_number
from uzone_desktop.importing.table import CorrectedCell, clean_text
from uzone_desktop.importing.units import PIECES, WeightUnit, unit_of
from uzone_desktop.model import Item, Project, Refusal
from uzone_desktop.model.editing import require_usable

_LONGEST_PACKS = 1000  # characters
_PACK = re.compile(r"\s*([^=;]*[^=;\s])\s*[=:]\s*([^=;]+?)\s*(?:;|,(?=\s*[^\d\s])|$)")


class ItemCellReader:
    """Puts a cell's text into an item, or raises `Refusal`."""

    def __init__(
        self, project: Project, decimal_mark: DecimalMark | None = None, *, listed: bool = False
    ) -> None:
        """Set `listed` for another system's list, where a bare number may be one of its bins."""
        self._zone, self._locations = project.zone, LocationIndex(project.zone)
        self._decimal_mark = decimal_mark
        self._find = self._locations.find_listed if listed else self._locations.find

    def typed(self, item: Item, field: Field, text: str) -> Item:
        return self.read(item, field, CorrectedCell(clean_text(text)))

    def read(self, item: Item, field: Field, text: str, unit: str = WeightUnit.KILOGRAM) -> Item:
        """Return the item with the field set from the text.

        `unit` applies to a weight without its own. A field that items do not have changes nothing.
        """
        facts = self._parse_attributes(field, text, unit)
        if all(getattr(item, name) == value for name, value in facts.items()):
            return item
        edited = replace(item, **facts)
        for stillage in set(edited.stillages) - set(item.stillages):
            require_usable(self._zone, stillage)
        return edited

    def _parse_attributes(self, field: Field, text: str, unit: str) -> dict[str, Any]:
        mark = self._decimal_mark
        if isinstance(text, CorrectedCell):  # nobody types a thousands separator into a cell
            mark = DecimalMark.COMMA if "," in text else DecimalMark.POINT
        elif field is not Field.DESCRIPTION:
            require_value(text)
        readers: dict[Field, Callable[[], dict[str, Any]]] = {
            Field.ITEM: lambda: {"code": str(text)},
            Field.DESCRIPTION: lambda: {"description": str(text)},
            Field.UNIT_WEIGHT: lambda: {"unit_weight": parse_weight(text, mark, unit)},
            Field.LOCATION: lambda: stillage_fields(self._stillages(text, self._find)),
            Field.STILLAGE: lambda: stillage_fields(
                self._stillages(text, self._locations.find_numbered)
            ),
            Field.UNIT: lambda: {"unit": _parse_unit(text)},
            Field.BASE_UNIT: lambda: {"unit": _parse_unit(text)},
            Field.PACKS: lambda: {"packs": _parse_packs(text)},
            Field.PICK_FREQUENCY: lambda: {"pick_frequency": _parse_frequency(text, mark)},
            Field.PINNED: lambda: {"pinned": parse_yes_or_no(text)},
        }
        return readers.get(field, dict)()

    def _stillages(self, text: str, find: Callable[[str], int]) -> list[int]:
        """Return the stillages that the text names, with commas or semicolons between them."""
        if self._locations.stillages_with_code(text) or stillage_number(text) is not None:
            return [find(text)]
        names = (name.strip() for name in re.split(r"[,;]", text))
        return [find(name) for name in names if name]


def stillage_fields(stillages: Iterable[int]) -> dict[str, Any]:
    """Return the `Item` attributes that place an item in these stillages."""
    distinct = tuple(dict.fromkeys(stillages))
    return {"stillage": distinct[0] if distinct else None, "other_stillages": distinct[1:]}


def format_packs(item: Item) -> str:
    """Return the item's packs as a text that can be read back, such as "BOX=10; PAL=200"."""
    return "; ".join(f"{name}={size.normalize():f}" for name, size in item.packs)


def _parse_frequency(text: str, mark: DecimalMark | None) -> float | None:
    picks = parse_number(text, mark)
    return None if picks is None else float(picks)


def _parse_unit(text: str) -> str:
    if is_blank(text) or unit_of(text) == PIECES:
        return ""
    if scan_number(text):
        raise Refusal(ImportCause.NOT_A_UNIT, text=text)
    return str(text)


def _parse_packs(text: str) -> tuple[tuple[str, Decimal], ...]:
    if is_blank(text):
        return ()
    if len(text) > _LONGEST_PACKS or _PACK.sub("", text).strip():
        raise Refusal(ImportCause.NOT_PACKS, text=text)
    packs = {}
    for name, number in _PACK.findall(text):
        # Sizes are written with a point in every language, so only 1,000 is in doubt.
        size = parse_number(number, None if "," in number else DecimalMark.POINT)
        if size is None or unit_of(name) in packs:
            raise Refusal(ImportCause.NOT_PACKS, text=text)
        packs[unit_of(name)] = name, size
    return tuple(packs.values())
