from dataclasses import replace
from decimal import Decimal

from tests.files.importing.helpers import STOCKED, read, said
from uzone_desktop.files.importing import Content
from uzone_desktop.model import Item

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
        HEADER + "1,A,X,1\n1,B,Y,1\n2,A,Z,1\n5,C,X,1\n6,D,W,heavy\n99,E,V,1\n8,F,,2"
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
