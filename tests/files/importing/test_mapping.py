from dataclasses import replace

import pytest

from tests.files.importing.helpers import EMPTY, STOCKED, picks, read, said
from uzone_desktop.files.importing import Content, DecimalMark, Field, guess_mapping, table_of_text
from uzone_desktop.files.importing.memory import MappingMemory

EXPORTS = {
    "German": "Auftrag;Artikelnummer;Lagerplatz;Menge;Stueckgewicht\nW1;AXLE;L-02-U;2;3,5",
    "SAP WM fields": "TANUM|MATNR|VLPLA|NLPLA|VSOLM|BRGEW|GEWEI\n"
    "W1|AXLE|L-02-U|OUT|2,000|7.000,0|G",
    "SAP WM": "Transfer Order Number;Item;Material;Source Storage Bin;Source target qty;"
    "Source target qty\nW1;0001;AXLE;L-02-U;2;2",
    "SAP EWM": "Warehouse Order,Product,Source Storage Bin,Src Trgt Qty BUoM,Loading Weight,"
    "Weight Unit\nW1,AXLE,L-02-U,2,7,KG",
    "SAP EWM, German": "Lagerauftrag;Produkt;Nach-Lagerplatz;Von-Lagerplatz;Zielmenge BME;"
    "Ladungsgewicht;Gewichtseinheit\nW1;AXLE;TOR;L-02-U;2;7000;G",
    "Business Central": "No.,Action Type,Source No.,Item No.,Bin Code,Quantity\n"
    "P9,Take,W1,AXLE,L-02-U,2\nP9,Place,W1,AXLE,DOCK,2",
    "ERPNext": "ID,Warehouse,Item (Item Locations),Qty (Item Locations),Warehouse (Item Locations),"
    "Qty (in Stock UOM) (Item Locations)\nW1,Stores,AXLE,1,L-02-U,2",
    "Odoo": "Source,Transfer,Product,From,To,Quantity\n"
    "S0031,W1,[AXLE] Rear axle,WH/Stock/L-02-U,WH/Output,2.00",
    "InvenTree": "Order,Part,Part.IPN,Location,Location.Name,Allocated Quantity\n"
    "W1,311,AXLE,12,L-02-U,2.0",
    "OpenBoxes": "Order,Code,Name,Bin Location,Quantity picked,Quantity to pick\n"
    "W1,AXLE,Rear axle,L-02-U,0,2",
}


@pytest.mark.parametrize("system", EXPORTS)
def test_known_exports(system):
    reading = read(EXPORTS[system], STOCKED)
    assert (picks(reading), said(reading)) == ([("W1", 3, "AXLE", 2, 3.5)], [])


@pytest.mark.parametrize(
    ("heading", "cell", "kilograms"),
    [
        ("Unit weight (g)", "500", 0.5),
        ("unitWeightLb", "1", 0.45359237),
        ("Weight/unit", "3", 3),
        ("kg/pc", "3", 3),
        ("Gewicht je Stück [g]", "3 kg", 3),
        ("Total weight", "3", 0.75),
        ("Gr. weight total", "3", 0.75),
        ("Gesamtgewicht in g", "2000", 0.5),
        ("Unit weight,Total weight", ",3", 0.75),
        ("Unit weight,Unit", "500,g", 0.5),
    ],
)
def test_weight_headings(heading, cell, kilograms):
    reading = read(f"order,bin,item,qty,{heading}\nW1,3,X,4,{cell}")
    assert (picks(reading), said(reading)) == ([("W1", 3, "X", 4, kilograms)], [])


def test_units_below_the_headings():
    assert picks(read("order,bin,item,qty,unit weight\n,,,pcs,[g]\nW1,3,X,4,50"))[0][4] == 0.05


@pytest.mark.parametrize(
    ("second", "unit_weight", "warned"),
    [("W2,3,X,4,6", 6, False), ("W2,3,X,4,12", 3, False), ("W2,4,Y,4,12", 6, True)],
)
def test_a_bare_weight_is_told_by_repeated_items_or_else_reported(second, unit_weight, warned):
    reading = read(f"order,bin,item,qty,weight\nW1,3,X,2,6\n{second}")
    assert picks(reading)[0][4] == unit_weight
    assert said(reading) == [(None, "WEIGHT_TAKEN_PER_PIECE")] * warned


def test_columns_of_one_name_that_differ_are_reported():
    assert said(read("order,item,qty,qty\nW1,AXLE,2,3", STOCKED)) == [(None, "REPEATED_COLUMN")]


def test_an_unknown_column_of_numbers_may_be_the_quantity():
    assert said(read("order,item,mennyiség\nW1,AXLE,3", STOCKED)) == [(None, "NO_QUANTITY_COLUMN")]
    assert said(read("order,item\nW1,AXLE", STOCKED)) == [(None, "ONE_OF_EACH")]


@pytest.mark.parametrize(("text", "quantity"), [("AXLE\t2\nCAP\t2", 2), ("AXLE\nCAP", 1)])
def test_cells_copied_without_their_headings(text, quantity):
    assert [pick[2:4] for pick in picks(read(text, STOCKED))] == [
        ("AXLE", quantity),
        ("CAP", quantity),
    ]


def test_a_corrected_mapping_is_remembered_for_its_header():
    first = table_of_text("rendelés;cikk;darab\nW1;AXLE;1.000", "")
    mapping = guess_mapping(first, Content.PICK_LIST, EMPTY).assigned(1, Field.ITEM)
    mapping = replace(mapping.assigned(2, Field.QUANTITY), decimal_mark=DecimalMark.COMMA)
    memory = MappingMemory(MappingMemory().remembering(first, mapping).text)

    def recall(text, content=Content.PICK_LIST):
        recalled = memory.recall(table_of_text(text, ""), content, EMPTY)
        return recalled and recalled.mapping

    assert recall("Tytuł\nRENDELÉS;cikk;darab\nW2;CAP;2.000") == replace(mapping, header_row=2)
    assert recall("rendelés;cikk;darab\nW2;CAP;2.0").decimal_mark is None
    assert recall("rendelés;darab;cikk\nW2;2;CAP") is None
    assert recall("rendelés;cikk;darab\nW2;CAP;2", Content.STOCK) is None


@pytest.mark.parametrize("text", ["", "{", "7", '{"a": {"columns": 1}}'])
def test_a_damaged_memory_remembers_nothing(text):
    assert (
        MappingMemory(text).recall(table_of_text("item,qty", ""), Content.PICK_LIST, EMPTY) is None
    )
