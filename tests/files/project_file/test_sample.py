from uzone_desktop.cli import main
from uzone_desktop.files.project_file import load_project
from uzone_desktop.model import OrderState
from uzone_desktop.paths import RESOURCES

SAMPLE = RESOURCES / "sample.uzone"


def test_the_sample_is_fully_stocked_and_ready_to_plan():
    project = load_project(SAMPLE)
    assert set(project.items_by_stillage) == set(project.zone.codes) == set(project.zone.stillages)
    assert {project.state(order) for order in project.orders} == {OrderState.NOT_PLANNED}


def test_its_pick_list_is_planned_without_a_warning(capsys):
    pick_list = RESOURCES / "sample_pick_list.csv"
    assert main(["solve", str(pick_list), "--project", str(SAMPLE), "--solver", "sweep"]) == 0
    assert capsys.readouterr().err == ""
