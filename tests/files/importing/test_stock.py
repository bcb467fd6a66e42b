from dataclasses import replace
from decimal import Decimal

from tests.files.importing.helpers import STOCKED, read, said
from uzone_desktop.files.importing import Content
from uzone_desktop.model import Item, Order, OrderLine

HEADER = "stillage,location,item,unit weight\n"


def read_stock(text):
    return read(text, STOCKED, Content.STOCK)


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
    reading = read("stillage,item\n9,NEW", project, Content.STOCK)
    assert said(reading) == [(2, "TARGET_OUT_OF_USE")]
    assert reading.applied_to(project) == project
