from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.zone.driver import CONTROL, PROJECT, SHIFT, Key
from uzone_desktop.model import FixedDepot, Item, MarkedDepot, MovableDepot, OrderState, Point, Zone
from uzone_desktop.model.editing import with_depot_rule, with_items
from uzone_desktop.routing import plan_for
from uzone_desktop.ui.zone.editor_map import DragHandle


def depot_rule(user):
    return user.project.settings.depot_rule


def ordered(user):
    return [(line.item, line.quantity) for line in user.zone.editor.order.lines]


def test_the_arm_handle_adds_columns_without_rescaling_the_map(user):
    start, first_box = user.handle(DragHandle.ARMS), user.map.viewport.stillage_box(1)
    user.hold(start, start + user.columns(2, 0))
    assert user.preview.startswith("11 columns on each arm")
    assert (user.map.scene.zone.arm_columns, user.steps) == (11, 0)
    assert user.map.viewport.stillage_box(1) == first_box
    user.release()
    assert (user.project.zone.arm_columns, user.places, user.steps) == (11, [17, 3, 52, None], 1)


def test_the_end_wall_handle_stays_under_the_pointer(user):
    end = user.handle(DragHandle.END_WALL) + user.columns(0, -2)
    user.hold(user.handle(DragHandle.END_WALL), end)
    assert (user.handle(DragHandle.END_WALL) - end).manhattanLength() <= 2
    user.release()
    assert (user.project.zone.end_columns, user.places) == (2, [17, 3, 40, None])


def test_displaced_items_are_listed_and_bring_their_lines_back(user):
    user.hold(user.handle(DragHandle.ARMS), user.handle(DragHandle.ARMS) + user.columns(-1, 0))
    assert "1 item goes to “Not placed”" in user.preview
    user.release()
    waiting = user.zone.not_placed.list
    assert [item.code for item in waiting.items.rows] == ["P0", "P3"]
    user.drag(user.cell(0, view=waiting), user.stillage(6))
    assert [line.stillage for line in user.project.orders[0].lines] == [6, 3]


def test_a_handle_stops_at_one_column(user):
    user.drag(user.handle(DragHandle.ARMS), user.floor(-1))
    assert user.project.zone.arm_columns == 1


@pytest.mark.parametrize(
    "grab",
    [
        lambda user: user.handle(DragHandle.ARMS),
        lambda user: user.floor(*user.map.scene.depot),
        lambda user: user.stillage(17),
        lambda user: user.cell(3),
    ],
    ids=["handle", "depot", "stillage", "table"],
)
def test_escape_restores_everything(qtbot, user, grab):
    qtbot.waitUntil(lambda: user.project.orders[0].plan is not None)  # it moves the depot
    user.hold(grab(user), user.stillage(5))
    assert user.preview
    user.press(Key.Key_Escape)
    user.move(user.stillage(7))
    user.release()
    assert not user.zone.dragger.preview.isVisible()
    assert (user.steps, user.map.scene.zone, user.map.targets) == (0, PROJECT.zone, frozenset())
    assert user.map.scene.depot_rule == MovableDepot()


def test_an_item_goes_from_the_table_to_one_level_of_a_stack(user):
    user.hold(user.cell(3), user.stillage(6))
    assert user.preview == "P3: To stillage 6 (left side, column 3, lower)"
    assert user.map.targets == set(range(1, 45)) - {10}
    user.release()
    assert (user.places, user.steps) == ([17, 3, 44, 6], 1)


def test_several_rows_are_dragged_together(user):
    user.click(user.cell(0))
    user.click(user.cell(3), CONTROL)
    user.drag(user.cell(0, 1), user.stillage(21))
    assert (user.places, user.steps) == ([21, 3, 44, 21], 1)


def test_an_item_moves_between_stillages_and_its_order_follows(user):
    user.drag(user.stillage(17), user.stillage(30))
    assert user.places[0] == user.project.orders[0].lines[0].stillage == 30


@pytest.mark.parametrize(("choice", "places"), [("Swap", [3, 17]), ("Share", [3, 3])])
def test_a_full_stillage_offers_to_swap_or_share(user, choice, places):
    user.drag(user.stillage(17), user.stillage(3))
    assert user.steps == 0
    user.choose(choice)
    assert (user.places[:2], user.steps) == (places, 1)


def test_one_item_of_a_shared_stillage_moves_alone(start):
    user = start(with_items(PROJECT, {"P3": Item("P3", stillage=3)}))
    user.click(user.stillage(3))
    user.drag(user.cell(1, view=user.zone.stillage.list), user.stillage(5))
    assert user.places == [17, 3, 44, 5]


@pytest.mark.parametrize("onto", [lambda user: user.zone.not_placed, lambda user: user.table])
def test_an_item_is_dragged_back_off(user, onto):
    user.drag(user.stillage(17), user.middle(onto(user)))
    assert user.places[0] is None


def test_a_refused_drop_says_why(user):
    user.hold(user.stillage(17), user.stillage(10))
    assert "Stillage 10 is out of use" in user.preview
    user.release()
    assert "Stillage 10 is out of use" in user.notice
    user.drag(user.stillage(17), user.floor(2, 1))
    assert "floor" in user.notice
    assert user.steps == 0


def test_dragging_the_depot_shows_its_cost_and_one_click_frees_it(qtbot, user):
    qtbot.waitUntil(lambda: user.project.current_plan(user.project.orders[0]) is not None)
    problem, plan = user.project.problem(user.project.orders[0]), user.project.orders[0].plan
    extra = plan_for(problem, problem.groups_of(plan), Point(11)).total - plan.total
    user.hold(user.floor(*plan.depot), user.floor(11, 1))
    assert extra > 1
    assert (
        user.preview
        == f"Fix the depot 11.0 m from the entrance: K1: {extra:.1f} m more, with the same trips"
    )
    user.release()
    assert (depot_rule(user), user.steps) == (FixedDepot(11), 1)
    user.click(user.middle(user.zone.map_panel.free_button))
    assert depot_rule(user) == MovableDepot()


def test_a_floor_mark_is_moved_and_stays_inside(start):
    user = start(with_depot_rule(PROJECT, MarkedDepot((2, 9))))
    user.drag(user.floor(9), user.floor(13))
    assert depot_rule(user) == MarkedDepot((2, 12.1))


def test_clicks_and_drags_build_a_new_order(user):
    user.click(user.middle(user.zone.commands.order_button))
    QApplication.processEvents()
    for stillage in (3, 44, 3):
        user.click(user.stillage(stillage))
    user.drag(user.cell(0), user.middle(user.zone.order))
    assert ordered(user) == [("P1", 2), ("P2", 1), ("P0", 1)]
    assert user.zone.order.summary.text().startswith("3 lines · 5.5")
    assert user.map.scene.wanted == {3, 17, 44}
    assert user.document.current_order.name == "Order 1"
    assert user.project.orders[0].lines == PROJECT.orders[0].lines

    user.drag(user.cell(3), user.middle(user.zone.order))
    assert user.notice == "Put P3 in a stillage first."
    user.click(user.cell(0, 3, user.zone.order.view))
    user.type("7")
    user.press(Key.Key_Return)
    user.click(user.cell(1, 0, user.zone.order.view))
    user.press(Key.Key_Delete)
    assert ordered(user) == [("P1", 7), ("P0", 1)]


def test_measured_goods_are_ordered_in_their_unit(start):
    user = start(with_items(PROJECT, {"P3": Item("P3", stillage=5, unit="m")}))
    user.click(user.middle(user.zone.commands.order_button))
    user.click(user.stillage(5))
    user.click(user.cell(0, 3, user.zone.order.view))
    user.type("2.5")
    user.press(Key.Key_Return)
    assert user.zone.order.model.index(0, 3).data() == "2.5\xa0m"


def test_a_shared_stillage_asks_which_item_to_order(start):
    user = start(with_items(PROJECT, {"P3": Item("P3", stillage=3)}))
    user.click(user.middle(user.zone.commands.order_button))
    user.click(user.stillage(3))
    user.choose("P3")
    assert ordered(user) == [("P3", 1)]


def test_the_keyboard_moves_orders_and_takes_out(user):
    user.click(user.cell(1))
    user.press(Key.Key_M, CONTROL)
    for key in (Key.Key_Right, Key.Key_Right, Key.Key_Return):
        user.press(key)
    assert user.places[1] == 5
    user.press(Key.Key_B, CONTROL)
    assert ordered(user) == [("P1", 1)]
    user.press(Key.Key_T, CONTROL)
    assert user.places[1] is None


def test_menus_fix_the_depot_and_close_a_stillage(user):
    user.right_click(user.floor(2))
    user.choose("Fix the depot")
    assert depot_rule(user) == FixedDepot(2)
    user.right_click(user.stillage(3))
    user.choose("Mark as empty")
    assert (user.project.zone.out_of_use, user.places[1]) == ({3, 10}, 3)
    assert "Orders for P1 wait" in user.notice


def test_the_switch_holds_an_order_back_and_restores_it(qtbot, user):
    qtbot.waitUntil(lambda: user.project.orders[0].plan is not None)
    planned = user.project
    user.click(user.stillage(3))
    switch = user.zone.stillage.out_of_use
    user.click(switch.mapTo(user.window, QPoint(8, switch.height() // 2)))
    assert user.project.state(user.project.orders[0]) is OrderState.NEEDS_ATTENTION
    assert [item.code for item in user.zone.stillage.list.items.rows] == ["P1"]
    user.press(Key.Key_Space)
    assert (user.project, user.steps) == (planned, 2)


def test_ctrl_stocks_a_second_stillage_and_each_is_then_dragged_alone(user):
    user.hold(user.stillage(17), user.stillage(30))
    assert "Hold Ctrl" in user.preview
    QTest.keyPress(user.window.windowHandle(), Key.Key_Control)
    assert user.preview.startswith("P0: Also in stillage 30")
    user.release(CONTROL)
    assert user.project.orders[0].lines[0].stillages == (17, 30)
    assert user.zone.stillage.list.model().index(0, 2).data() == "also in 17"
    user.drag(user.stillage(30), user.stillage(5))
    assert user.project.items[0].stillages == (17, 5)
    user.drag(user.stillage(17), user.middle(user.zone.not_placed))
    assert (user.project.items[0].stillages, user.steps) == ((5,), 3)


def test_a_selected_row_is_dragged_with_ctrl_held_from_the_start(user):
    user.click(user.cell(1))
    user.hold(user.cell(1, 1), user.stillage(30), CONTROL)
    user.release(CONTROL)
    assert user.project.items[1].stillages == (3, 30)


def test_the_keyboard_stocks_a_second_stillage_and_a_row_shows_both(user):
    user.click(user.cell(1))
    user.press(Key.Key_M, CONTROL | SHIFT)
    for key in (Key.Key_Right, Key.Key_Right, Key.Key_Return):
        user.press(key)
    user.click(user.cell(0))
    user.click(user.cell(1))
    assert user.map.scene.selected == set(user.project.items[1].stillages) == {3, 5}


def test_the_form_adds_a_level_on_top(start):
    user = start(replace(PROJECT, zone=Zone()))
    user.zone.tabs.setCurrentIndex(1)
    user.zone.columns.shape.levels.setFocus()
    user.press(Key.Key_Up)
    assert (user.project.zone, user.places) == (Zone(levels=3), [26, 5, 66, None])
