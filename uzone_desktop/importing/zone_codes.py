"""Collects a file's location codes, to set up a zone that has none yet."""

from uzone_desktop.importing.cells import is_formula_error
from uzone_desktop.importing.fields import Field
from uzone_desktop.importing.locations import stillage_number
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.shape.records import RecordReader
from uzone_desktop.importing.table import Table
from uzone_desktop.model import Zone
from uzone_desktop.model.location_codes import code_key


def location_codes(table: Table, mapping: ColumnMapping) -> list[str]:
    """Return the table's distinct locations, in the order in which they appear."""
    column = Field.STILLAGE if Field.STILLAGE in mapping.columns else Field.LOCATION
    codes: dict[str, str] = {}
    for record in RecordReader(table, mapping, ()) if column in mapping.columns else ():
        code = record.texts[column]
        if code and not record.fault and not is_formula_error(code):
            codes.setdefault(code_key(code), str(code))
    return list(codes.values())


def codes_for_zone_setup(table: Table, mapping: ColumnMapping, zone: Zone) -> list[str]:
    """Return the table's locations if the zone has no codes and needs them, or else nothing."""
    codes = [] if zone.codes else location_codes(table, mapping)
    # A few typos among stillage numbers are errors to correct, not a scheme of codes.
    numbered = sum(stillage_number(code) in zone.stillages for code in codes)
    return [] if 2 * numbered >= len(codes) else codes
