"""Giving the stillages of a new zone the location codes of a first file."""

from uzone_desktop.files.importing.fields import Field
from uzone_desktop.files.importing.locations import stillage_number
from uzone_desktop.files.importing.mapping import ColumnMapping
from uzone_desktop.files.importing.records import Records
from uzone_desktop.files.importing.table import Table, unwatched
from uzone_desktop.model import Zone
from uzone_desktop.model.location_codes import CodePattern, code_key


def locations_to_lay_out(table: Table, mapping: ColumnMapping, zone: Zone) -> list[str]:
    """The file's codes in natural order (A1, A2, A10), if the zone has none and needs them."""
    if zone.codes:
        return []
    column = Field.STILLAGE if Field.STILLAGE in mapping.columns else Field.LOCATION
    codes: dict[str, str] = {}
    for record in Records(table, mapping, (), unwatched):
        if record.texts[column] and not record.fault:
            codes.setdefault(code_key(record.texts[column]), record.texts[column])
    # A few slips among stillage numbers are errors to correct, not a scheme of codes.
    numbered = sum(stillage_number(code) in zone.stillages for code in codes.values())
    if 2 * numbered >= len(codes):
        return []
    from natsort import natsorted, ns

    return natsorted(codes.values(), alg=ns.IGNORECASE)


def laid_out(locations: list[str], zone: Zone) -> dict[int, str]:
    """The codes by stillage, clockwise from the entrance, as far as the stillages go.

    A pick list seldom names every location, so codes that count columns and levels keep their gaps.
    """
    wanted = set(map(code_key, locations))
    for pattern in CodePattern.behind(locations[0]) if locations else ():
        codes = pattern.codes(zone)
        usable = {code_key(codes[stillage]) for stillage in zone.usable_stillages}
        if wanted <= usable and len(set(codes.values())) == len(codes):
            return codes
    return dict(zip(zone.usable_stillages, locations, strict=False))
