import hashlib
import json
from dataclasses import replace

import pytest

from tests.importing.helpers import EMPTY, STOCKED, picks, read, said
from uzone_desktop.importing import (
    DateOrder,
    DecimalMark,
    ErpStatus,
    Field,
    FileKind,
    guess_mapping,
    read_text_table,
)
from uzone_desktop.importing.memory import MappingMemory
from uzone_desktop.importing.preview import ImportChoices, ImportPreview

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
    "Odoo, by paths": "Reference,Operations/Product,Operations/From,Operations/Quantity\n"
    "W1,[AXLE] Rear axle,WH/Stock/L-02-U,2",
    "SAP list": "Delivery;Item;Material;Delivery quantity;SU\nW1;900002;AXLE;2,000;ST",
    "NetSuite": "Internal ID,Document Number,Item,Quantity,Location,Bin Number\n"
    "88,W1,Chassis : Rear : AXLE,2,Denver,L-02-U",
    "Shopify": "Name,Financial Status,Fulfillment Status,Lineitem quantity,Lineitem name,"
    "Lineitem sku,Cancelled at,Id\nW1,paid,unfulfilled,2,Axle,AXLE,,4400112233",
    "ShipStation": "Order - Number,Order - Status,Item - Name,Item - SKU,Item - Qty,"
    "Ship To - Name\nW1,Awaiting Shipment,Axle,AXLE,2,Depot North",
    "French": "N° de commande;Référence;Désignation;Qté;Poids unitaire\nW1;AXLE;Essieu;2;3,5",
    "Spanish": "Nº de pedido;Código de artículo;Ubicación;Cantidad\nW1;AXLE;L-02-U;2",
    "Italian": "Numero ordine;Codice articolo;Ubicazione;Q.tà;UM\nW1;AXLE;L-02-U;2;PZ",
    "Dutch": "Ordernummer;Artikelcode;Locatie;Aantal;Eenheid\nW1;AXLE;L-02-U;2;stuks",
    "Polish": "Nr zlecenia;Indeks;Lokalizacja;Ilość;J.m.\nW1;AXLE;L-02-U;2;szt.",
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


@pytest.mark.parametrize("text", ["", "{", "7", '{"a": {"columns": 1}}'])
def test_a_damaged_memory_remembers_nothing(text):
    assert (
        MappingMemory(text).recall(read_text_table("item,qty", ""), FileKind.PICK_LIST, EMPTY)
        is None
    )


@pytest.mark.parametrize(
    "text",
    [
        "Order,Item,Material,Qty\nW1,0010,AXLE,2",
        "Order,Item No.,Part,Qty\nW1,1,AXLE,2",
        "Order,Item,Zxq,Qty\nW1,10,AXLE,2",
        "Order,Product,Code,Qty\nW1,Rear axle,AXLE,2",
        "Order,Item,Qty,Where\nW1,AXLE,2,L-02-U",
        "Order ID,Order number,Item,Qty\n5551,W1,AXLE,2",
        "Serial no.,Order,Item,Qty\n1,W1,AXLE,1\n2,W1,AXLE,1",
        "ID,Work order,Item,Qty\n1,W1,AXLE,1\n2,W1,AXLE,1",
    ],
)
def test_values_tell_the_column(text):
    reading = read(text, STOCKED)
    assert (picks(reading), said(reading)) == ([("W1", 3, "AXLE", 2, 3.5)], [])


def test_a_position_is_not_the_item_even_without_an_item_table():
    assert picks(read("Order,Item,Material,Bin,Qty\nW1,900001,4711,3,2"))[0][2] == "4711"


def test_a_row_id_is_not_an_order():
    reading = read("ID,Item,Qty\n71,AXLE,1\n72,CAP,1", STOCKED)
    assert ([each.name for each in reading.orders], said(reading)) == (
        ["list"],
        [(None, "ONE_ORDER")],
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Order,Item,Demand,Quantity\nW1,AXLE,5,2", "RIVAL_COLUMNS"),
        ("Order,Item,To pick,Qty remaining,Ordered\nW1,AXLE,1,2,5", "RIVAL_COLUMNS"),
        ("Order,Item,Product,Qty\nW1,AXLE,CAP,2", "RIVAL_COLUMNS"),
        ("Order,Item,Qty to pick,Qty picked\nW1,AXLE,5,2", "ALL_OR_REMAINING"),
    ],
)
def test_two_plausible_columns_are_asked_about(text, cause):
    reading = read(text, STOCKED)
    assert (reading.orders, said(reading)) == ((), [(None, cause)])


def preview_with(project, text, memory=None):
    table = read_text_table(text, "")
    choices = ImportChoices.initial(table, FileKind.PICK_LIST, project, memory or MappingMemory())
    return ImportPreview.of(choices, project)


def confirmed(preview, mapping=None):
    choices = replace(preview.choices, mapping=mapping or preview.choices.mapping)
    return ImportPreview.of(choices, preview.project).project_with_source()


def test_a_quantity_that_is_taken_off_is_reported_until_the_user_has_seen_it():
    heading = "Order,Item,Qty,Qty on hand,Backordered\n"
    quiet = preview_with(STOCKED, heading + "W1,AXLE,5,80,0")
    telling = preview_with(confirmed(quiet), heading + "W1,AXLE,5,80,2")
    assert (said(quiet.reading), said(telling.reading)) == ([], [(None, "TAKEN_AS_SUBTRACTED")])
    assert telling.needs_review
    assert not preview_with(confirmed(telling), heading + "W2,CAP,3,9,1").needs_review


def test_mostly_unknown_items_point_at_the_wrong_column():
    preview = preview_with(STOCKED, "Order,Item,Bin,Qty\nW1,10,L-02-U,1\nW1,20,L-02-D,1")
    assert said(preview.reading)[0] == (None, "MOSTLY_UNKNOWN_ITEMS")
    assert not preview.can_import


def test_answers_and_what_the_dates_showed_are_remembered_and_routine_rows_need_no_review():
    heading = "Order,Item,Qty,Status,Due,Colour\n"
    first = preview_with(STOCKED, heading + "W1,AXLE,1,Z4,04/25/2026,red")
    memory = confirmed(
        first, first.choices.mapping.with_status("Z4", ErpStatus.FINISHED).with_role(5, Field.SHOW)
    )
    rows = "W2,AXLE,1,z4,,\nW2,CAP,1,Open,05/04/2026,blue\nW3,GONE,1,Cancelled,,"
    second = preview_with(memory, heading + rows)
    (line,) = second.reading.orders[0].lines
    assert (line.item, line.details, second.needs_review) == ("CAP", (("Colour", "blue"),), False)
    assert second.choices.mapping.date_order is DateOrder.MONTH_FIRST
    assert first.reading.source == second.reading.source != read("item\nAXLE").source


def test_ignoring_one_of_two_rivals_chooses_the_other():
    table = read_text_table("Item,Demand,Quantity\nAXLE,5,2", "")
    mapping = guess_mapping(table, FileKind.PICK_LIST, STOCKED).with_role(2, None)
    assert (mapping.columns[Field.QUANTITY], mapping.doubts) == (1, ())


def test_a_remembered_mark_does_not_make_one_piece_of_a_thousand():
    first = preview_with(STOCKED, "Order|Item|Qty\nW1|CAP|4,000")
    memory = confirmed(first, replace(first.choices.mapping, decimal_mark=DecimalMark.COMMA))
    later = preview_with(memory, "Order|Item|Qty\nW1|CAP|4\nW1|PLUG|1,000")
    assert said(later.reading) == [(3, "AMBIGUOUS_NUMBER")]


def first_release_memory(headings, **columns):
    name = hashlib.sha256("\t".join(["pick-list", *headings]).casefold().encode()).hexdigest()[:16]
    nothing = dict.fromkeys(["weight_unit", "decimal_mark", "encoding"])
    stored = {"content": "pick-list", "header_row": 1, "columns": columns, **nothing}
    return MappingMemory(json.dumps({name: stored}))


def test_a_mapping_of_the_first_release_is_recalled():
    memory = first_release_memory(["Aa", "Bb", "Cc"], order=0, item=1, quantity=2)
    preview = preview_with(STOCKED, "Aa,Bb,Cc\nW1,AXLE,2", memory)
    assert (picks(preview.reading), preview.needs_review) == ([("W1", 3, "AXLE", 2, 3.5)], False)


@pytest.mark.parametrize(
    ("headings", "cells", "quantity"),
    [(["Qty", "Qty. Outstanding"], "9,2", 2), (["Qty (Base)", "UoM", "Qty"], "100,BOX,2", 100)],
)
def test_a_mapping_of_the_first_release_gains_the_new_meanings(headings, cells, quantity):
    headings = ["Aa", "Item", *headings]
    memory = first_release_memory(headings, order=0, item=1, quantity=2)
    preview = preview_with(STOCKED, f"{','.join(headings)}\nW1,CAP,{cells}", memory)
    assert (picks(preview.reading), preview.needs_review) == (
        [("W1", 40, "CAP", quantity, 0.05)],
        True,
    )


def test_a_confirmed_source_reads_later_files_whatever_their_title_case_and_column_order():
    first = preview_with(STOCKED, "rendelés;cikk;darab\nW1;AXLE;1")
    mapping = first.choices.mapping.with_role(0, Field.ORDER).with_role(1, Field.ITEM)
    project = confirmed(first, mapping.with_role(2, Field.QUANTITY))
    for text in ("Tytuł\nRENDELÉS;cikk;darab\nW2;CAP;2", "rendelés;darab;cikk\nW2;2;CAP"):
        later = preview_with(project, text)
        (order,) = later.reading.orders
        assert (order.name, order.lines[0].quantity, later.needs_review) == ("W2", 2, False)
    assert preview_with(project, "rendelés;cikk;darab;méret\nW2;CAP;2;L").needs_review
