"""A zone and its contents in words."""

from collections.abc import Sequence

from uzone_desktop.model import Zone
from uzone_desktop.text.language import tr, trn
from uzone_desktop.text.numbers import metres
from uzone_desktop.text.places import level_name, side_name


def zone_summary(zone: Zone) -> str:
    return trn(
        "{count} stillage, {length} long and {width} wide",
        "{count} stillages, {length} long and {width} wide",
        len(zone.stillages),
        length=metres(zone.length),
        width=metres(zone.width),
    )


def items_named(codes: Sequence[str]) -> str:
    """One item by its code, and more by their number."""
    return codes[0] if len(codes) == 1 else trn("{count} item", "{count} items", len(codes))


def stillage_position(zone: Zone, stillage: int) -> str:
    side, column, _ = zone.place(stillage)
    return tr(
        "{side}, column {column}, {level}",
        side=side_name(side),
        column=column + 1,
        level=level_name(zone, stillage),
    )
