import zipfile
from dataclasses import replace
from datetime import datetime

import pytest
import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import CoveredTableCell, Table, TableCell, TableRow
from odf.text import P

from tests.importing.helpers import STOCKED, picks, read_file, refused, said
from uzone_desktop.importing import (
    FileKind,
    RowStatus,
    guess_mapping,
    interpret,
    limits,
    read_table,
)
from uzone_desktop.model.due import end_of_day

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
    assert [read_table(path, content).sheet for content in FileKind] == ["Picks", "Stock"]


def test_a_second_sheet_of_picks_is_not_passed_over_in_silence(path):
    write_xlsx(path, {"Early": ROWS, "Late": [HEADINGS, ["L1", 5, "X", 1, 1]]})
    assert said(read_file(path)) == [(None, "OTHER_SHEETS")]
    assert picks(read_file(path, sheet="Late")) == [("L1", 5, "X", 1, 1)]
    with refused("NO_SUCH_SHEET"):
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
    with refused("TOO_MANY_CELLS"):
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
    with refused(cause):
        read_file(path)


def test_an_ods_row_that_repeats_without_end_is_refused(path):
    write_ods(path, {"Picks": [HEADINGS, ods_row(ROWS[3], numberrowsrepeated=10**9)]})
    with refused("TOO_MANY_ROWS"):
        read_file(path)


def test_a_workbook_that_unpacks_to_a_huge_size_is_refused(path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    write_xlsx(path, {"Picks": ROWS})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", b" " * 1_000_000)
    with refused("UNPACKS_TOO_LARGE"):
        read_file(path)


@every_format
def test_half_a_workbook_is_refused(path, write):
    write(path, {"Picks": ROWS})
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with refused("DAMAGED_WORKBOOK"):
        read_file(path)


def rewritten(path, name=str, text=str):
    """The archive, with its members' names and contents changed."""
    with zipfile.ZipFile(path) as archive:
        members = {each: archive.read(each).decode() for each in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for each, contents in members.items():
            archive.writestr(name(each), text(contents))


@pytest.mark.parametrize("folder", ["book/", ""])
def test_an_xlsx_may_keep_its_parts_anywhere(path, folder):
    def moved(text):
        return text.replace("xl/", folder).replace("sharedStrings.xml", "texts.xml")

    write_xlsx(path, {"Picks": ROWS})
    rewritten(path, moved, moved)
    assert picks(read_file(path)) == PICKS


MERGED = [["Order", "Bin", "Item", "Qty"], ["W1", "L-02-D", "AXLE", 2], ["", "", "CAP", 1]]


def merged_xlsx(path, column):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.merge_range(1, column, 2, column, "")
        for number, row in enumerate(MERGED):
            for at, value in enumerate(row):
                if (number, at) != (2, column):
                    sheet.write(number, at, value)
        sheet.set_row(2, options={"hidden": True})


def merged_xls(path, column):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Picks")
    for number, row in enumerate(MERGED):
        for at, value in enumerate(row):
            if at != column or number == 0:
                sheet.write(number, at, value)
    sheet.write_merge(1, 2, column, column, MERGED[1][column])
    sheet.row(2).hidden = True
    book.save(str(path))


def merged_ods(path, column):
    upper, lower = ods_row(MERGED[1]), ods_row(MERGED[2], visibility="filter")
    upper.childNodes[column].setAttribute("numberrowsspanned", 2)
    lower.insertBefore(CoveredTableCell(), lower.childNodes[column])
    lower.childNodes.pop(column + 1)
    write_ods(path, {"Picks": [MERGED[0], upper, lower]})


def merged_html(path, column):
    cells = [[f"<td>{value}" for value in row] for row in MERGED]
    cells[1][column], cells[2][column] = f"<td rowspan=2>{MERGED[1][column]}", ""
    first, second, third = map("".join, cells)
    text = f"<table><tr>{first}<tr>{second}<tr style='display: none'>{third}"
    path.write_text(text, encoding="utf-8")


every_merging = pytest.mark.parametrize("write", [merged_xlsx, merged_xls, merged_ods, merged_html])


@every_merging
def test_a_merged_location_holds_for_its_rows_and_hidden_rows_are_a_choice(path, write):
    write(path, 1)
    table = read_table(path, FileKind.PICK_LIST)
    mapping = guess_mapping(table, FileKind.PICK_LIST, STOCKED)
    every = interpret(table, mapping, STOCKED)
    assert [pick[:4] for pick in picks(every)] == [("W1", 4, "AXLE", 2), ("W1", 4, "CAP", 1)]
    assert said(every)[0] == (None, "HIDDEN_ROWS")
    shown = interpret(table, replace(mapping, skip_hidden=True), STOCKED)
    assert ([pick[2] for pick in picks(shown)], shown.row_statuses[3]) == (
        ["AXLE"],
        RowStatus.HIDDEN,
    )


@every_merging
def test_a_merged_quantity_is_not_picked_twice(path, write):
    write(path, 3)
    assert (3, "MERGED_AMOUNT") in said(read_file(path, STOCKED))


def test_headings_merged_over_two_rows_and_tall_lines(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for column, (heading, value) in enumerate([("Order", "W1"), ("Item", "AXLE")]):
            sheet.merge_range(0, column, 1, column, heading)
            sheet.merge_range(2, column, 3, column, value)
        sheet.merge_range(0, 2, 0, 3, "Quantity")
        sheet.write_row(1, 2, ["Ordered", "Outstanding"])
        sheet.merge_range(2, 2, 3, 2, 9)
        sheet.merge_range(2, 3, 3, 3, 2)
    reading = read_file(path, STOCKED)
    assert (picks(reading), said(reading)) == ([("W1", 3, "AXLE", 2, 3.5)], [])


@pytest.mark.parametrize(
    ("number_format", "value", "shown"),
    [
        ('"K"0000', 17, "K0017"),
        ("\\R\\-00\\-0", 123, "R-12-3"),
        ("00\\.00", 123456, "1234.56"),
        ('"SO-"General', 5, "SO-5"),
        ('"SO-"@', "x5", "SO-x5"),
        ("#,##0.00", 1234, "1234"),
        ("0_ ;[Red]-0", 12, "12"),
    ],
)
def test_a_number_format_makes_a_code(path, number_format, value, shown):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Order", "Item", "Qty"])
        sheet.write_row(1, 1, ["AXLE", 1])
        sheet.write(1, 0, value, book.add_format({"num_format": number_format}))
    assert picks(read_file(path, STOCKED))[0][0] == shown


def test_ods_shows_codes_and_errors(path):
    failed = ods_row(["W2", "AXLE", 1])
    cell = TableCell(valuetype="string", stringvalue="", formula="of:=NA()")
    cell.addElement(P(text="#NV"))
    failed.insertBefore(cell, failed.childNodes[3])
    rows = [["Order", "Item", "Qty", "Bin"], [(7, "W-007"), "AXLE", (1200, "1,200")], failed]
    write_ods(path, {"Picks": rows})
    reading = read_file(path, STOCKED)
    assert (picks(reading), said(reading)) == (
        [("W-007", 3, "AXLE", 1200, 3.5)],
        [(3, "ERROR_VALUE")],
    )


def with_formulas(path, quantity, weight):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Order", "Item", "Ordered", "To pick", "Unit weight"])
        sheet.write_row(1, 0, ["W1", "AXLE", 5])
        sheet.write_formula(1, 3, "=C2-3", None, quantity)
        sheet.write_formula(1, 4, "=VLOOKUP(B2,X:Y,2)", None, weight)


@pytest.mark.parametrize("stored", ["<v>0</v>", "<v></v>", ""])
def test_a_formula_without_its_result_is_refused(path, stored):
    with_formulas(path, 0, 0)
    rewritten(path, text=lambda text: text.replace("</f><v>0</v>", f"</f>{stored}"))
    assert (2, "NOT_CALCULATED") in said(read_file(path, STOCKED))


def test_a_weight_formula_that_gives_0_is_not_believed(path):
    with_formulas(path, 2, 0)
    reading = read_file(path, STOCKED)
    assert (picks(reading), said(reading)) == ([("W1", 3, "AXLE", 2, 3.5)], [(2, "WEIGHT_FORMULA")])


@pytest.mark.parametrize(
    ("stored", "name", "findings"),
    [
        ("123456789012345678", "123456789012345678", []),
        ("1.23456789012345E+17", "123456789012345000", [(2, "ROUNDED_CODE")]),
        ("1234567890123450", "1234567890123450", [(2, "ROUNDED_CODE")]),
    ],
)
def test_long_numbers_keep_their_digits_or_are_reported(path, stored, name, findings):
    write_xlsx(path, {"Picks": [["Order", "Item", "Qty"], [777, "AXLE", 1]]})
    rewritten(path, text=lambda text: text.replace("<v>777</v>", f"<v>{stored}</v>"))
    reading = read_file(path, STOCKED)
    assert (picks(reading)[0][0], said(reading)) == (name, findings)


def test_a_stored_date_is_the_due_time(path):
    due = datetime(2026, 4, 3, 6, 10)
    with xlsxwriter.Workbook(path, {"default_date_format": "mm/dd/yy hh:mm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Order", "Item", "Qty", "Due"])
        sheet.write_row(1, 0, ["W1", "AXLE", 1, due])
    assert read_file(path, STOCKED).orders[0].due == due


@pytest.mark.parametrize(
    ("shown", "due"),
    [
        ("dd.mm.yyyy hh:mm", datetime(2026, 3, 2)),
        (22, datetime(2026, 3, 2)),
        ("dd.mm.yyyy", end_of_day(datetime(2026, 3, 2))),
    ],
)
def test_a_stored_midnight_is_a_time_only_if_the_cell_shows_one(path, shown, due):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Item", "Qty", "Due"])
        sheet.write_row(1, 0, ["CAP", 1])
        sheet.write(1, 2, 46083, book.add_format({"num_format": shown}))
    assert read_file(path, STOCKED).orders[0].due == due


@pytest.mark.parametrize(
    ("value", "shown", "due"),
    [
        (1, "[h]:mm", datetime(2026, 3, 3)),
        (0.25, "hh:mm", datetime(2026, 3, 2, 6)),
        (0.25, "General", datetime(2026, 3, 2, 6)),
        (0, "hh:mm", datetime(2026, 3, 2)),
        (1, "hh:mm", datetime(2026, 3, 3)),
    ],
)
def test_a_stored_time_beside_a_date(path, value, shown, due):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Item", "Qty", "Due", "Due time"])
        sheet.write_row(1, 0, ["CAP", 1, "2026-03-02"])
        sheet.write(1, 3, value, book.add_format({"num_format": shown}))
    assert read_file(path, STOCKED).orders[0].due == due


def test_a_comma_after_the_last_digit_of_a_format_divides_by_a_thousand(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Item", "Bin", "Qty", "Unit weight"])
        sheet.write_row(1, 0, ["X", 3, 1])
        sheet.write(1, 3, 2500, book.add_format({"num_format": '#,##0.0," kg"'}))
    assert picks(read_file(path))[0][4] == 2.5
