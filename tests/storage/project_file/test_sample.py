from datetime import datetime, timedelta

from tests.day.desk import arrival_of
from uzone_desktop.cli import main
from uzone_desktop.day.status import Status, routes, status
from uzone_desktop.model.routine import Answers
from uzone_desktop.paths import RESOURCES
from uzone_desktop.storage.history import History
from uzone_desktop.storage.sample import SAMPLE, sample_at

NOW = datetime(2031, 7, 1, 15, 20)


def test_the_sample_is_fully_stocked_and_planned_halfway_through_today():
    project = sample_at(NOW).project
    assert set(project.items_by_stillage) == set(project.zone.codes) == set(project.zone.stillages)
    assert all(routes(project, order) for order in project.orders)
    states = {status(project, order) for order in project.orders}
    assert states == {Status.PICKED, Status.SHORT, Status.PRINTED, Status.TO_PRINT}
    due = [order.due for order in project.orders if not order.begun]
    assert NOW < min(due) < max(due) < NOW + timedelta(hours=4)
    assert len(History(None, project.closed).totals(30)) > 3


def test_its_next_export_changes_cancels_and_adds_without_a_question():
    project, text = sample_at(NOW)
    intake = arrival_of(text, project, History(None, project.closed)).taken_in(Answers())
    assert {each.change for each in intake.effects} == {"new", "changed", "cancelled", "unchanged"}


def test_its_pick_list_is_planned_without_a_warning(capsys):
    pick_list = RESOURCES / "sample_pick_list.csv"
    assert main(["solve", str(pick_list), "--project", str(SAMPLE), "--solver", "sweep"]) == 0
    assert capsys.readouterr().err == ""
