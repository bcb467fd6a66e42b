from dataclasses import replace
from datetime import UTC, date, datetime

import pytest

from tests.importing.helpers import EMPTY, STOCKED, read, said
from uzone_desktop.importing import DateOrder, ProjectAdditions, resolve_line
from uzone_desktop.importing.dates import parse_due
from uzone_desktop.model.due import end_of_day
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
    assert dues("03/04/2026", "25/04/2026")[0][0] == end_of_day(date(2026, 4, 3))
    assert dues("03/04/2026", "03/25/2026")[0][0] == end_of_day(date(2026, 3, 4))
    assert dues("03/04/2026", "03/05/2026") == ([None, None], ["AMBIGUOUS_DATES"])
    assert dues("03/04/2026", date_order=DateOrder.MONTH_FIRST) == (
        [end_of_day(date(2026, 3, 4))],
        [],
    )
    assert dues("soon") == ([None], ["NOT_A_DATE"])


def test_the_earliest_due_time_holds():
    text = "Order,Item,Qty,Due,Station\nW1,CAP,1,2026-04-03 15:00,B\nW1,AXLE,1,2026-04-03 09:00,A"
    (order,) = read(text, STOCKED).orders
    assert (order.due, order.destination) == (datetime(2026, 4, 3, 9), "A, B")


def local(*utc):
    return datetime(*utc, tzinfo=UTC).astimezone().replace(tzinfo=None)


@pytest.mark.parametrize(
    ("cells", "due"),
    [
        ("2026-03-02 24:00;", datetime(2026, 3, 3)),
        ("02.03.2026;24:00:00", datetime(2026, 3, 3)),
        ("20260302;240000", datetime(2026, 3, 3)),
        ("2026-03-02 00:00;", datetime(2026, 3, 2)),
        ("2026-03-02;00:00", datetime(2026, 3, 2)),
        ("2026-03-02;", end_of_day(date(2026, 3, 2))),
        ("46083;", end_of_day(date(2026, 3, 2))),
        ("2026-03-02 00:00:00;2 pm", datetime(2026, 3, 2, 14)),
        ("02.03.2026 14.30 Uhr;", datetime(2026, 3, 2, 14, 30)),
        ("2026-03-02;1899-12-30 14:30:00", datetime(2026, 3, 2, 14, 30)),
        ("2026-03-02;12/31/1899 2:30 PM", datetime(2026, 3, 2, 14, 30)),
        ("2026-03-02;00.01.1900 14:30", datetime(2026, 3, 2, 14, 30)),
        ("2026-03-02 23:30:00 UTC;", local(2026, 3, 2, 23, 30)),
        ("2026-03-02;23:30 GMT", local(2026, 3, 2, 23, 30)),
        ("2026-03-02T23:30:00.000Z;", local(2026, 3, 2, 23, 30)),
        ("2026-03-02 23:30:00 -0500;", local(2026, 3, 3, 4, 30)),
        ("02.03.2026 23:30 UTC+1;", local(2026, 3, 2, 22, 30)),
    ],
)
def test_dates_and_times_in_one_column_or_two(cells, due):
    assert dues(cells, heading="Due;Due time") == ([due], [])


@pytest.mark.parametrize(
    "cells", ["2026-03-02;25:00", "2026-03-02;asap", "2026-03-02 14:75;", "02.03.2026 früh;"]
)
def test_a_bad_time_does_not_cost_the_date(cells):
    assert dues(cells, heading="Due;Due time") == ([end_of_day(date(2026, 3, 2))], ["NOT_A_TIME"])


@pytest.mark.parametrize(
    ("now", "text", "due"),
    [
        (datetime(2026, 3, 2, 23), "06:00", datetime(2026, 3, 3, 6)),
        (datetime(2026, 3, 2, 23), "19:00", datetime(2026, 3, 2, 19)),
        (datetime(2026, 3, 2, 23), "18:59", datetime(2026, 3, 3, 18, 59)),
        (datetime(2026, 3, 3, 1), "23:30", datetime(2026, 3, 2, 23, 30)),
        (datetime(2026, 3, 2, 9), "1899-12-30 14:00:00", datetime(2026, 3, 2, 14)),
    ],
)
def test_a_time_without_a_date_looks_4_hours_back_and_20_ahead(now, text, due):
    assert parse_due(text, None).moment(now) == due


def test_a_line_keeps_its_own_later_due_time():
    rows = ["CAP,4,2026-05-04 14:00", "CAP,1,2026-03-02 14:00", "AXLE,1,2026-03-02"]
    (order,) = read("\n".join(["Item,Qty,Due", *rows]), STOCKED).orders
    assert order.due == datetime(2026, 3, 2, 14)
    assert [(line.quantity, line.due) for line in order.lines] == [
        (4, datetime(2026, 5, 4, 14)),
        (1, None),
        (1, None),
    ]
