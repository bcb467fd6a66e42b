"""Each mode, played to its end."""

from dataclasses import replace
from decimal import Decimal

import pytest
from PySide6.QtCore import Qt

from tests.builders import order_of, plan_of
from tests.ui.train.player import wait_until
from uzone_desktop.language.numbers import metres
from uzone_desktop.model import (
    AnywhereDepot,
    Column,
    FixedDepot,
    Item,
    MarkedDepot,
    MovableDepot,
    Order,
    OrderLine,
    Point,
    Project,
    Settings,
    Zone,
)
from uzone_desktop.storage.profile_file import load_profiles
from uzone_desktop.training.profile import TrainingMode
from uzone_desktop.ui.train import find_page
from uzone_desktop.ui.train.menus import profiles_folder
from uzone_desktop.ui.train.rounds import ResultPage


def saved_result():
    [file], _ = load_profiles(profiles_folder())
    [result] = file.profile.results
    return result


def with_rule(project, rule):
    return replace(project, settings=Settings(depot_rule=rule))


def test_watch_explains_every_step_and_leaves_the_project_alone(start):
    project = Project(orders=(order_of((19, 9), (21, 9), (24, 1)),))
    player = start(project)
    page = player.open(TrainingMode.WATCH, 0)
    player.press("Right", "Left")
    captions = []
    while player.page is page:
        captions.append(page.notice.text())
        player.press("Return")
    assert len(captions) == len(page.steps)
    assert "against leaving it at the entrance" in captions[0]
    assert any(explained.startswith("The next pick would make") for explained in captions)
    assert (saved_result().mode, saved_result().order) == (TrainingMode.WATCH, "K1")
    assert player.document.project is project


def test_watch_plays_by_itself_on_a_zone_without_orders(start):
    player = start(Project(Zone(levels=1)))
    page = player.open(TrainingMode.WATCH, 0)
    page.autoplay.setInterval(1)
    player.press("Space")
    wait_until(lambda: isinstance(player.page, ResultPage))
    assert saved_result().order == ""


def test_find_it_hides_the_labels_and_teaches_after_a_miss(start, sample, monkeypatch):
    monkeypatch.setattr(find_page, "_RIGHT_ANSWER_MILLISECONDS", 1)
    player = start()
    page = player.open(TrainingMode.FIND)
    player.press("Return")
    scene, first = page.map.scene, page.quiz.question
    assert not any(scene.zone.label(stillage).strip() for stillage in scene.zone.stillages)
    assert not (scene.captions or scene.selected or page.map.highlights)
    [other_level] = set(sample.zone.stack(first.stillage)) - {first.stillage}
    player.tap_stillage(other_level)
    assert "wrong level" in page.correction.text()
    assert page.map.highlights[first.stillage].text == sample.zone.label(first.stillage)
    player.tap_stillage(other_level)
    assert not page.asking
    player.press(*["Right"] * first.stillage, "Return")
    while player.page is page:
        assert page.code.text() == page.quiz.question.code
        player.tap_stillage(page.quiz.question.stillage)
        wait_until(lambda: player.page is not page or page.asking)
    assert saved_result().missed == (first.code,)
    assert dict(player.page.summary.figures)["Right answers"] == "9 of 10"


@pytest.mark.parametrize(
    ("rule", "depot"),
    [
        (MovableDepot(), Point(6)),
        (FixedDepot(2), Point(2)),
        (MarkedDepot((1, 5, 11)), Point(5)),
        (AnywhereDepot(), Point(6, 1.5)),
    ],
)
def test_route_it_measures_the_route_as_clicked(start, rule, depot):
    player = start(with_rule(Project(Zone(levels=4, out_of_use=frozenset({7}))), rule))
    page = player.open(TrainingMode.ROUTE, 3)
    player.drag_depot(Point(6, 1.5))
    assert page.attempt.depot == pytest.approx(depot, abs=0.1)
    clicked = [0, 7, 1, 6, 2, 5, 3, 4]
    player.pick_in_turn(clicked)
    assert [index for trip in page.attempt.trips for index in trip] == clicked
    summary = player.page.summary
    whole, *parts = (round(10 * float(value.split()[0])) for _, value in summary.figures)
    assert whole == sum(parts) > 0
    race = summary.picture
    race.clock.setCurrentTime(race.clock.duration() - 50)
    assert [lane.map.walker is None for lane in race.lanes] == [False, True]
    assert race.lanes[0].distance.text() == metres(page.attempt.plan().total)
    assert saved_result().score < 100


def test_route_it_refuses_an_overload_and_undoes(start):
    player = start(Project(orders=(order_of(*[(at, 1) for at in range(1, 7)], (21, 6, 3)),)))
    page = player.open(TrainingMode.ROUTE, 4)
    player.drag_depot(Point(8))
    player.tap_stillage(21)
    player.tap_stillage(21)
    assert page.notice.text().startswith("Too heavy: that would make 18\xa0kg")
    assert page.gauge.text() == "Cart: 6\xa0kg of 15\xa0kg"
    player.click(page.undo_button)
    assert (page.attempt.cart, round(page.attempt.depot.x)) == ((), 8)
    player.press("Backspace")
    assert page.attempt.depot == Point(0)
    assert not page.undo_button.isEnabled()


def test_route_it_by_keyboard_and_hints_leads_to_the_next_level(start):
    player = start()
    player.press("Down", "Return", "Return")
    wait_until(lambda: hasattr(player.page, "attempt"))
    page = player.page
    while player.page is page:
        player.press("H")
        player.press("D" if "back to the depot" in page.notice.text() else "Return")
    assert (saved_result().score, saved_result().level, saved_result().stars) == (100, 1, 2)
    player.press("Return")
    wait_until(lambda: player.page.title == "Route it · Stage 2")


def test_the_depot_moves_by_keyboard_until_the_first_pick(start, sample):
    player = start(with_rule(sample, AnywhereDepot()))
    page = player.open(TrainingMode.ROUTE, 1)
    player.press("Right", "Right")
    player.press("Up", modifier=Qt.KeyboardModifier.ShiftModifier)
    player.press("Return", "Right")
    assert page.attempt.depot == Point(0.5, 0.25)


@pytest.fixture
def printed():
    """Its stored plan is one that no solver would make."""
    zone = Zone(codes={3: "Row a 1", 9: "Row a 2", 40: "Row b 1"})
    project = Project(zone, orders=(order_of((3, 1), (9, 1), (40, 1)),))
    return project.with_plans({"K1": plan_of(project.problem(project.orders[0]), [1, 2, 0], x=9)})


def test_walk_it_follows_the_stored_plan_by_key_scanner_and_tap(start, printed):
    player = start(printed)
    page = player.open(TrainingMode.WALK, 0)
    player.press("Space")
    assert page.index == 0
    player.press("Return")
    assert page.heading.text() == "Row a 2"
    player.type("rOW A 2")
    player.type("Row a 1", end="Tab")
    assert page.heading.text() == "Row b 1"
    assert "“Row a 1”" in page.notice.text()
    assert "Go to Row b 1: right side, column 3, lower." in page.notice.text()
    player.type("Row b 1", end="Tab")
    player.click(page.next_button)
    player.click(page.next_button)
    assert dict(player.page.summary.figures) == {"Picks": "3", "Scanned": "2", "Wrong scans": "1"}
    assert saved_result().score == 80


def test_a_scan_that_ends_with_two_keys_confirms_one_step(start, printed, monkeypatch):
    monkeypatch.setattr("uzone_desktop.training.scanning._SUFFIX_SECONDS", 60)
    player = start(printed)
    page = player.open(TrainingMode.WALK, 0)
    player.press("Return")
    player.type("Row a 2", end="Tab")
    player.press("Return")
    assert page.index == 2


def test_walk_it_takes_the_items_barcode_and_forgives_scanning_both(start, printed):
    player = start(printed)
    page = player.open(TrainingMode.WALK, 0)
    player.press("Return")
    player.type("]C0P1")
    player.type("Row a 2")
    assert (page.heading.text(), page.notice.text()) == ("Row b 1", "")
    player.type("P0")
    assert "“P0”: not the right item" in page.notice.text()
    assert "Take P2 from Row b 1" in page.notice.text()


def test_a_step_shows_all_that_the_sheet_says_at_whichever_stillage_is_in_use(start):
    zone = Zone.from_sides([Column(1, 3), Column(2, 0)], [Column(2, 1)], [Column(1, 2)])
    hose = OrderLine("HOSE", Decimal("17.5"), Decimal(1), 1, "Hose", "m", "L7", "Cap the ends")
    order = Order("K1", (replace(hose, alternatives=(6,), variant="Size: 8"),))
    items = (Item("HOSE", stillage=1, other_stillages=(6,)),)
    player = start(Project(replace(zone, out_of_use=frozenset({1})), items, orders=(order,)))
    page, said = player.open(TrainingMode.WATCH, 0), set()
    while player.page is page:
        said.add((page.heading.text(), page.goods.text()))
        player.press("Right")
    assert ("6", "2.5 of 17.5\xa0m × HOSE\nLot L7\nSize: 8\nHose\nNote: Cap the ends") in said


def test_read_a_change_explains_each_answer_and_scores_the_round(start):
    player = start()
    page = player.open(TrainingMode.CHANGE)
    player.press("Return", "Right")
    assert page.index == 0
    player.click(page.reply_buttons[1])
    assert "The answer is: Walk both sheets" in page.notice.text()
    player.press("A")
    player.click(page.next_button)
    player.answer_all()
    assert (saved_result().mode, saved_result().score, saved_result().stars) == ("change", 85, 2)
    assert "first sheet still counts" in player.page.lesson.text()
