from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.train.player import wait_until
from tests.ui.train.test_profile_file import VERSION_1
from uzone_desktop.drawing.sheets import Picture
from uzone_desktop.model import Project, Zone
from uzone_desktop.training.profile import Mode
from uzone_desktop.ui.document import Document
from uzone_desktop.ui.train.menus import HomePage, WelcomePage
from uzone_desktop.ui.train.profile_file import PROFILE_FORMAT, load_profiles, profiles_folder
from uzone_desktop.ui.train.progress import training_record
from uzone_desktop.ui.workspaces import Workspace, Workspaces


@pytest.fixture
def veteran():
    profiles_folder().mkdir()
    (profiles_folder() / "veteran.json").write_bytes(VERSION_1.read_bytes())


def test_it_is_one_of_the_workspaces_and_read_only(qtbot):
    workspaces = Workspaces(Document())
    qtbot.addWidget(workspaces)
    assert workspaces.widget(Workspace.TRAIN).read_only


def test_full_screen_keeps_the_round_and_escape_leaves_it_first(start):
    player = start()
    page, stage = player.open(Mode.WATCH, 0), player.workspace.stage
    player.press("F11")
    wait_until(page.hasFocus)
    assert stage.window().isFullScreen()
    player.press("Return", "Escape")
    wait_until(page.hasFocus)
    assert (stage.window(), player.page, page.index) == (player.workspace, page, 1)
    player.press("Escape")
    assert isinstance(player.page, HomePage)
    player.click(stage.full_screen_button)
    stage.window().close()
    assert stage.isVisible()
    assert not stage.full_screen


def test_a_changed_zone_ends_the_round_but_a_stored_plan_does_not(start, sample):
    player = start()
    page = player.open(Mode.WALK, 0)
    player.document.store_plans({"KIT-1041": page.plan})
    assert player.page is page
    player.document.edit("Empty the zone", replace(sample, items=()))
    assert isinstance(player.page, HomePage)


def test_a_zone_with_nothing_in_use_says_so(start):
    player = start(Project(Zone(1, 1, 1, out_of_use=frozenset({1, 2, 3}))))
    assert isinstance(player.open(Mode.ROUTE), HomePage)
    assert "Every stillage is out of use" in player.workspace.stage.notice.text()


def test_a_name_is_needed_and_a_damaged_profile_is_reported(start):
    profiles_folder().mkdir()
    (profiles_folder() / "kim.json").write_text('{"format": "uzone-tr', encoding="utf-8")
    page = start(name="  ").page
    assert page.refusal.text() == "The name is missing."
    assert "kim.json was left as it is. The file is incomplete" in page.unreadable.text()


def test_a_result_that_cannot_be_saved_is_still_shown(start):
    player = start()
    [file], _ = load_profiles()
    file.path.write_bytes(b"")
    page = player.open(Mode.WALK, 3)
    while player.page is page:
        player.click(page.next_button)
    assert player.page.outcome.result.score == 100
    assert "could not be saved" in player.workspace.stage.notice.text()


def test_progress_is_charted_and_can_be_printed(veteran, start):
    player = start(name=None)
    player.click(player.choose(0).progress_button)
    lines = {line.name(): list(line.yData) for line in player.page.chart.listDataItems()}
    assert lines == {"Find it": [72], "Route it": [88, 100], "Walk it": [94]}
    player.press("Return")
    assert player.workspace.printing.preview.isVisible()
    player.workspace.printing.preview.reject()
    summary, chart, _, rounds = training_record(
        PROFILE_FORMAT.from_bytes(VERSION_1.read_bytes())
    ).blocks
    assert summary.rows[2] == ["Route it", "2", "2:15\xa0min", "100\xa0%", "3"]
    assert isinstance(chart, Picture)
    assert len(rounds.rows) == 5


@pytest.mark.parametrize("confirmed", [False, True])
def test_deleting_asks_first(veteran, start, confirmed):
    player = start(name=None)
    player.click(player.choose(0).progress_button)
    player.press("Tab", "Return")
    question = wait_until(QApplication.activeModalWidget)
    if confirmed:
        player.click(next(each for each in question.buttons() if each.text() == "Delete"))
    else:
        QTest.keyClick(question, Qt.Key.Key_Return)
    assert not QApplication.activeModalWidget()
    assert len(load_profiles()[0]) == (0 if confirmed else 1)
    assert isinstance(player.page, WelcomePage) == confirmed
