"""Everything that is printed.

A `Booklet` is a list of sections, each of which starts a fresh page. A section is set as strips,
bands of the page's width that are never split, and those are dealt out to pages.
"""

from uzone_desktop.drawing.sheets.booklet import Booklet
from uzone_desktop.drawing.sheets.options import Paper, SheetOptions
from uzone_desktop.drawing.sheets.report import (
    PrintedReport,
    ReportHeading,
    ReportMap,
    ReportParagraph,
    ReportPicture,
    ReportTable,
)
from uzone_desktop.drawing.sheets.route import route_booklet, route_sheets
from uzone_desktop.drawing.sheets.shift import shift_summary
from uzone_desktop.drawing.sheets.zone import stillage_labels, zone_map

__all__ = [
    "Booklet",
    "Paper",
    "PrintedReport",
    "ReportHeading",
    "ReportMap",
    "ReportParagraph",
    "ReportPicture",
    "ReportTable",
    "SheetOptions",
    "route_booklet",
    "route_sheets",
    "shift_summary",
    "stillage_labels",
    "zone_map",
]
