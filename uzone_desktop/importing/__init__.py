"""Reads pick lists and stock files, for the window and the command line alike.

1. `formats`: a file of any format becomes a `Table` of cells (`read_table`).
2. `shape`: its rows are told apart as headings, captions, totals and lines.
3. `columns`: each column gets a meaning, in a `ColumnMapping` (`guess_mapping`).
   A project's `sources` replace that guess by what the user has confirmed.
4. `review`: rows that may mean something else than they seem to are asked about.
5. `lines`: the lines become orders or items, in a `ParsedFile` (`interpret`).

The words that the steps know are data: see `vocabulary`.
A file that cannot be read at all raises `Refusal`; everything else is a `Finding`.
"""

from uzone_desktop.importing.cells import DecimalMark as DecimalMark
from uzone_desktop.importing.cells import parse_number as parse_number
from uzone_desktop.importing.cells import parse_quantity as parse_quantity
from uzone_desktop.importing.cells import parse_weight as parse_weight
from uzone_desktop.importing.cells import parse_yes_or_no as parse_yes_or_no
from uzone_desktop.importing.columns.guessing import guess_mapping as guess_mapping
from uzone_desktop.importing.dates import DateOrder as DateOrder
from uzone_desktop.importing.fields import ErpStatus as ErpStatus
from uzone_desktop.importing.fields import Field as Field
from uzone_desktop.importing.fields import FileKind as FileKind
from uzone_desktop.importing.findings import Finding as Finding
from uzone_desktop.importing.findings import ImportCause as ImportCause
from uzone_desktop.importing.findings import RowStatus as RowStatus
from uzone_desktop.importing.findings import Severity as Severity
from uzone_desktop.importing.formats import read_table as read_table
from uzone_desktop.importing.formats import read_text_table as read_text_table
from uzone_desktop.importing.interpreting import interpret as interpret
from uzone_desktop.importing.items import ItemIndex as ItemIndex
from uzone_desktop.importing.lines.project_index import PackSize as PackSize
from uzone_desktop.importing.lines.project_index import ProjectAdditions as ProjectAdditions
from uzone_desktop.importing.lines.resolving import resolve_line as resolve_line
from uzone_desktop.importing.locations import area_pattern as area_pattern
from uzone_desktop.importing.locations import parse_location as parse_location
from uzone_desktop.importing.mapping import ColumnMapping as ColumnMapping
from uzone_desktop.importing.parsed_file import ParsedFile as ParsedFile
from uzone_desktop.importing.table import Table as Table
from uzone_desktop.importing.units import WeightUnit as WeightUnit
