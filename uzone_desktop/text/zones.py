"""A zone's size in words."""

from uzone_desktop.model import Zone
from uzone_desktop.text.language import trn
from uzone_desktop.text.numbers import metres


def zone_summary(zone: Zone) -> str:
    return trn(
        "{count} stillage, {length} long and {width} wide",
        "{count} stillages, {length} long and {width} wide",
        len(zone.stillages),
        length=metres(zone.length),
        width=metres(zone.width),
    )
