"""Scans a workbook before calamine reads it, for its size and for what calamine drops.

Calamine fills the whole rectangle around a sheet's cells, so one stray cell in a far corner would
exhaust the memory. It gives only values: no number formats, errors, formulas or hidden rows.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat
from zipfile import ZipFile

from uzone_desktop.importing import limits
from uzone_desktop.importing.formats.merged_cells import MergedRange
from uzone_desktop.importing.formats.number_formats import NumberFormat
from uzone_desktop.jobs import Job

_CHUNK = 500_000


@dataclass
class SheetDetails:
    """What calamine does not report about a sheet. Rows count from 1 and columns from 0."""

    formats: dict[int, dict[int, NumberFormat]] = field(default_factory=dict)
    texts: dict[int, dict[int, str]] = field(default_factory=dict)  # in place of calamine's values
    hidden: set[int] = field(default_factory=set)
    merged: list[MergedRange] = field(default_factory=list)
    first_empty_formula: int | None = None  # its row, in a format that cannot say "no result"
    _widest: int = 0

    def require_within_limits(self, row: int, column: int) -> None:
        """Raise `Refusal` if a cell at this position makes the sheet too large."""
        self._widest = max(self._widest, column + 1)
        limits.require_extent(row, self._widest)


DetailsLookup = Callable[[str], SheetDetails]  # by the sheet's name


def parse_part(parser: expat.XMLParserType, archive: ZipFile, part: str, job: Job) -> None:
    size = archive.getinfo(part).file_size
    with archive.open(part) as stream:
        while chunk := stream.read(_CHUNK):
            job.advance(stream.tell() / size)
            parser.Parse(chunk)
    parser.Parse(b"", True)
