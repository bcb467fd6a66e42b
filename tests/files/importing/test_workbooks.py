import zipfile

import pytest
import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from tests.files.importing.helpers import picks, read_file, said
from uzone_desktop.files.importing import Content, limits, read_table
from uzone_desktop.model import Refusal

HEADINGS = ["Order", "Bin", "Item", "Qty", "Unit weight"]
ROWS = [["Late shift"], [], HEADINGS, [5100, 3, "0042", 2, 2.345], [5100, 8, 77, "4", 0.1 + 0.2]]
PICKS = [("5100", 3, "0042", 2, 2.345), ("5100", 8, "77", 4, 0.3)]


def write_xlsx(path, sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)


def write_xls(path, sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                sheet.write(number, column, value)
    book.save(str(path))


def write_ods(path, sheets):
    """A row may be a ready `TableRow`, and a cell a pair of its value and what it shows."""
    book = OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = Table(name=name)
        for row in rows:
            sheet.addElement(ods_row(row) if isinstance(row, list) else row)
        book.spreadsheet.addElement(sheet)
    book.save(str(path))


def ods_row(values, **attributes):
    row = TableRow(**attributes)
    for each in values:
        value, shown = each if isinstance(each, tuple) else (each, str(each))
        text = isinstance(value, str)
        cell = TableCell(valuetype="string") if text else TableCell(valuetype="float", value=value)
        cell.addElement(P(text=shown))
        row.addElement(cell)
    row.addElement(TableCell(numbercolumnsrepeated=16_000))  # as LibreOffice pads its rows
    return row


every_format = pytest.mark.parametrize("write", [write_xlsx, write_xls, write_ods])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "export.csv"  # the name says nothing about the format


@every_format
def test_stored_numbers_are_read_exactly(path, write):
    write(path, {"Notes": [["Ask at the gate"]], "Picks": [*ROWS, [5100, 9, "X", -1, 1]]})
    reading = read_file(path)
    assert (picks(reading), said(reading)) == (PICKS, [(6, "NEGATIVE")])
    assert type(reading.orders[0].name) is str


@every_format
def test_the_sheet_is_chosen_by_what_is_wanted(path, write):
    stock = [["Stillage", "Location", "Item", "Description", "Unit weight"], [1, "A", "X", "", 1]]
    write(path, {"Picks": ROWS, "Stock": stock})
    assert [read_table(path, content).sheet for content in Content] == ["Picks", "Stock"]


def test_a_second_sheet_of_picks_is_not_passed_over_in_silence(path):
    write_xlsx(path, {"Early": ROWS, "Late": [HEADINGS, ["L1", 5, "X", 1, 1]]})
    assert said(read_file(path)) == [(None, "OTHER_SHEETS")]
    assert picks(read_file(path, sheet="Late")) == [("L1", 5, "X", 1, 1)]
    with pytest.raises(Refusal, match="NO_SUCH_SHEET"):
        read_file(path, sheet="Night")


def test_xlsx_cells_keep_the_zeros_units_and_errors_that_they_show(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADINGS)
        sheet.write_row(1, 0, ["W1", 3, None, 1])
        sheet.write(1, 2, 42, book.add_format({"num_format": "0000"}))
        sheet.write(1, 4, 12, book.add_format({"num_format": '#,##0\\ "g"'}))
        sheet.write_row(2, 0, ["W2", 3, "X", 1])
        sheet.write_formula(2, 4, "=NA()", None, "#N/A")
        sheet.write_blank(1_000_000, 16_000, None, book.add_format({"bold": True}))
    reading = read_file(path)
    assert (picks(reading), said(reading)) == ([("W1", 3, "0042", 1, 0.012)], [(3, "ERROR_VALUE")])


def test_xls_cells_keep_their_zeros_and_a_far_corner_is_refused(path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Picks")
    for column, (heading, value) in enumerate(zip(HEADINGS, ["W1", 3, 42, 1, 2], strict=True)):
        sheet.write(0, column, heading)
        sheet.write(1, column, value, xlwt.easyxf(num_format_str="0000" if column == 2 else "0"))
    book.save(str(path))
    assert picks(read_file(path)) == [("W1", 3, "0042", 1, 2)]
    sheet.write(65_535, 255, "x")
    book.save(str(path))
    with pytest.raises(Refusal, match="TOO_MANY_CELLS"):
        read_file(path)


def test_ods_cells_keep_the_zeros_and_units_that_they_show(path):
    padding = ods_row([], numberrowsrepeated=1_048_000)
    write_ods(path, {"Picks": [HEADINGS, ["W1", 3, (42, "0042"), 1, (12, "12 g")], padding]})
    assert picks(read_file(path)) == [("W1", 3, "0042", 1, 0.012)]


@pytest.mark.parametrize(
    ("row", "column", "cause"),
    [
        (1_048_575, 16_383, "TOO_MANY_ROWS"),
        (9, 16_383, "TOO_MANY_COLUMNS"),
        (99_999, 399, "TOO_MANY_CELLS"),
    ],
)
def test_a_stray_cell_in_a_far_corner_is_refused(path, row, column, cause):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADINGS)
        sheet.write(row, column, "x")
    with pytest.raises(Refusal, match=cause):
        read_file(path)


def test_an_ods_row_that_repeats_without_end_is_refused(path):
    write_ods(path, {"Picks": [HEADINGS, ods_row(ROWS[3], numberrowsrepeated=10**9)]})
    with pytest.raises(Refusal, match="TOO_MANY_ROWS"):
        read_file(path)


def test_a_workbook_that_unpacks_to_a_huge_size_is_refused(path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    write_xlsx(path, {"Picks": ROWS})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", b" " * 1_000_000)
    with pytest.raises(Refusal, match="UNPACKS_TOO_LARGE"):
        read_file(path)


@every_format
def test_half_a_workbook_is_refused(path, write):
    write(path, {"Picks": ROWS})
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(Refusal, match="DAMAGED_WORKBOOK"):
        read_file(path)
