from dataclasses import replace
from decimal import Decimal

from tests.importing.helpers import STOCKED, read, said
from uzone_desktop.importing import FileKind, ProjectAdditions, RowStatus
from uzone_desktop.model import Item, Order, OrderLine

HEADER = "stillage,location,item,unit weight\n"


def read_stock(text):
    return read(text, STOCKED, FileKind.STOCK)


def test_a_file_changes_only_what_it_has_columns_and_rows_for():
    project = read_stock("Artikel;Gewicht (g)\naxle;3600\nNEW;5").applied_to(STOCKED)
    heavier = replace(STOCKED.items[0], unit_weight=Decimal("3.6"))
    new = Item("NEW", unit_weight=Decimal("0.005"))
    assert project == replace(STOCKED, items=(heavier, *STOCKED.items[1:], new))


def test_a_code_moves_to_the_stillage_that_the_file_gives_it():
    codes = read_stock(HEADER + "7,L-02-U,,").applied_to(STOCKED).zone.codes
    assert (codes[7], codes.get(3), codes[4]) == ("L-02-U", None, "L-02-D")


def test_items_are_placed_by_the_codes_that_the_zone_has():
    assert read_stock("bin,item\nl-02-d,SPARE").items == (Item("SPARE", stillage=4),)


def test_faults_are_named_by_row():
    reading = read_stock(
        HEADER + "1,A,X,1\n1,B,Y,1\n2,A,Z,1\n5,C,X,3\n6,D,W,heavy\n99,E,V,1\n8,F,,2"
    )
    assert said(reading) == [
        (3, "TWO_CODES"),
        (4, "CODE_REPEATED"),
        (5, "ITEM_REPEATED"),
        (6, "NOT_A_NUMBER"),
        (7, "NO_SUCH_STILLAGE"),
        (8, "NO_ITEM_CODE"),
    ]
    assert [(item.code, item.stillage) for item in reading.items] == [("X", 1), ("Z", 2)]


def test_order_lines_follow_an_item_that_the_file_moves():
    axle = STOCKED.items[0]
    line = OrderLine(axle.code, 1, axle.unit_weight, axle.stillage)
    project = STOCKED.with_orders([Order("K1", (line,))])
    moved = read_stock(f"stillage,item\n9,{axle.code}").applied_to(project)
    assert moved.orders[0].lines[0].stillage == 9


def test_a_stillage_out_of_use_takes_no_item():
    project = replace(STOCKED, zone=replace(STOCKED.zone, out_of_use=frozenset({9})))
    reading = read("stillage,item\n9,NEW", project, FileKind.STOCK)
    assert said(reading) == [(2, "TARGET_OUT_OF_USE")]
    assert reading.applied_to(project) == project


def test_an_item_may_be_listed_in_several_stillages_with_its_unit_and_packs():
    reading = read_stock(
        "stillage,item,unit weight (kg),unit,packs\n9,WIRE,,kg,\n2,WIRE,1,kg,Coil=12.5; PAL=200\n"
        "9,NUT,0.1,pcs,"
    )
    packs = (("Coil", Decimal("12.5")), ("PAL", Decimal(200)))
    assert said(reading) == []
    assert reading.items == (
        Item("WIRE", "", Decimal(1), 9, unit="kg", packs=packs, other_stillages=(2,)),
        Item("NUT", "", Decimal("0.1"), 9),
    )


def test_a_unit_with_a_factor_is_a_pack():
    (item,) = read_stock("item,uom,qty per uom\nNUT,PCS,1\nNUT,Boxes,40\nNUT,PAL,800").items
    assert (item.unit, item.packs) == ("", (("BOX", 40), ("PAL", 800)))


def test_other_areas_unknown_codes_and_failed_formulas_in_a_stock_file():
    text = "bin,item\nL-02-U,A\nHR-1,B\nQ-9,C\n19,D\nL-02-D,#REF!"
    reading = read(text, STOCKED, FileKind.STOCK, ProjectAdditions(("HR-*",)))
    assert said(reading) == [
        (None, "ITEMS_DROPPED"),
        (4, "UNKNOWN_LOCATION"),
        (5, "NUMBER_AMONG_CODES"),
        (6, "ERROR_VALUE"),
    ]
    assert ([item.code for item in reading.items], reading.row_statuses[3]) == (
        ["A"],
        RowStatus.ELSEWHERE,
    )
