"""Headings, units and captions as other people word them."""

from decimal import Decimal

import pytest

from tests.importing.helpers import STOCKED, picks, read, said
from uzone_desktop.importing import FileKind
from uzone_desktop.model import Item, Project, Zone

NUMERIC_CODES = Project(
    Zone(codes={3: "9", 9: "14", 14: "3", 20: "20"}),
    (Item("AXLE", "", Decimal(2), 3), Item("CAP", "", Decimal(1), 9)),
)


def wanted(reading):
    return [(order, item, quantity) for order, _, item, quantity, _ in picks(reading)]


def read_cap(headings, *rows):
    return read(f"Order;Item;{headings}\n" + "".join(f"A1;CAP;{row}\n" for row in rows), STOCKED)


@pytest.mark.parametrize(
    ("headings", "rows", "quantity"),
    [
        ("Menge;bereits geliefert", ["9;2"], 7),
        ("Qté commandée;Qté expédiée", ["9;2"], 7),
        ("Ilość zamówiona;Ilość zrealizowana", ["9;2"], 7),
        ("Quantity;Quantity Fulfilled/Received", ["9;2"], 7),
        ("Qty;No. picked", ["9;2"], 7),
        ("Soll;Ist", ["9;2"], 7),
        ("BDMNG;ENMNG;XLOEK", ["9;2;", "5;0;X"], 7),
        ("Operations/Demand", ["7"], 7),
        ("Qty;Completed", ["7;0", "5;1"], 7),
        ("Qty;Shipped", ["7;", "5;2026-05-01"], 7),
        ("Qty;Item deleted", ["7;", "5;X"], 7),
        ("Qty;Delivery status", ["7;Not delivered", "5;Fully delivered"], 7),
        ("Qty;Payment status", ["2;Completed", "5;Completed"], 7),
        ("Qty;UoM", ["2;Box of 10", "3;Units"], 23),
        ("Qty;UoM", ["2;Case(12)", "1;Dozens"], 36),
        ("Qty;UoM;Pcs per box", ["2;Boxes;10"], 20),
        ("Qty;Carrier;Shipped in", ["2;DHL;Box"], 2),
    ],
)
def test_the_quantity_is_right(headings, rows, quantity):
    reading = read_cap(headings, *rows)
    assert (wanted(reading), reading.errors) == ([("A1", "CAP", quantity)], [])


@pytest.mark.parametrize(
    ("headings", "rows", "cause"),
    [
        ("Qty;UoM", ["2;Box 3"], "UNKNOWN_PACK"),
        ("Qty;UoM;Pcs per box", ["1;PAL;10"], "UNKNOWN_PACK"),
        ("Gebinde;Kunde;Menge", ["Kiste;Meier;2"], "UNKNOWN_PACK"),
        ("Sold as;Customer;Qty", ["BOX;Acme;2", "EA;Acme;1"], "UNKNOWN_PACK"),
        ("Qty;UoM;Factor", ["4;PCS;1", "1;BOX;1,000"], "AMBIGUOUS_NUMBER"),
        ("Qty;Warehouse task status", ["4;", "2;C"], "UNKNOWN_STATUS"),
        ("Qty;Progress", ["4;Open", "2;Cancelled", "1;Blocked"], "UNKNOWN_STATUS"),
        ("Bedarfsmenge;Entnahmemenge", ["9;2"], "RIVAL_COLUMNS"),
        ("Source warehouse;Bin;Qty", ["N;R-03-D;1", "S;R-03-D;1"], "SEVERAL_WAREHOUSES"),
        ("Default bin;Qty", ["HB-1;1"], "UNKNOWN_LOCATION"),
    ],
)
def test_what_cannot_be_known_is_asked(headings, rows, cause):
    assert {each.fault.cause.name for each in read_cap(headings, *rows).errors} == {cause}


def test_a_total_is_ignored_in_silence_only_if_it_is_the_orders():
    assert said(read_cap("Qty;Total qty", "2;5", "3;5")) == []
    assert said(read_cap("Qty;Total qty", "2;20", "3;3")) == [(None, "COLUMN_IGNORED")]


@pytest.mark.parametrize(
    "text",
    [
        "Pick list for order A1\nItem,Qty\nAXLE,2\nPick list for order B2\nItem,Qty\nCAP,5",
        "Article;Qté\nCommande n° A1;\nAXLE;2\nCommande n° B2;\nCAP;5",
        "Item,Qty\nSales order #A1,\nAXLE,2\nTotal for A1,2\nSales order #B2,\nCAP,5",
        "Order,Customer\nA1,Acme\nItem,Qty\nAXLE,2\nOrder,Customer\nB2,Zed\nItem,Qty\nCAP,5",
        "Auftrag;A1\nKunde;Ott\nPos;Artikel;Menge\n1;AXLE;2\nAuftrag;B2\nKunde;Uhl\n1;CAP;5",
        'Order;Item;Qty\nA1;AXLE;1\n";AXLE;1\nB2;CAP;5',
        "Product,Transfer,Qty\n[AXLE] a (1),,2\n[AXLE] a,A1,2\n[CAP] c (1),,5\n[CAP] c,B2,5",
        "<h2>Order A1</h2><table><tr><th>Item<th>Qty<tr><td>AXLE<td>2</table>"
        "<table><caption>Order B2</caption><tr><th>Item<th>Qty<tr><td>CAP<td>5</table>",
        "Document No.,Line No.,No.,Quantity\nA1,10000,AXLE,2\nB2,10000,CAP,5",
        "No.,Order,Location,Qty,SKU\n1,A1,L-02-U,2,AXLE\n2,B2,R-03-D,5,CAP",
    ],
)
def test_each_order_gets_its_own_lines(text):
    reading = read(text, STOCKED)
    assert (wanted(reading), reading.errors) == ([("A1", "AXLE", 2), ("B2", "CAP", 5)], [])


def test_an_item_that_a_script_wrote_as_a_number_is_found():
    project = Project(items=(Item("5150", "", Decimal(1), 3),))
    assert wanted(read("Order,Item,Qty\nA1,5150.0,2.0", project)) == [("A1", "5150", 2)]


@pytest.mark.parametrize(
    ("rows", "stillages", "warnings"),
    [
        (["AXLE,3,2", "CAP,9,1"], [3, 9], []),
        (["AXLE,9,2", "CAP,14,1"], [3, 9], ["NUMBERS_TAKEN_AS_CODES"]),
        (["NEW,9,1"], [9], ["NUMBERS_MAY_BE_CODES"]),
        (["NEW,20,1"], [20], []),
    ],
)
def test_a_stillages_number_that_is_anothers_code(rows, stillages, warnings):
    lines = "".join(f"A1,1,{row}\n" for row in rows)
    reading = read(f"order,quantity,item,stillage,unit weight\n{lines}", NUMERIC_CODES)
    assert [pick[1] for pick in picks(reading)] == stillages
    assert [cause for _, cause in said(reading)] == warnings


@pytest.mark.parametrize(
    ("text", "packs"),
    [
        ("Stillage,No.,Net Weight\n3,PIN,0.25", ()),
        ("Stillage,Variant SKU,Variant Grams,Variant Weight Unit\n3,PIN,250,kg", ()),
        ("Stillage,Item,Weight,Pcs per box\n3,PIN,0.25,40", (("BOX", Decimal(40)),)),
    ],
)
def test_stock_as_other_systems_list_it(text, packs):
    (item,) = read(text, content=FileKind.STOCK).items
    assert item == Item("PIN", "", Decimal("0.25"), 3, packs=packs)
