from dataclasses import replace
from datetime import datetime

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.builders import order_of
from tests.storage.test_profile_file import VERSION_1
from tests.ui.train.player import Player, wait_until
from uzone_desktop.drawing.sheets import ReportPicture
from uzone_desktop.model import Item, Project, Zone
from uzone_desktop.model.outcome import Outcome
from uzone_desktop.storage.profile_file import PROFILE_FORMAT, load_profiles
from uzone_desktop.training.profile import TrainingMode
from uzone_desktop.ui.common.document import Document
from uzone_desktop.ui.train.menus import HomePage, WelcomePage, profiles_folder
from uzone_desktop.ui.train.progress import training_record
from uzone_desktop.ui.train.rounds import ResultPage
from uzone_desktop.ui.window.main_window import MainWindow
from uzone_desktop.ui.window.workspaces import Workspace, WorkspaceTabs


@pytest.fixture
def veteran():
    profiles_folder().mkdir()
    (profiles_folder() / "veteran.json").write_bytes(VERSION_1.read_bytes())


def test_it_is_one_of_the_workspaces(qtbot):
    workspaces = WorkspaceTabs(Document())
    qtbot.addWidget(workspaces)
    workspaces.switch_to(Workspace.TRAIN)
    assert workspaces.is_training


@pytest.fixture
def in_the_window(qtbot, sample):
    window = MainWindow(Document(sample))
    qtbot.addWidget(window)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    window.workspaces.switch_to(Workspace.TRAIN)
    player = Player(window.workspaces.widget(Workspace.TRAIN), window.document)
    wait_until(player.page.name.hasFocus)
    player.type("Sam")
    return window, player


def test_no_key_leads_out_of_train(in_the_window):
    window, player = in_the_window
    page = player.open(TrainingMode.WATCH, 0)
    player.press(*["Right"] * len(page.steps))
    assert isinstance(player.page, ResultPage)
    for leave in ("Escape", "Return", "Return"):  # from the result, home and the orders
        for key in ("Right", "Left", "Down", "Up", "Tab", "Backtab", "PageDown", "End", "Home"):
            for _ in range(4):
                player.press(key)
                assert player.workspace.isAncestorOf(QApplication.focusWidget())
        player.page.setFocus()
        player.press(leave)
    assert window.workspaces.current is Workspace.TRAIN


def test_full_screen_keeps_the_round_and_is_left_only_on_purpose(in_the_window):
    window, player = in_the_window
    page, frame = player.open(TrainingMode.WATCH, 0), player.workspace.frame
    player.press("Return", "F11")
    wait_until(lambda: frame.window() is QApplication.activeWindow() and page.hasFocus())
    assert frame.window().isFullScreen()
    assert (player.page, page.index) == (page, 1)
    player.press("4", modifier=Qt.KeyboardModifier.ControlModifier)
    player.press("Escape", "Escape")
    assert isinstance(player.page, HomePage)
    for key in (Qt.Key.Key_Return, Qt.Key.Key_Escape):
        player.click(frame.full_screen_button)
        QTest.keyClick(wait_until(QApplication.activeModalWidget), key)
        QApplication.processEvents()
        assert frame.full_screen and not QApplication.activeModalWidget()
    player.click(frame.full_screen_button)
    question = wait_until(QApplication.activeModalWidget)
    player.click(next(each for each in question.buttons() if each.text() == "Leave full screen"))
    wait_until(lambda: not frame.full_screen)
    assert frame.window() is window and frame.isVisible()
    assert window.workspaces.current is Workspace.TRAIN


def test_closed_orders_are_offered_after_the_open_ones(start):
    picked = Outcome(picked=datetime(2026, 3, 2), closed=datetime(2026, 3, 2))
    closed = [
        replace(order_of((3, 1), name=n[:2]), outcome=picked, id=n) for n in ("K1", "K2", "K2b")
    ]
    player = start(
        Project(items=(Item("P0", stillage=3),), orders=(order_of((3, 1)),), closed=tuple(closed))
    )
    wait_until(lambda: player.workspace.past.orders)
    cards = player.open(TrainingMode.WALK).grid.cards
    assert [(card.title, "closed" in card.detail) for card in cards[:-1]] == [
        ("K1", False),
        ("K2", True),
    ]


def test_a_changed_zone_ends_the_round_but_a_stored_plan_does_not(start, sample):
    player = start()
    page = player.open(TrainingMode.WALK, 0)
    player.document.store_plans({"KIT-1041": page.plan})
    assert player.page is page
    player.document.edit("Empty the zone", replace(sample, items=()))
    assert isinstance(player.page, HomePage)


def test_a_zone_with_nothing_in_use_says_so(start):
    player = start(Project(Zone(1, 1, 1, out_of_use=frozenset({1, 2, 3}))))
    assert isinstance(player.open(TrainingMode.ROUTE), HomePage)
    assert "Every stillage is out of use" in player.workspace.frame.notice.text()


def test_a_name_is_needed_and_a_damaged_profile_is_reported(start):
    profiles_folder().mkdir()
    (profiles_folder() / "kim.json").write_text('{"format": "uzone-tr', encoding="utf-8")
    page = start(name="  ").page
    assert page.refusal.text() == "The name is missing."
    assert "kim.json was left as it is. The file is incomplete" in page.unreadable.text()


def test_a_result_that_cannot_be_saved_is_still_shown(start):
    player = start()
    [file], _ = load_profiles(profiles_folder())
    file.path.write_bytes(b"")
    page = player.open(TrainingMode.WALK, 1)
    while player.page is page:
        player.click(page.next_button)
    assert player.page.summary.result.score == 100
    assert "could not be saved" in player.workspace.frame.notice.text()


def test_progress_is_charted_and_can_be_printed(veteran, start):
    player = start(name=None)
    player.choose(0)
    player.choose(len(TrainingMode))
    lines = {line.name(): list(line.yData) for line in player.page.chart.listDataItems()}
    assert lines == {"Find it": [72], "Route it": [88, 100], "Walk it": [94]}
    player.press("Return")
    assert player.workspace.printing.preview.isVisible()
    player.workspace.printing.preview.reject()
    summary, chart, _, rounds = training_record(
        PROFILE_FORMAT.from_bytes(VERSION_1.read_bytes())
    ).blocks
    assert summary.rows[2] == ["Route it", "2", "2:15\xa0min", "100\xa0%", "3"]
    assert isinstance(chart, ReportPicture)
    assert len(rounds.rows) == 5


@pytest.mark.parametrize("confirmed", [False, True])
def test_deleting_asks_first(veteran, start, confirmed):
    player = start(name=None)
    player.choose(0)
    player.choose(len(TrainingMode))
    player.press("Tab", "Return")
    question = wait_until(QApplication.activeModalWidget)
    if confirmed:
        player.click(next(each for each in question.buttons() if each.text() == "Delete"))
    else:
        QTest.keyClick(question, Qt.Key.Key_Return)
    assert not QApplication.activeModalWidget()
    assert len(load_profiles(profiles_folder())[0]) == (0 if confirmed else 1)
    assert isinstance(player.page, WelcomePage) == confirmed
