from dataclasses import replace
from datetime import datetime

import pytest

from tests.importing.helpers import EMPTY, STOCKED, read, said
from uzone_desktop.importing import DateOrder, ProjectAdditions, resolve_line
from uzone_desktop.model.line import line_id

HEADING = "Order,Item,Bin,Lot,Qty,Note,Unit weight,Status\n"
ROWS = [
    "W1,AXLE,L-02-U,B7,2,Mind the seal,3.5,Open",
    "W1,axle,L-02-U,B7,1,Blue,3.5,Open",
    "W1,AXLE,L-02-U,B8,4,,,Open",
    "W1,AXLE,L-02-U,B8,5,,,Done",
    "W1,CAP,,,some,,,Open",
    "W1,CAP,,,3,,,Open",
    "W1,TYRE,HR-1,,4,,,Open",
]


def order_of(rows, project=STOCKED, **choices):
    (order,) = read(HEADING + "\n".join(rows), project, **choices).orders
    return order


def told(order):
    return {row.id: (row.open, row.done, row.words) for row in order.demand.rows}


def test_rows_of_one_identity_are_joined_and_lots_stay_apart():
    order = order_of(ROWS)
    assert [(line.lot, line.quantity, line.note) for line in order.lines] == [
        ("B7", 3, "Blue; Mind the seal"),
        ("B8", 4, ""),
        ("", 3, ""),
    ]
    assert told(order)[line_id("AXLE", "L-02-U", "B8", "")] == (4, 5, "")
    assert sorted(told(order)) == sorted(line.id for line in order.all_lines)


def test_demand_is_the_same_whatever_the_order_of_rows_and_whatever_the_zone_knows():
    usual = told(order_of(ROWS))
    assert told(order_of(ROWS[::-1])) == usual
    assert told(order_of(ROWS, EMPTY)) == usual
    assert told(order_of(ROWS, supplied=ProjectAdditions(("HR-*",)))) == usual


def test_progress_changes_neither_the_id_nor_the_words_but_a_note_does():
    def identity(row):
        return [(name, words) for name, (*_, words) in told(order_of([row])).items()]

    assert identity(ROWS[0].replace("Open", "Picked")) == identity(ROWS[0])
    assert identity(ROWS[0].replace("3.5", "3500 g")) == identity(ROWS[0])
    assert identity(ROWS[0].replace("seal", "cap")) != identity(ROWS[0])


@pytest.mark.parametrize("later", ["2,BOX,20,Cancelled", "2,BOX,20,Done", "0,BOX,0,"])
def test_a_row_in_packs_keeps_its_id_when_it_closes(later):
    def row(cells):
        return (
            read(f"Item,Qty,UoM,Qty (Base),Status\nCAP,{cells}", STOCKED).orders[0].demand.rows[0]
        )

    assert (row(later).id, row(later).open) == (row("2,BOX,20,Open").id, 0)


def test_a_mended_line_keeps_what_it_was_given():
    (line,) = (
        read("Item,Bin,Qty,UoM,Lot,Note\nHOSE,Q-9,112.5,cm,B7,Dry", STOCKED).orders[0].unresolved
    )
    mended = resolve_line(replace(line, location="L-02-D"), STOCKED)
    facts = mended.id, float(mended.quantity), mended.unit, mended.lot, mended.note
    assert facts == (line.id, 1.125, "m", "B7", "Dry")


def dues(*cells, heading="Due", **choices):
    rows = (f"W{number};CAP;1;{cell}" for number, cell in enumerate(cells))
    reading = read("\n".join([f"Order;Item;Qty;{heading}", *rows]), STOCKED, **choices)
    return [order.due for order in reading.orders], [cause for _, cause in said(reading)]


@pytest.mark.parametrize(
    "text",
    [
        *("2026-04-03 14:05", "2026-04-03T14:05:00", "03.04.2026 14:05", "3.4.26, 14:05 Uhr"),
        *("3 Apr 2026 2:05 PM", "April 3, 2026 14:05", "Fr, 03.04.2026 14:05", "46115.586806"),
        "3 avril 2026 14h05",
    ],
)
def test_due_times(text):
    assert dues(text) == ([datetime(2026, 4, 3, 14, 5)], [])


def test_a_time_in_a_column_of_its_own():
    assert dues("20260403;1405", heading="Termin;Uhrzeit")[0] == [datetime(2026, 4, 3, 14, 5)]


def test_day_or_month_first_is_settled_by_the_column_or_else_asked():
    assert dues("03/04/2026", "25/04/2026")[0][0] == datetime(2026, 4, 3)
    assert dues("03/04/2026", "03/25/2026")[0][0] == datetime(2026, 3, 4)
    assert dues("03/04/2026", "03/05/2026") == ([None, None], ["AMBIGUOUS_DATES"])
    assert dues("03/04/2026", date_order=DateOrder.MONTH_FIRST) == ([datetime(2026, 3, 4)], [])
    assert dues("soon") == ([None], ["NOT_A_DATE"])


def test_the_earliest_due_time_holds():
    text = "Order,Item,Qty,Due,Station\nW1,CAP,1,2026-04-03 15:00,B\nW1,AXLE,1,2026-04-03 09:00,A"
    (order,) = read(text, STOCKED).orders
    assert (order.due, order.destination) == (datetime(2026, 4, 3, 9), "A, B")
