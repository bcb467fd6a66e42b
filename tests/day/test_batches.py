"""The day's rules for orders that share a sheet, and for several pickers."""

from dataclasses import replace
from datetime import timedelta

import pytest

from tests.day.workday import Workday, stocked_project
from uzone_desktop.day.batching import pick_alone
from uzone_desktop.day.dealing import give_to_pickers, share_among_pickers
from uzone_desktop.day.marks import mark_cancelled
from uzone_desktop.day.scanning import find_scanned_sheets
from uzone_desktop.day.schedule import Schedule, project_walks
from uzone_desktop.day.sheets import sheets_to_copy, void_sheets
from uzone_desktop.model.batch import BatchSettings
from uzone_desktop.model.picker import Picker
from uzone_desktop.model.status import Status
from uzone_desktop.storage.project_file import project_from_bytes, project_to_bytes

ROWS = ("K1,@4,AXLE,1", "K2,@4,AXLE,2", "K3,@4,AXLE,3")


@pytest.fixture
def desk():
    desk = Workday(replace(stocked_project(), batching=BatchSettings(4)))
    desk.take(*ROWS)
    return desk


def test_a_scan_of_the_batch_finds_all_its_orders(desk):
    desk.print()
    (code,) = {sheet.batch.code for sheet in desk.sheets}
    found = find_scanned_sheets(code, desk.project.orders)
    assert [each.order.name for each in found] == ["K1", "K2", "K3"]


def test_a_change_concerns_one_order_and_is_not_batched(desk):
    desk.print()
    desk.take("K1,@4,AXLE,2", *ROWS[1:], "K4,@4,AXLE,1")
    assert desk.print() == {"K1-R2": {"AXLE": 1}, "K4": {"AXLE": 1}}
    assert [sheet.batch for sheet in desk.sheets] == [None, None]


def test_voiding_one_order_leaves_the_rest_of_the_sheet_valid(desk):
    desk.print()
    desk.change("K2", lambda order: void_sheets(order, desk.now))
    assert desk.print() == {"K2-R2": {"AXLE": 2}}
    assert desk.status("K1") is desk.status("K3") is Status.PRINTED


def test_an_order_that_is_taken_out_stays_alone(desk):
    desk.project = pick_alone(desk.project, ["K2"])
    desk.print()
    assert [sheet.order for sheet in desk.sheets if not sheet.batch] == ["K2"]


def test_sheets_are_dealt_among_those_who_are_here_and_are_ready_sooner():
    desk = Workday()
    desk.take(*ROWS)
    alone = Workday(desk.project)
    pickers = (Picker("Ada"), Picker("Bo", is_here=False), Picker("Cy"))
    desk.project = replace(desk.project, pickers=pickers)
    ends = []
    for each in (desk, alone):
        each.print()
        schedule = Schedule(each.project, project_walks(each.project), each.clock)
        ends.append(max(schedule.ready.values()))
    assert [sheet.picker for sheet in desk.sheets] == ["Ada", "Ada", "Cy"]
    assert ends[0] < ends[1]
    given_away = give_to_pickers(desk.project, {"Bo": ["K1"]})
    assert given_away.orders_by_name["K1"].sheets[0].picker == "Bo"


def test_a_change_goes_to_the_picker_who_has_the_order_and_names_its_tote():
    pickers = (Picker("Ada"), Picker("Bo"))
    desk = Workday(replace(stocked_project(), batching=BatchSettings(4), pickers=pickers))
    desk.take(*ROWS)
    desk.print()
    first = desk.sheets[1]
    desk.take(ROWS[0], "K2,@4,AXLE,5", ROWS[2])
    desk.print()
    (change,) = desk.sheets
    assert (change.picker, change.earlier_tote) == (first.picker, (first.batch.code, "B"))
    reopened = project_from_bytes(project_to_bytes(desk.project))
    assert reopened.orders_by_name["K2"].sheets[-1].earlier_tote == change.earlier_tote


def test_a_reprint_never_has_a_cancelled_order_picked(desk):
    desk.print()
    desk.change("K2", lambda order: mark_cancelled(order, desk.now))
    assert [sheet.order for sheet in sheets_to_copy(desk.project, desk.project.orders)] == [
        "K1",
        "K3",
    ]
    assert sheets_to_copy(desk.project, [desk["K2"]]) == []


def test_ready_follows_a_pile_in_which_an_overdue_order_waits():
    desk = Workday(replace(stocked_project(), pickers=(Picker("Ada"),)))
    desk.take("K1,@3,AXLE,1", "K2,@4,AXLE,1")
    trial = Workday(desk.project)
    trial.print()
    minutes = timedelta(minutes=project_walks(trial.project)[0].minutes)
    desk.clock = desk["K2"].due - 1.5 * minutes - timedelta(minutes=1)  # leaves time for one
    desk.print()
    schedule = Schedule(desk.project, project_walks(desk.project), desk.clock)
    assert [sheet.order for sheet in desk.sheets] == ["K2", "K1"]
    assert schedule.ready["K2"] <= desk["K2"].due < schedule.ready["K1"]


def test_the_sheets_of_a_picker_who_left_are_shared_among_the_others():
    desk = Workday(replace(stocked_project(), pickers=(Picker("Ada"),)))
    desk.take(*ROWS[:2])
    desk.print()
    pickers = (Picker("Ada", is_here=False), Picker("Bo"), Picker("Cy"))
    project = replace(desk.project, pickers=pickers)
    shares = share_among_pickers(project, ["K1", "K2"], desk.now)
    shared = give_to_pickers(project, shares)
    assert [order.sheets[0].picker for order in shared.orders] == ["Bo", "Cy"]
