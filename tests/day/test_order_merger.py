"""When an export comes in again."""

from dataclasses import replace
from datetime import datetime
from decimal import Decimal

import pytest

from tests.day.workday import Workday, export, planned
from uzone_desktop.day import marks
from uzone_desktop.day.areas import set_other_areas
from uzone_desktop.day.orders import add_empty_order
from uzone_desktop.importing import (
    FileKind,
    ImportCause,
    guess_mapping,
    interpret,
    read_text_table,
)
from uzone_desktop.importing.line_editing import with_item_added, without_lines
from uzone_desktop.model import Order, OrderLine
from uzone_desktop.model.demand import Demand
from uzone_desktop.model.import_settings import MissingAnswer, RepeatAnswer
from uzone_desktop.model.status import Status
from uzone_desktop.storage.upgrades import convert_printed_marks
from uzone_desktop.text.order_changes import describe_order_change

MORNING = ("K1,@4,AXLE,4", "K1,@4,CAP,2")
LOCATED = "Order,Item,Location,Quantity"


@pytest.fixture
def desk():
    return Workday()


@pytest.fixture
def printed(desk):
    desk.take(*MORNING)
    assert desk.print() == {"K1": {"AXLE": 4, "CAP": 2}}
    return desk


def test_an_unprinted_order_is_replaced(desk):
    desk.take(*MORNING)
    assert desk.take("K1,@5,AXLE,1", "K1,@5,PIN,9") == {"K1": "changed"}
    assert desk.print() == {"K1": {"AXLE": 1, "PIN": 9}}


def test_an_unprinted_order_of_nothing_is_cancelled_until_it_is_wanted_again(desk):
    desk.take(*MORNING)
    assert desk.take("K1,@4,AXLE,0", "K1,@4,CAP,0") == {"K1": "cancelled"}
    assert (desk.print(), desk.status("K1")) == ({}, Status.CANCELLED)
    desk.take(*MORNING)
    assert desk.print() == {"K1": {"AXLE": 4, "CAP": 2}}


def test_only_an_unprinted_order_from_the_erp_can_be_missing(printed):
    printed.take("K2,@4,PIN,1", "K3,@4,PIN,1")
    printed.project = add_empty_order(printed.project, "Typed")
    printed.change("Typed", lambda order: with_item_added(printed.project, order, "GEAR"))
    assert printed.take("K4,@4,PIN,1") == {"K4": "new", "K2": "missing", "K3": "missing"}
    printed.take("K4,@4,PIN,1", asks=True)
    printed.answer("cancelled", "K2")
    printed.answer("keep", "K3")
    assert set(printed.print()) == {"K3", "K4", "Typed"}


def test_a_change_sheet_holds_the_difference(printed):
    assert printed.take("K1,@4,AXLE,6", "K1,@4,GEAR,1") == {"K1": "changed"}
    assert (
        describe_order_change(printed.result.changes[0])
        == "Added: 2 × AXLE · Removed: 2 × CAP · Added: 1 × GEAR"
    )
    assert printed.print() == {"K1-R2": {"AXLE": 2, "GEAR": 1, "CAP": -2}}
    (sheet,) = printed.sheets
    assert (sheet.kind, sheet.location(sheet.put_back[0])) == ("change", "Z-12")
    assert printed.print() == {}


def test_a_change_that_is_taken_back_before_it_is_printed_prints_nothing(printed):
    printed.take("K1,@4,AXLE,6", "K1,@4,CAP,2")
    printed.take(*MORNING)
    assert (printed.print(), printed.status("K1")) == ({}, Status.PRINTED)


def test_a_picked_order_that_is_cancelled_is_put_back(printed):
    printed.pick("K1")
    assert printed.take("K1,@4,AXLE,0") == {"K1": "cancelled"}
    assert printed.print() == {"K1-R2": {"AXLE": -4, "CAP": -2}}
    assert printed.sheets[0].cancels
    assert printed.status("K1") is Status.CANCELLED


def test_corrections_hold_for_as_long_as_their_row_is_the_same(desk):
    desk.take(*MORNING, "K1,@4,PIN,5")
    desk.correct("K1", "AXLE", "quantity", "3")
    desk.correct("K1", "CAP", "item", "GEAR")
    desk.change("K1", lambda order: without_lines(order, [order.lines[2].id]))
    desk.change("K1", lambda order: replace(order, due=datetime(2026, 5, 9)))
    assert desk.print() == {"K1": {"AXLE": 3, "GEAR": 2}}
    assert desk.take("K1,@4,PIN,5", *MORNING[::-1]) == {"K1": "unchanged"}
    assert desk["K1"].due == datetime(2026, 5, 9)
    desk.take("K1,@4,AXLE,5", "K1,@4,CAP,2", "K1,@4,PIN,5")
    assert desk.print() == {"K1-R2": {"AXLE": 2}}


def test_a_line_added_here_stays_until_the_order_is_cancelled(desk):
    desk.take(*MORNING)
    desk.change("K1", lambda order: with_item_added(desk.project, order, "PIN"))
    desk.take("K1,@4,AXLE,1")
    assert [line.item for line in desk["K1"].lines] == ["AXLE", "PIN"]
    desk.take("K1,@4,AXLE,0")
    assert desk.print() == {}


def test_a_mended_row_stays_mended_wherever_it_stands_in_the_file(desk):
    desk.take("K1,AXLE,Z-O3,4", heading=LOCATED)
    assert desk.status("K1") is Status.NEEDS_ATTENTION
    desk.correct("K1", "AXLE", "location", "Z-03")
    desk.print()
    assert desk.take("K0,PIN,Z-40,1", "K1,AXLE,Z-O3,4", heading=LOCATED)["K1"] == "unchanged"
    assert desk.print() == {"K0": {"PIN": 1}}


def test_a_printed_line_that_becomes_unreadable_is_not_put_back(printed):
    printed.take("K1,@4,AXLE,many", "K1,@4,CAP,2")
    assert (printed.print(), printed.status("K1")) == ({}, Status.NEEDS_ATTENTION)


def test_another_lot_is_exchanged_but_another_bin_only_outdates_the_sheet(desk):
    heading = "Order,Item,Location,Lot,Quantity"
    desk.take("K1,AXLE,Z-03,L1,4", "K2,CAP,Z-12,L1,2", heading=heading)
    desk.print()
    desk.take("K1,AXLE,Z-03,L2,4", "K2,CAP,Z-13,L1,2", heading=heading)
    desk.print()
    (sheet,) = desk.sheets
    assert [line.lot for line in (*sheet.pick, *sheet.put_back)] == ["L2", "L1"]
    assert desk.status("K2") is Status.SHEET_OUTDATED


@pytest.mark.parametrize(
    ("heading", "first", "later", "due"),
    [
        ("Quantity,Qty. Outstanding", ["10,10"], ["10,4"], None),
        ("Quantity,Qty. Outstanding", ["10,10"], ["10,0"], None),
        ("Quantity,Qty. Outstanding", ["10,10"], ["12,6"], 2),
        ("Quantity,Qty. Outstanding", ["10,10"], ["8,2"], -2),
        ("Quantity,Qty. Outstanding", ["10,4"], ["10,0"], None),
        ("Quantity,Qty. Outstanding", ["10,4"], ["11,5"], 1),
        ("Qty Remaining", ["10"], ["4"], None),
        ("Qty Remaining", ["10"], ["0"], None),
        ("Qty Remaining", ["10"], ["12"], 2),
        ("Quantity,Status", ["10,Open"], ["10,Picked"], None),
        ("Quantity,Status", ["10,Open"], ["6,Picked", "4,Open"], None),
        ("Quantity,Status", ["10,Open"], ["10,Cancelled"], -10),
        ("Quantity,Lot,Status", ["10,,Open"], ["10,L7,Done"], None),
    ],
)
def test_what_the_file_shows_as_picked_is_not_put_back(desk, heading, first, later, due):
    def take(rows):
        desk.take(*(f"K1,PIN,{row}" for row in rows), heading=f"Order,Item,{heading}")

    take(first)
    desk.print()
    take(later)
    assert desk.print() == ({"K1-R2": {"PIN": due}} if due else {})
    take(later)
    assert desk.print() == {}


def test_a_picked_line_may_leave_the_export(desk):
    heading = "Order,Item,Quantity,Status"
    desk.take("K1,PIN,3,Open", "K1,CAP,1,Open", heading=heading)
    desk.print()
    desk.take("K1,PIN,3,Picked", "K1,CAP,1,Open", heading=heading)
    desk.take("K1,CAP,1,Open", heading=heading)
    assert desk.print() == {}


def test_an_order_that_the_file_shows_as_picked_is_never_printed(desk):
    heading = "Order,Item,Quantity,Status"
    desk.take("K1,PIN,3,Open", heading=heading)
    assert desk.take("K1,PIN,3,Picked", "K2,PIN,1,Picked", heading=heading)["K2"] == "finished"
    assert (desk.print(), desk.status("K1")) == ({}, Status.PICKED)


def test_in_an_export_of_open_lines_what_shrinks_has_been_picked(printed):
    assert printed.take("K1,@4,AXLE,1", open_only=True) == {"K1": "unchanged"}
    assert printed.print() == {}
    printed.take("K1,@4,AXLE,3", "K1,@4,CAP,1", open_only=True)
    assert printed.print() == {"K1-R2": {"AXLE": 2, "CAP": 1}}


def test_even_there_a_cancelled_line_is_put_back(desk):
    heading = "Order,Item,Quantity,Status"
    desk.take("K1,PIN,3,Open", heading=heading)
    desk.print()
    desk.take("K1,PIN,3,Cancelled", heading=heading, open_only=True)
    assert not desk.result.has_shrunk_printed_lines
    assert desk.print() == {"K1-R2": {"PIN": -3}}


def test_a_printed_order_on_another_day_is_a_question(printed):
    before, tomorrow = printed.project, [row.replace("@4", "@5") for row in MORNING]
    assert printed.take(*tomorrow) == {"K1": "unclear"}
    assert printed.project.orders == before.orders
    printed.take(*tomorrow, repeats=RepeatAnswer.SAME)
    assert (printed.print(), printed["K1"].due.day) == ({}, 5)
    printed.project = before
    assert printed.take(*tomorrow, repeats=RepeatAnswer.NEW) == {"K1": "new"}
    assert printed.print() == {"K1-05051400": {"AXLE": 4, "CAP": 2}}
    assert printed.take(*MORNING) == {"K1 (2026-05-04)": "unchanged"}  # yesterday's file
    assert (printed.print(), printed.status("K1 (2026-05-04)")) == ({}, Status.PRINTED)


def test_a_predecessor_with_a_change_due_stays_open_under_its_day(printed):
    printed.take("K1,@4,AXLE,5", "K1,@4,CAP,2")
    printed.take("K1,@5,PIN,1", repeats=RepeatAnswer.NEW)
    assert printed.print() == {"K1 (2026-05-04)-R2": {"AXLE": 1}, "K1-05051400": {"PIN": 1}}


def test_a_closed_order_is_known_by_its_day(printed):
    printed.take("K1,@4,AXLE,5", "K1,@4,CAP,2")
    printed.print()
    printed.close()
    assert printed.take(*MORNING) == {"K1": "unchanged"}
    assert printed.result.changes[0].is_from_older_file
    assert not printed.project.orders
    assert printed.take("K1,@4,AXLE,7", "K1,@4,CAP,2") == {"K1": "changed"}
    assert printed.print() == {"K1-R3": {"AXLE": 2}}
    printed.close()
    assert len(printed.project.closed) == 1
    assert printed.take("K1,@5,AXLE,7") == {"K1": "new"}


def test_a_closed_order_without_a_due_date_is_a_question(desk):
    heading = "Order,Item,Quantity"
    desk.take("K1,PIN,3", heading=heading)
    desk.print()
    desk.close()
    assert desk.take("K1,PIN,3", heading=heading) == {"K1": "unclear"}
    assert desk.take("K1,PIN,3", heading=heading, repeats=RepeatAnswer.SAME) == {"K1": "unchanged"}
    for change in ("new", "unchanged"):
        assert desk.take("K1,PIN,3", heading=heading, repeats=RepeatAnswer.NEW) == {"K1": change}
    assert list(desk.print().values()) == [{"PIN": 3}]


def test_an_order_cancelled_here_stays_so(desk):
    desk.take(*MORNING)
    desk.change("K1", lambda order: marks.mark_cancelled(order, desk.now))
    desk.take("K1,@4,AXLE,9")
    desk.close()
    desk.take("K1,@4,AXLE,8")
    assert desk.print() == {}


def test_lines_for_elsewhere_are_listed_and_block_nothing(desk):
    rows = ("K1,AXLE,Z-03,1", "K1,TYRE,07-A-1,2", "K2,TYRE,07-A-1,2", "K3,RIM,HB-1,1")
    assert desk.take(*rows, heading=LOCATED)["K3"] == "elsewhere"
    assert desk.print() == {}
    desk.project = set_other_areas(desk.project, ["HB-*", "07-*"])
    assert list(desk.project.orders_by_name) == ["K1"]
    assert desk.print() == {"K1": {"AXLE": 1}}
    assert [line.item for line in desk.sheets[0].elsewhere] == ["TYRE"]
    assert desk.take(*rows, heading=LOCATED) == {
        "K1": "unchanged",
        "K2": "elsewhere",
        "K3": "elsewhere",
    }


STATED = "Order,Due,Item,Quantity,Status"


@pytest.mark.parametrize("yesterday", ["Picked", "Cancelled"])
def test_an_order_is_known_by_the_days_of_its_open_rows(desk, yesterday):
    desk.take("K1,@4,AXLE,4,Open", heading=STATED)
    desk.print()
    desk.close()
    desk.take(f"K1,@4,AXLE,4,{yesterday}", "K1,@5,AXLE,4,Open", heading=STATED)
    assert desk.print() == {"K1-05051400": {"AXLE": 4}}
    desk.close()
    desk.take("K1,@5,AXLE,4,Open", heading=STATED)
    assert desk.print() == {}


def test_an_order_whose_lines_are_due_on_two_days_is_printed_once(desk):
    desk.take("K1,@4,AXLE,4", "K1,@5,CAP,2", open_only=True)
    desk.print()
    desk.close()
    assert desk.take("K1,@5,CAP,2", open_only=True) == {"K1": "unchanged"}
    assert desk.print() == {}


def test_the_same_line_on_two_days_is_warned_of(desk):
    table = read_text_table(export("K1,@4,AXLE,4", "K1,@5,AXLE,4"), "export")
    reading = interpret(table, guess_mapping(table, FileKind.PICK_LIST, desk.project), desk.project)
    assert [(each.row, each.fault.cause) for each in reading.findings] == [
        (3, ImportCause.SEVERAL_DAYS)
    ]


def test_an_order_that_was_moved_is_still_known_by_its_first_day(printed):
    printed.take(*(row.replace("@4", "@5") for row in MORNING), repeats=RepeatAnswer.SAME)
    printed.close()
    printed.take("K1,@6,PIN,1")
    printed.print()
    printed.close()
    printed.take(*MORNING)
    assert printed.print() == {}


def test_a_closed_order_can_change_beside_its_successor(printed):
    printed.close()
    printed.take("K1,@5,PIN,1")
    for due in ({"K1 (2026-05-04)-R2": {"CAP": -2}, "K1-05051400": {"PIN": 1}}, {}):
        printed.take("K1,@4,AXLE,4")
        assert printed.print() == due
    printed.close()
    printed.take("K1,@4,AXLE,4")
    assert printed.print() == {}


def test_a_time_without_a_day_does_not_tell_which_order_it_is(desk):
    desk.take("K1,14:00,PIN,1")
    desk.print()
    desk.close()
    assert desk.take("K1,14:00,PIN,1") == {"K1": "unchanged"}
    assert desk.take("K1,22:00,PIN,1", asks=True) == {"K1": "unclear"}


@pytest.mark.parametrize("open_only", [False, True])
def test_a_row_without_an_item_can_cancel_the_whole_order(printed, open_only):
    assert (
        printed.take("K1,@4,,,Cancelled", "K2,@4,PIN,1,Open", heading=STATED, open_only=open_only)[
            "K1"
        ]
        == "cancelled"
    )
    assert printed.print()["K1-R2"] == {"AXLE": -4, "CAP": -2}


def test_what_is_added_to_an_order_that_had_left_the_open_lines_is_printed(printed):
    printed.take("K2,@4,PIN,1")
    printed.print()
    for rows, due in (
        ([], {}),
        (MORNING, {}),
        ([], {}),
        (["K1,@4,AXLE,2"], {"K1-R2": {"AXLE": 2}}),
    ):
        printed.take("K2,@4,PIN,1", *rows, open_only=True)
        assert printed.print() == due


def test_an_old_list_of_open_lines_prints_nothing_again(printed):
    printed.take("K1,@4,AXLE,1", open_only=True)
    printed.take(*MORNING, open_only=True)
    assert (printed.result.changes[0].is_from_older_file, printed.print()) == (True, {})


def test_a_closed_order_remembers_what_the_erp_has_shown_as_picked(printed):
    printed.close()
    printed.take("K1,@4,AXLE,4,Picked", "K1,@4,CAP,2,Open", heading=STATED)
    printed.take("K1,@4,CAP,2,Open", heading=STATED)
    assert printed.print() == {}


def test_a_picked_row_with_nothing_left_is_not_put_back(printed):
    printed.take("K1,@4,AXLE,0,Picked", "K1,@4,CAP,0,Picked", heading=STATED)
    assert (printed.print(), printed.status("K1")) == ({}, Status.PRINTED)


def test_what_two_sheets_took_is_put_back_as_one_line(printed):
    printed.take("K1,@4,AXLE,6")
    printed.print()
    printed.take("K1,@4,AXLE,0")
    printed.print()
    assert [line.quantity for line in printed.sheets[0].put_back] == [6]


def test_a_change_sheet_lists_what_is_new_elsewhere(desk):
    desk.take("K1,AXLE,Z-03,1", "K1,RIM,HB-1,1", heading=LOCATED)
    desk.print()
    desk.take("K1,AXLE,Z-03,2", "K1,RIM,HB-1,1", "K1,TYRE,HB-2,1", heading=LOCATED)
    desk.print()
    assert [line.item for line in desk.sheets[0].elsewhere] == ["TYRE"]


@pytest.fixture
def upgraded(desk):
    """Version 1 printed K1, with its two lots as one line, on the 4th."""
    order = Order("K1", (OrderLine("AXLE", 4, Decimal(2), 3),), demand=Demand())
    project = planned(replace(desk.project, orders=(order,)))
    project = project.with_printed(project.orders, datetime(2026, 5, 4, 6))
    desk.project = replace(project, orders=convert_printed_marks(project))
    return desk


@pytest.mark.parametrize("open_only", [False, True])
def test_a_version_1_sheet_stands_for_whichever_lots_the_erp_names(upgraded, open_only):
    def take(second):
        rows = ("K1,@4,AXLE,1,L1", f"K1,@4,AXLE,{second},L2")
        return upgraded.take(*rows, heading="Order,Due,Item,Quantity,Lot", open_only=open_only)

    assert take(3) == {"K1": "unchanged"}
    assert (upgraded.print(), upgraded.status("K1")) == ({}, Status.PRINTED)
    take(5)
    assert upgraded.print() == {"K1-R2": {"AXLE": 2}}


def test_a_version_1_order_that_is_due_after_the_day_it_was_printed_is_a_question(upgraded):
    assert upgraded.take("K1,@5,AXLE,4") == {"K1": "unclear"}
    upgraded.take("K1,@5,AXLE,4", repeats=RepeatAnswer.NEW)
    assert upgraded.print() == {"K1-05051400": {"AXLE": 4}}


def test_yesterdays_file_cancels_none_of_todays_orders(printed):
    printed.close()
    printed.take("K2,@5,PIN,1")
    assert printed.take(*MORNING, missing=MissingAnswer.CANCEL)["K2"] == "missing"
    assert printed.print() == {"K2": {"PIN": 1}}
