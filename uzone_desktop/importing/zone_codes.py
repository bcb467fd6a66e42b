"""A first file's location codes, from which a zone that has none is set up."""

from uzone_desktop.importing.cells import is_formula_error
from uzone_desktop.importing.fields import Field
from uzone_desktop.importing.locations import stillage_number
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.shape.records import RecordReader
from uzone_desktop.importing.table import Table
from uzone_desktop.model import Zone
from uzone_desktop.model.location_codes import code_key


def location_codes(table: Table, mapping: ColumnMapping) -> list[str]:
    """The table's distinct locations, in its own order."""
    column = Field.STILLAGE if Field.STILLAGE in mapping.columns else Field.LOCATION
    codes: dict[str, str] = {}
    for record in RecordReader(table, mapping, ()) if column in mapping.columns else ():
        code = record.texts[column]
        if code and not record.fault and not is_formula_error(code):
            codes.setdefault(code_key(code), str(code))
    return list(codes.values())


def codes_for_zone_setup(table: Table, mapping: ColumnMapping, zone: Zone) -> list[str]:
    """The table's locations, if the zone has no codes and needs them."""
    codes = [] if zone.codes else location_codes(table, mapping)
    # A few slips among stillage numbers are errors to correct, not a scheme of codes.
    numbered = sum(stillage_number(code) in zone.stillages for code in codes)
    return [] if 2 * numbered >= len(codes) else codes
