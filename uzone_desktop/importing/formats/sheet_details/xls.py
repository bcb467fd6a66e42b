"""Scans an xls workbook for what calamine drops."""

import io

from uzone_desktop.importing.formats.merged_cells import MergedRange
from uzone_desktop.importing.formats.number_formats import number_format
from uzone_desktop.importing.formats.sheet_details import DetailsLookup, SheetDetails
from uzone_desktop.importing.table import with_progress
from uzone_desktop.jobs import Job


def scan_details(data: bytes, job: Job) -> DetailsLookup:
    """Scan all sheets at once, because calamine loads them all on opening."""
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
        )
    except Exception:  # xlrd is the stricter of the two, and has no one error for damage
        return lambda _sheet: SheetDetails()
    codes = {key: number_format(each.format_str or "") for key, each in book.format_map.items()}
    styles = {
        index: codes.get(conventions.format_key) for index, conventions in enumerate(book.xf_list)
    }
    sheets: dict[str, SheetDetails] = {}
    for sheet in book.sheets():
        details = sheets[sheet.name] = SheetDetails(
            hidden={row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden},
            merged=[MergedRange(top + 1, end, left) for top, end, left, _ in sheet.merged_cells],
        )
        for row in with_progress(range(sheet.nrows), job):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    continue
                details.require_within_limits(row + 1, column)
                if kind == xlrd.XL_CELL_ERROR:
                    error = xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#ERROR")
                    details.texts.setdefault(row + 1, {})[column] = error
                elif kind == xlrd.XL_CELL_TEXT and not sheet.cell_value(row, column):
                    details.first_empty_formula = details.first_empty_formula or row + 1
                elif shown := styles.get(sheet.cell_xf_index(row, column)):
                    details.formats.setdefault(row + 1, {})[column] = shown
    return lambda sheet: sheets.get(sheet) or SheetDetails()
