"""Sheets once they are out: marks, short picks, voiding, and edits to the zone around them."""

from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal

import pytest

from tests.day.workday import Workday, due_sheets, planned
from uzone_desktop.day import marks
from uzone_desktop.day.faults import DayCause
from uzone_desktop.day.goods_counts import GoodsCount, count_goods
from uzone_desktop.day.orders import delete_orders, rename_order
from uzone_desktop.day.schedule import Schedule, project_walks
from uzone_desktop.day.sheets import (
    confirm_sheets,
    record_delivery,
    record_sent_sheets,
    void_sheets,
)
from uzone_desktop.model import Handling, Refusal, Settings, Zone
from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.model.editing import move_items, with_items
from uzone_desktop.model.line import Goods
from uzone_desktop.model.outcome import Remedy
from uzone_desktop.model.resizing import reshape_zone
from uzone_desktop.model.routes import order_routes
from uzone_desktop.model.status import Status, deadline
from uzone_desktop.storage.staging import recover_after_crash, stage_file

MORNING = ("K1,@4,AXLE,4", "K1,@4,CAP,2")


@pytest.fixture
def desk():
    desk = Workday()
    desk.take(*MORNING)
    desk.print()
    return desk


def cause_of(act):
    with pytest.raises(Refusal) as refusal:
        act()
    return refusal.value.fault.cause


def short_of_axles(desk, count):
    desk.change(
        "K1", lambda order: marks.mark_picked_short(desk.project, order, {0: count}, desk.now)
    )


def test_a_longer_zone_leaves_printed_orders_alone(desk):
    desk.project = reshape_zone(desk.project, Zone(12, 4))
    assert (desk.status("K1"), desk.print()) == (Status.PRINTED, {})


@pytest.mark.parametrize(
    "edit",
    [
        lambda project: with_codes(project, {3: "NEW-3"}),
        lambda project: move_items(project, ["AXLE"], 5),
        lambda project: replace(project, settings=Settings(capacity=Decimal(3))),
    ],
)
def test_a_sheet_that_misleads_is_outdated_until_it_is_picked(desk, edit):
    desk.project = edit(desk.project)
    assert (desk.status("K1"), desk.print()) == (Status.SHEET_OUTDATED, {})
    desk.pick("K1")
    assert desk.status("K1") is Status.PICKED


def test_giving_an_item_another_code_sends_nobody_to_exchange_it(desk):
    axle = desk.project.items_by_code["AXLE"]
    desk.project = with_items(desk.project, {"AXLE": replace(axle, code="AXLE-2")})
    assert desk.print() == {}


def test_what_is_put_back_goes_to_where_the_item_stands_now(desk):
    desk.project = move_items(move_items(desk.project, ["CAP"], 20), ["PIN"], 12)
    desk.take("K1,@4,AXLE,4")
    desk.print()
    assert desk.sheets[0].put_back[0].location == "Z-20"


def test_a_voided_sheet_is_replaced_by_a_whole_one(desk):
    desk.take("K1,@4,AXLE,6")
    desk.change("K1", lambda order: void_sheets(order, desk.now))
    assert desk.print() == {"K1-R2": {"AXLE": 6}}
    assert desk.sheets[0].kind == "replacement"
    desk.pick("K1")
    assert cause_of(lambda: void_sheets(desk["K1"], desk.now)) is DayCause.NOTHING_TO_VOID


def test_marking_the_first_sheet_leaves_the_change_due(desk):
    desk.take("K1,@4,AXLE,6", "K1,@4,CAP,2")
    desk.pick("K1")
    assert desk.print() == {"K1-R2": {"AXLE": 2}}
    assert desk.status("K1") is Status.PRINTED


def test_an_order_picked_from_the_screen_gets_a_sheet_only_for_a_change(desk):
    desk.take("K2,@4,PIN,5")
    desk.pick("K2")
    assert (desk.print(), desk.status("K2")) == ({}, Status.PICKED)
    desk.take("K2,@4,PIN,7")
    assert desk.print() == {"K2": {"PIN": 2}}
    assert desk.sheets[0].kind == "change"


def test_a_short_pick_waits_over_the_closing_for_its_follow_up(desk):
    short_of_axles(desk, 3)
    desk.close()
    assert (desk.status("K1"), desk.print()) == (Status.SHORT, {})
    assert count_goods(desk["K1"])[Goods("AXLE")] == GoodsCount(wanted=4, picked=1, missing=3)
    desk.change("K1", lambda order: marks.choose_remedy(order, Remedy.FOLLOW_UP))
    assert desk.print() == {"K1-R2": {"AXLE": 3}}
    assert desk.sheets[0].kind == "follow-up"
    desk.pick("K1")
    assert count_goods(desk["K1"])[Goods("AXLE")] == GoodsCount(wanted=4, picked=4)


def test_what_was_written_off_is_neither_printed_nor_put_back(desk):
    short_of_axles(desk, 3)
    desk.change("K1", lambda order: marks.choose_remedy(order, Remedy.WRITTEN_OFF))
    desk.take(*MORNING)
    assert (desk.status("K1"), desk.print()) == (Status.PICKED, {})
    assert count_goods(desk["K1"])[Goods("AXLE")] == GoodsCount(wanted=4, picked=1, written_off=3)
    desk.take("K1,@4,CAP,2")
    assert desk.print() == {"K1-R2": {"AXLE": -1}}


def test_no_more_can_be_missing_than_was_to_be_picked(desk):
    assert cause_of(lambda: short_of_axles(desk, 5)) is DayCause.MORE_THAN_PICKED


def test_a_mark_can_be_taken_back(desk):
    short_of_axles(desk, 1)
    desk.change("K1", marks.remove_mark)
    assert desk.status("K1") is Status.PRINTED
    assert not desk["K1"].balance.short


def test_what_is_on_paper_keeps_its_name_and_its_record(desk):
    assert cause_of(lambda: rename_order(desk.project, "K1", "K9")) is DayCause.ON_PAPER
    assert cause_of(lambda: delete_orders(desk.project, ["K1"])) is DayCause.ON_PAPER


def test_a_sheet_that_an_import_has_overtaken_is_not_sent(desk):
    desk.take("K2,@4,PIN,5")
    sheets = due_sheets(planned(desk.project), desk.now)
    desk.take("K2,@4,PIN,0")
    assert cause_of(lambda: record_sent_sheets(desk.project, sheets)) is DayCause.SHEET_OVERTAKEN


def on_their_way(desk, staged=""):
    desk.take("K2,@4,PIN,5", "K3,@4,PIN,6")
    project = planned(desk.project)
    sheets = due_sheets(project, desk.now)
    return record_sent_sheets(project, sheets, staged), sheets


def test_sheets_that_were_not_sent_are_due_again(desk):
    project, sheets = on_their_way(desk)
    desk.project = record_delivery(project, sheets[:1])
    assert desk.print() == {"K3": {"PIN": 6}}


def test_after_a_crash_a_pdf_counts_only_if_it_was_put_in_place(desk, tmp_path):
    file = stage_file(tmp_path / "sheets.pdf", b"%PDF")
    project, _ = on_their_way(desk, file.staged)
    desk.project = recover_after_crash(project)
    assert desk.status("K2") is Status.TO_PRINT
    file.put_in_place()
    desk.project = recover_after_crash(project)
    assert desk.status("K2") is Status.PRINTED


def test_after_a_crash_a_printer_has_to_be_checked(desk):
    desk.project = recover_after_crash(on_their_way(desk)[0])
    desk.close()
    assert (desk.status("K2"), desk.print()) == (Status.UNCONFIRMED, {})
    desk.change("K2", confirm_sheets)
    assert desk.status("K2") is Status.PRINTED


def test_printed_orders_are_finished_first_and_the_others_in_due_order(desk):
    desk.take("K2,@6,PIN,5", "K3,@3,GEAR,2")
    slow = Settings(handling=Handling(per_order=600, per_stop=60, per_piece=30))
    project = planned(replace(desk.project, settings=slow))
    (route,) = order_routes(project, project.orders_by_name["K3"])
    time = route.minutes
    assert (time.handling, time.walking) == (12, slow.minutes(route.plan.total))
    now = datetime(2026, 5, 4, 9)
    ready = Schedule(project, project_walks(project), now).ready
    assert ready["K1"] < now
    assert ready["K3"] == now + timedelta(minutes=time.total) < ready["K2"]
    assert [o.name for o in project.orders if ready[o.name] > deadline(o)] == ["K3"]


def test_a_day_without_a_time_lasts_to_its_end(desk):
    desk.take("K8,2026-05-04,PIN,1", "K9,2026-05-04 00:00,PIN,1", "K7,2026-05-04 24:00,PIN,1")
    assert deadline(desk["K8"]) > datetime(2026, 5, 4, 23, 59)
    assert (deadline(desk["K9"]), deadline(desk["K7"])) == (
        datetime(2026, 5, 4),
        datetime(2026, 5, 5),
    )
