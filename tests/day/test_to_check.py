"""What the product does not know becomes a question, and each answer has its effect."""

from datetime import datetime

import pytest

from tests.day.workday import Workday
from uzone_desktop.day.closing import end_shift, reopen_order
from uzone_desktop.model.editing import move_items, with_stillage_in_use
from uzone_desktop.model.status import Status

OTHER = "K2,@4,PIN,1"


@pytest.fixture
def desk():
    desk = Workday()
    desk.take("K1,@4,AXLE,4", OTHER, asks=True, modified=2000.0)
    desk.print()
    return desk


@pytest.mark.parametrize(("answer", "sheets"), [("same", 0), ("new", 1)])
def test_a_closed_order_that_slips_past_midnight_is_a_question(answer, sheets):
    desk = Workday()
    desk.take("K1,2026-05-04 23:49,AXLE,4", asks=True)
    desk.print()
    desk.close()
    desk.take("K1,2026-05-05 00:19,AXLE,4", asks=True)
    assert (desk.checks(), desk.print()) == ([("K1", "repeat")], {})
    desk.answer(answer)
    assert (desk.checks(), len(desk.print())) == ([], sheets)


def test_a_standing_order_is_printed_every_shift_with_its_own_barcode():
    desk, codes = Workday(), []
    for hour in ("06", "14", "22"):
        desk.take(f"K1,2026-05-04 {hour}:00,AXLE,4", asks=True)
        if hour == "14":
            desk.answer("new", for_good=True)
        codes += desk.print()
        desk.close()
    assert codes == ["K1", "K1-05041400", "K1-05042200"]


@pytest.mark.parametrize(
    ("answer", "paper"), [("picked", {}), ("cancelled", {"K1-R2": {"AXLE": -4}})]
)
def test_a_printed_order_that_leaves_the_pick_list_is_a_question(desk, answer, paper):
    desk.take(OTHER, asks=True)
    assert (desk.checks(), desk.print()) == ([("K1", "dropped-out")], {})
    desk.answer(answer)
    assert (desk.checks(), desk.print()) == ([], paper)


@pytest.mark.parametrize(
    ("answer", "paper"), [("already-picked", {}), ("put-back", {"K1-R2": {"AXLE": -1}})]
)
def test_a_printed_line_that_falls_is_a_question(desk, answer, paper):
    desk.take("K1,@4,AXLE,3", OTHER, asks=True)
    assert (desk.checks(), desk.print()) == ([("K1", "shrunk")], {})
    desk.answer(answer)
    assert (desk.checks(), desk.print()) == ([], paper)


@pytest.mark.parametrize(("answer", "paper"), [("ignore", {}), ("apply", {"K1-R2": {"AXLE": 2}})])
def test_an_older_file_changes_nothing_unasked(desk, answer, paper):
    desk.take("K1,@4,AXLE,6", OTHER, asks=True, modified=1000.0)
    assert (desk.checks(), desk.print()) == ([("K1", "older-file")], {})
    desk.answer(answer)
    assert (desk.checks(), desk.print()) == ([], paper)


@pytest.mark.parametrize(
    ("answer", "paper"), [("still-good", {}), ("print-again", {"K1-R2": {"AXLE": 4}})]
)
def test_a_sheet_whose_item_has_moved_is_a_question(desk, answer, paper):
    desk.project = move_items(desk.project, ["AXLE"], 9)
    assert desk.checks() == [("K1", "outdated")]
    desk.answer(answer)
    assert (desk.print(), desk.checks()) == (paper, [])


def test_a_printed_order_that_is_due_earlier_is_pointed_out(desk):
    desk.take("K1,2026-05-04 11:00,AXLE,4", OTHER, asks=True)
    desk.answer("same")
    assert desk.checks() == [("K1", "due-earlier")]
    desk.answer("seen")
    assert (desk.checks(), desk.print()) == ([], {})


def test_the_rest_of_a_held_order_is_printed_once():
    desk = Workday()
    desk.take("K1,@4,AXLE,4", "K1,@4,CAP,2")
    desk.project = with_stillage_in_use(desk.project, 3, in_use=False)
    assert (desk.checks(), desk.print()) == ([("K1", "held")], {})
    assert desk.print(partial=True) == {"K1": {"CAP": 2}}
    assert desk.print(partial=True) == {}
    desk.project = with_stillage_in_use(desk.project, 3, in_use=True)
    assert desk.print() == {"K1-R2": {"AXLE": 4}}


def test_what_is_due_later_waits():
    desk = Workday()
    desk.take("K1,@4,AXLE,4", "K2,@5,CAP,2")
    assert list(desk.print(due_by=datetime(2026, 5, 4, 22))) == ["K1"]
    assert list(desk.print()) == ["K2"]


def test_ending_a_shift_books_nothing_as_picked_unless_told_and_can_be_taken_back(desk):
    desk.project = end_shift(desk.project, desk.now, picked=["K1"])
    assert (list(desk.project.orders_by_name), desk.status("K2")) == (["K2"], Status.PRINTED)
    desk.project = reopen_order(desk.project, desk.project.closed[0])
    assert (desk.status("K1"), desk.print()) == (Status.PRINTED, {})
