"""Lays out everything that is printed.

A `Booklet` is a list of sections, and each section starts on a new page. A section is built from
strips: bands as wide as the page, which are never split. `paginate` fills pages with them.
"""

from uzone_desktop.drawing.sheets.booklet import Booklet
from uzone_desktop.drawing.sheets.handover import handover_page
from uzone_desktop.drawing.sheets.options import SheetOptions
from uzone_desktop.drawing.sheets.report import (
    PrintedReport,
    ReportMap,
    ReportParagraph,
    ReportPicture,
    ReportSectionHeading,
    ReportTable,
)
from uzone_desktop.drawing.sheets.route import route_booklet, route_sheets
from uzone_desktop.drawing.sheets.zone import stillage_labels, zone_map

__all__ = [
    "Booklet",
    "PrintedReport",
    "ReportMap",
    "ReportParagraph",
    "ReportPicture",
    "ReportSectionHeading",
    "ReportTable",
    "SheetOptions",
    "handover_page",
    "route_booklet",
    "route_sheets",
    "stillage_labels",
    "zone_map",
]
