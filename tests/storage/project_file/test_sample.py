from datetime import datetime, timedelta

from tests.day.workday import pending_import_of
from uzone_desktop.cli import main
from uzone_desktop.model.import_settings import SourceAnswers
from uzone_desktop.model.routes import order_routes
from uzone_desktop.model.status import Status, order_status
from uzone_desktop.paths import RESOURCES
from uzone_desktop.storage.history import OrderHistory
from uzone_desktop.storage.sample import SAMPLE_PATH, load_sample

NOW = datetime(2031, 7, 1, 15, 20)


def test_the_sample_is_fully_stocked_and_planned_halfway_through_today():
    project = load_sample(NOW).project
    assert set(project.items_by_stillage) == set(project.zone.codes) == set(project.zone.stillages)
    assert all(order_routes(project, order) for order in project.orders)
    states = {order_status(project, order) for order in project.orders}
    assert states == {Status.PICKED, Status.SHORT, Status.PRINTED, Status.TO_PRINT}
    due = [order.due for order in project.orders if not order.begun]
    assert NOW < min(due) < max(due) < NOW + timedelta(hours=4)
    assert len(OrderHistory(None, project.closed).totals(30)) > 3


def test_its_next_export_changes_cancels_and_adds_without_a_question():
    project, text = load_sample(NOW)
    intake = pending_import_of(text, project, OrderHistory(None, project.closed)).merge(
        SourceAnswers()
    )
    assert {each.kind for each in intake.changes} == {"new", "changed", "cancelled", "unchanged"}


def test_its_pick_list_is_planned_without_a_warning(capsys):
    pick_list = RESOURCES / "sample_pick_list.csv"
    assert main(["solve", str(pick_list), "--project", str(SAMPLE_PATH), "--solver", "sweep"]) == 0
    assert capsys.readouterr().err == ""
