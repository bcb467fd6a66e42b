from datetime import datetime

import pytest

from tests.importing.helpers import STOCKED, picks, read, said
from uzone_desktop.importing import RowStatus

RIGHT = [("W1", "AXLE", 2), ("W1", "CAP", 5), ("W2", "PLUG", 1)]


@pytest.mark.parametrize(
    "text",
    [
        "Pick list no. W1\nItem,Qty\nAXLE,2\nCAP,5\n\nPick list no. W2\nItem,Qty\nPLUG,1",
        "Order:,W1,Customer:,Mill\nItem,Qty\nAXLE,2\nCAP,5\nOrder:,W2\nItem,Qty\nPLUG,1",
        "Item;Qty\nAuftrag W1;\nAXLE;2\nCAP;5\nSumme;7\nAuftrag: W2 - Halle 4;\nPLUG;1",
        "Item,Qty\nOrder,W1\nAXLE,2\nCAP,5\n,7\nOrder #W2\nPLUG,1\n,1",
        "Pick list 88\nOrder W1\nItem,Qty\nAXLE,2\nCAP,5\nOrder W2\nPick list 89\nPLUG,1",
        "Item,Qty\nOrder W1 (2 lines),7\nAXLE,2\nCAP,5\nOrder W2 (1 line),1\nPLUG,1",
        "Order,Item,Qty\nW1,,7\n,AXLE,2\n,CAP,5\nW2,,1\n,PLUG,1",
        "Transfer,Product,Qty\nW1 (2),,7\nW1,AXLE,2\nW1,CAP,5\nW2 (1),,1\nW2,PLUG,1",
        "Transfer,Product,Qty\nW1 (2),,7\n,AXLE,2\n,CAP,5\nW2 (1),,1\n,PLUG,1",
        "Product,Transfer,Qty\nAXLE (1),,2\nAXLE,W1,2\nCAP (1),,5\nCAP,W1,5\nPLUG,W2,1",
        "Order,Item,Menge,\n,,bestellt,offen\nW1,AXLE,9,2\nW1,CAP,5,5\nW2,PLUG,3,1",
        ",,Quantity,\nOrder,Item,Ordered,Picked\nW1,AXLE,9,7\nW1,CAP,5,0\nW2,PLUG,3,2",
        "Order,Item,Qty,\n,,Ordered,Open\nW1,AXLE,9,2\nW1,CAP,5,5\n"
        "Order,Item,Qty,\n,,Ordered,Open\nW2,PLUG,3,1",
        "Transfers   Page 1\n----\n|TO Number|Item|Material|Qty|\n----\n|W1|0001|AXLE|2|\n"
        "|W1|0002|CAP|5|\nTransfers   Page 2\n|TO Number|Item|Material|Qty|\n|W2|0001|PLUG|1|",
    ],
)
def test_each_line_finds_its_order(text):
    reading = read(text, STOCKED)
    assert ([(pick[0], *pick[2:4]) for pick in picks(reading)], said(reading)) == (RIGHT, [])
    assert reading.row_counts[RowStatus.READ] == len(RIGHT)
    assert sum(reading.row_counts.values()) == sum(map(bool, text.splitlines()))


@pytest.mark.parametrize(
    "text",
    [
        "Item,Qty\nW1,\nAXLE,2\nCAP,5\nW2,\nPLUG,1",
        "W1\nItem,Qty\nAXLE,2\nCAP,5\n\nW2\nItem,Qty\nPLUG,1",
    ],
)
def test_a_bare_code_above_its_lines_is_their_order_with_a_warning(text):
    reading = read(text, STOCKED)
    assert [(pick[0], *pick[2:4]) for pick in picks(reading)] == RIGHT
    assert [cause for _, cause in said(reading)] == ["TAKEN_AS_ORDER"]


def test_a_page_is_not_an_order():
    reading = read("Page 1\nItem,Qty\nAXLE,2\nPage 2\nItem,Qty\nCAP,5", STOCKED)
    assert ([pick[0] for pick in picks(reading)], said(reading)) == (["list", "list"], [])


@pytest.mark.parametrize("title", ["Pick list 02.03.2026", "Order overview", "Pick list Hall 4"])
def test_a_title_is_not_an_order(title):
    assert picks(read(f"{title}\nItem,Qty\nAXLE,2", STOCKED))[0][0] == "list"


def test_a_caption_gives_the_due_time_and_the_destination():
    text = "Order:;W1\nDue:;02.03.2026 14:00;Station:;Press 2\nItem;Qty\nAXLE;2\n"
    text += "Station: Press 3\nOrder:;W2\nCAP;1"
    assert [(each.due, each.destination) for each in read(text, STOCKED).orders] == [
        (datetime(2026, 3, 2, 14), "Press 2"),
        (None, "Press 3"),
    ]


@pytest.mark.parametrize("row", ["Kit 5,2", "Bolt (10),2", "X77,"])
def test_an_unknown_item_is_not_taken_for_a_caption(row):
    assert (3, "UNKNOWN_ITEM") in said(read(f"Item,Qty\nCAP,1\n{row}\nAXLE,1", STOCKED))


@pytest.mark.parametrize(
    "error", ["#N/A", "#NV", "#BEZUG!", "#¡VALOR!", "#ЗНАЧ!", "Err:502", "####"]
)
def test_an_error_value_is_no_order(error):
    reading = read(f"Order,Item,Qty\n#1001,AXLE,1\n{error},CAP,1", STOCKED)
    assert ([pick[0] for pick in picks(reading)], said(reading)) == (
        ["#1001"],
        [(3, "ERROR_VALUE")],
    )


def test_a_rounded_order_is_reported_once():
    text = "Order;Item;Qty\n4,50012E+11;AXLE;1\n4,50012E+11;CAP;1"
    assert said(read(text, STOCKED)) == [(2, "ROUNDED_CODE")]
