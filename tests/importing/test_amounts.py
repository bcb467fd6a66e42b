from dataclasses import replace
from decimal import Decimal

import pytest

from tests.importing.helpers import STOCKED, amounts, demand, read, said
from uzone_desktop.importing import PackSize, ProjectAdditions, RowStatus, Severity, resolve_line
from uzone_desktop.model import Refusal


def read_rows(headings, *rows, **choices):
    text = "\n".join([f"Order,Item,{headings}", *(f"W1,{row}" for row in rows)])
    return read(text, STOCKED, **choices)


@pytest.mark.parametrize(
    ("headings", "rows", "right"),
    [
        ("Qty,UoM,Conversion factor", ["CAP,3,CTN,12", "CAP,4,EA,1"], ("CAP", 40, "", 2)),
        ("Qty,UoM,Qty (Base)", ["CAP,0.33333,CTN,4"], ("CAP", 4, "", 0.2)),
        ("Qty,UoM,Pack size", ["CAP,4,EA,12"], ("CAP", 4, "", 0.2)),
        ("Qty,UoM,Qty (Base),Qty remaining", ["CAP,5,CTN,60,2"], ("CAP", 24, "", 1.2)),
        ("Qty,UoM,Qty (Base),Qty remaining (Base)", ["CAP,5,CTN,60,2"], ("CAP", 2, "", 0.1)),
        ("VSOLA,ALTME,VSOLM,MEINS", ["CAP,2,KAR,20,ST"], ("CAP", 20, "", 1)),
        ("Qty,Unit", ["RIVET,2,boxes", "RIVET,5,Stk"], ("RIVET", 105, "", 0.21)),
        ("Qty", ["RIVET,0.5 BOX"], ("RIVET", 25, "", 0.05)),
        ("Qty (boxes)", ["RIVET,2"], ("RIVET", 100, "", 0.2)),
        ("Cartons,Pcs per carton", ["CAP,2,10"], ("CAP", 20, "", 1)),
        ("Qty,", ["RIVET,2,BOX"], ("RIVET", 100, "", 0.2)),
        ("Qty,UoM", ["HOSE,150,cm", "HOSE,1,Rolle", "HOSE,0.25,"], ("HOSE", 26.75, "m", 5.35)),
        ("Qty,UoM", ["AXLE,750,G"], ("AXLE", 750, "g", 0.75)),
        ("Qty,UoM", ["CAP,3,Paar"], ("CAP", 3, "pair", 0.15)),
        ("Qty,UoM,Total weight", ["CAP,2,SACK,7"], ("CAP", 2, "SACK", 7)),
        ("Qty,UoM,Factor,Unit weight", ["CAP,2,CTN,10,0.5"], ("CAP", 20, "", 1)),
        ("Qty,Qty picked,Total weight", ["CAP,10,6,0.5"], ("CAP", 4, "", 0.2)),
    ],
)
def test_quantities_are_in_the_items_own_unit(headings, rows, right):
    reading = read_rows(headings, *rows)
    assert (amounts(reading), reading.errors) == ([right], [])


def test_different_units_are_never_added():
    reading = read_rows("Qty,UoM", "CAP,2,kg", "CAP,3,pcs")
    assert amounts(reading) == [("CAP", 2, "kg", 2), ("CAP", 3, "", 0.15)]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("CAP,2,CTN", "UNKNOWN_PACK"),
        ("CAP,2,ZQ", "UNKNOWN_PACK"),
        ("HOSE,2,pcs", "UNKNOWN_CONVERSION"),
        ("CAP,2.5,", "NOT_WHOLE_PIECES"),
        ("RIVET,0.03,BOX", "NOT_WHOLE_PIECES"),
        ("CAP,2,#N/A", "ERROR_VALUE"),
    ],
)
def test_what_cannot_be_converted_stays_unresolved(row, cause):
    reading = read_rows("Qty,UoM", row)
    assert (amounts(reading), said(reading)) == ([], [(2, cause)])
    with pytest.raises(Refusal):
        resolve_line(reading.orders[0].unresolved[0], STOCKED)


def test_a_supplied_pack_size_is_remembered():
    (waiting,) = read_rows("Qty,UoM", "CAP,2,carton").orders[0].unresolved
    supplied = ProjectAdditions(packs=(PackSize("cap", "cartons", Decimal(12)),))
    project = read_rows("Qty,UoM", "CAP,2,carton", supplied=supplied).apply_without_orders(STOCKED)
    assert amounts(read("Order,Item,Qty,UoM\nW2,CAP,3,CTN", project)) == [("CAP", 36, "", 1.8)]
    assert resolve_line(waiting, project).quantity == 24


def test_a_new_item_takes_the_unit_that_it_is_ordered_in():
    reading = read("Order,Item,Bin,Qty,UoM,Total weight\nW1,ROPE,5,2.5,M,1")
    assert [(item.unit, item.unit_weight) for item in reading.items] == [("m", Decimal("0.4"))]


@pytest.mark.parametrize(
    ("headings", "cells", "open_and_done"),
    [
        ("Qty", "7", (7, 0)),
        ("Qty,Qty. Outstanding", "7,3", (3, 4)),
        ("Qty,Qty. Outstanding", "7,", (7, 0)),
        ("Qty ordered,Picked qty", "7,2", (5, 2)),
        ("Qty ordered,Picked qty", "7,", (7, 0)),
        ("Qty,Picked", "7,9", (0, 9)),
        ("Ordered,To pick", "7,3", (3, 4)),
        ("To pick,Picked", "1,6", (1, 6)),
        ("Offene Menge", "3", (3, None)),
        ("Offene Menge", "0", (0, None)),
        ("Qty,Status", "7,Erledigt", (0, 7)),
        ("Qty,Qty picked,Status", "7,2,storniert", (0, 0)),
        ("Qty,Status", "7,Partially picked", (7, 0)),
        ("Qty,Picked", "7,yes", (0, 7)),
        ("Qty,Storniert", "7,X", (0, 0)),
        ("Qty,Storniert", "7,nein", (7, 0)),
        ("Qty,Stage", "7,Annulé", (0, 0)),
        ("Qty,Ship complete,Cancel date,Delivery type", "7,Yes,2026-05-01,Complete", (7, 0)),
        ("Qty,State", "7,Ohio", (7, 0)),
        ("Qty,Confirmed", "7,X", (None, 0)),
        ("Qty,Status", "7,Z4", (None, 0)),
        ("Qty,Qty picked", "7,#REF!", (None, 0)),
    ],
)
def test_only_what_remains_is_picked(headings, cells, open_and_done):
    reading = read_rows(headings, f"CAP,{cells}")
    assert demand(reading) == [("CAP", *open_and_done)]
    assert [line[1] for line in amounts(reading)] == [each for each in open_and_done[:1] if each]


def test_a_row_of_unknown_status_waits_until_its_quantity_is_typed_again():
    reading = read_rows("Qty,Status", "CAP,7,Z4")
    (line,) = reading.orders[0].unresolved
    assert said(reading) == [(2, "UNKNOWN_STATUS")]
    with pytest.raises(Refusal, match="Its status “Z4” is not known"):
        resolve_line(line, STOCKED)
    assert resolve_line(replace(line, quantity="7"), STOCKED).quantity == 7


@pytest.mark.parametrize(
    "text",
    [
        "Order,Cancelled at,Item,Qty\nW1,2026-03-02 09:12:44 +0100,CAP,1\nW1,,AXLE,1\nW2,,CAP,2",
        "ID,Status,Item,Qty\nW1,Cancelled,CAP,1\n,,AXLE,1\nW2,Open,CAP,2",
    ],
)
def test_an_orders_status_holds_for_its_further_rows(text):
    assert demand(read(text, STOCKED)) == [("CAP", 0, 0), ("AXLE", 0, 0), ("CAP", 2, 0)]


def test_a_file_of_closed_rows_is_no_error_and_adds_no_order_or_item():
    reading = read_rows("Qty,Bin,Status", "GONE,1,Q-9,Cancelled", "NEW,x,L-02-U,Done", "CAP,0,,")
    assert (reading.errors, reading.applied_to(STOCKED)) == ([], STOCKED)
    assert [(order.name, order.line_count) for order in reading.orders] == [("W1", 0)]
    assert reading.row_counts == {
        RowStatus.FINISHED: 1,
        RowStatus.CANCELLED: 1,
        RowStatus.ZERO: 1,
        RowStatus.HEADING: 1,
    }


@pytest.mark.parametrize(
    ("text", "quantities"),
    [
        ("Item;Qty\nAXLE;4\nCAP;2,000", None),
        ("Item,Qty\nAXLE,4\nCAP,2.000", None),
        ("Item;Qty;Unit weight\nAXLE;4;3,5\nCAP;2,000;", None),
        ("Item;Qty\nAXLE;4\nHOSE;2,000", None),
        ("Item;Qty;Price\nAXLE;0;1.95\nCAP;2,000;0.25", None),
        ("Item;Menge;ME\nAXLE;4;ST\nHOSE;2,000;M", [4, 2]),
        ("Item;Qty\nAXLE;4\nCAP;2.000", [4, 2000]),
        ('Item,Qty\nAXLE,4\nCAP,"2,000"', [4, 2000]),
        ("Item\tQty\tUnit weight\nAXLE\t4\t3.5\nCAP\t2,000\t", [4, 2000]),
        ("Item;Qty\nAXLE;4,000\nCAP;2,000", [4, 2]),
        ("Item;Qty;Unit weight\nAXLE;4;3,5\nHOSE;2,000;", [4, 2]),
    ],
)
def test_thousands_beside_a_plain_number(text, quantities):
    reading = read(text, STOCKED)
    if quantities:
        assert [line[1] for line in amounts(reading)] == quantities
    else:
        assert said(reading, Severity.ERROR) == [(3, "AMBIGUOUS_NUMBER")]
