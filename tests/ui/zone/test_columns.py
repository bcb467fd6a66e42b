from dataclasses import replace
from decimal import Decimal

import pytest
from PySide6.QtCore import QPoint

from tests.ui.gestures import retype
from tests.ui.zone.driver import CONTROL, PROJECT, SHIFT, Key
from uzone_desktop.model import Column, Item, Project, Side, Zone
from uzone_desktop.model.layout import ColumnPlace
from uzone_desktop.ui.zone.editor_map import DragHandle

LEFT, END, RIGHT = Side
STACK, PALLET, SHELF, OPEN = Column(1.3, 2), Column(0.8, 1), Column(1.0, 4), Column(1.0, 0)
UNEVEN = Project(Zone.from_sides([STACK, OPEN, SHELF, PALLET], [STACK] * 2, [STACK] * 2))


@pytest.fixture
def user(start):
    user = start(replace(PROJECT, zone=replace(PROJECT.zone, codes={3: "A-02"})))
    user.open_layout()
    return user


def columns(user, side):
    return list(user.project.zone.columns(side))


def place_of_the_nut(user):
    """It must have kept its code and its order line."""
    stillage = user.places[1]
    assert user.project.zone.label(stillage) == "A-02"
    assert user.project.orders[0].lines[1].stillage == stillage
    return user.project.zone.place(stillage)


def palette(user, index):
    return user.middle(user.zone.columns.buttons[index])


@pytest.mark.parametrize(("index", "column"), list(enumerate([STACK, PALLET, SHELF, OPEN])))
def test_a_column_is_dragged_in_from_the_palette(user, index, column):
    user.hold(palette(user, index), user.edge(LEFT, 0, 1))
    assert "left side, column 2" in user.preview
    assert (len(user.map.scene.zone.columns(LEFT)), user.steps) == (10, 0)
    user.release()
    assert columns(user, LEFT) == [STACK, column, *[STACK] * 8]
    assert (place_of_the_nut(user), user.steps) == ((LEFT, 2, 1), 1)
    assert not user.zone.columns.buttons[index].isDown()


def test_a_column_from_the_palette_needs_a_side(user):
    user.drag(palette(user, 1), user.floor(3))
    assert user.steps == 0


@pytest.mark.parametrize(
    ("side", "index", "way", "spot"),
    [(LEFT, 4, 1, (LEFT, 4)), (END, 1, 1, (END, 2)), (RIGHT, 0, -1, (RIGHT, 0))],
)
def test_a_column_is_dragged_along_with_all_that_it_has(user, side, index, way, spot):
    user.drag(user.column(LEFT, 1), user.edge(side, index, way))
    assert (place_of_the_nut(user), user.steps) == ((*spot, 1), 1)
    assert user.map.column == spot


def test_a_column_is_dragged_out(user):
    user.hold(user.column(LEFT, 1), user.floor(3))
    assert user.preview.startswith("Remove the column")
    assert "1 item goes to “Not placed”" in user.preview
    user.release()
    assert (len(columns(user, LEFT)), user.places, user.steps) == (8, [15, None, 42, None], 1)


def test_the_last_column_of_a_side_stays(start):
    user = start(Project(Zone(3, 1)))
    user.open_layout()
    user.hold(user.column(END, 0), user.column(LEFT, 1))
    assert "A side needs one column" in user.preview
    user.release()
    assert ("A side needs one column" in user.notice, user.steps) == (True, 0)


@pytest.mark.parametrize(
    ("side", "way", "pull"), [(LEFT, 1, (1, 0)), (RIGHT, -1, (-1, 0)), (END, 1, (0, 1))]
)
def test_an_edge_stays_under_the_pointer_and_sets_the_width(user, side, way, pull):
    user.click(user.column(side, 1))
    start = user.edge(side, 1, way)
    end = start + QPoint(*pull) * round(0.7 * user.map.viewport.scale)
    user.hold(start, end)
    assert user.preview.startswith("2 m wide, 2 levels")
    assert (user.edge(side, 1, way) - end).manhattanLength() <= 2
    user.release()
    assert (columns(user, side)[1], user.steps) == (Column(2, 2), 1)


@pytest.mark.parametrize(
    "grab",
    [
        lambda user: palette(user, 2),
        lambda user: user.column(LEFT, 1),
        lambda user: user.edge(LEFT, 1, 1) - QPoint(2, 0),
    ],
    ids=["palette", "column", "edge"],
)
def test_escape_restores_the_columns(user, grab):
    before = user.map.viewport
    user.hold(grab(user), user.column(RIGHT, 5))
    assert user.map.scene.zone != user.project.zone
    user.press(Key.Key_Escape)
    user.release()
    assert (user.steps, user.map.viewport) == (0, before)


def test_keys_do_what_the_drags_do(user):
    user.map.setFocus()
    for _ in range(2):
        user.press(Key.Key_Right)
    user.press(Key.Key_Right, CONTROL)
    user.press(Key.Key_Left, SHIFT)
    user.press(Key.Key_PageUp)
    assert (place_of_the_nut(user), columns(user, LEFT)[2]) == ((LEFT, 2, 1), Column(1.25, 3))
    user.zone.columns.buttons[3].setFocus()
    user.press(Key.Key_Space)
    assert columns(user, LEFT)[3] == OPEN
    user.map.setFocus()
    user.press(Key.Key_Delete)
    assert (len(columns(user, LEFT)), user.steps) == (9, 5)


def test_the_form_moves_and_changes_the_selected_column(user):
    form = user.zone.columns.column
    assert not form.isEnabled()
    user.click(user.column(LEFT, 1))
    for field, key in (
        (form.side, Key.Key_Down),
        (form.place, Key.Key_Up),
        (form.breadth, Key.Key_Up),
    ):
        field.setFocus()
        user.press(key)
    assert (place_of_the_nut(user), columns(user, END)[2]) == ((END, 2, 1), Column(1.35, 2))


def test_open_floor_is_selected_and_gets_levels_by_its_menu(start):
    user = start(UNEVEN)
    user.open_layout()
    user.click(user.column(LEFT, 1))
    assert user.map.column == ColumnPlace(LEFT, 1)
    user.right_click(user.column(LEFT, 1))
    user.choose("One level more")
    assert columns(user, LEFT)[1] == Column(1.0, 1)


def test_columns_are_safe_outside_the_layout_tab(user):
    user.click(user.column(LEFT, 4))
    user.click(user.middle(user.zone.commands.order_button))
    assert user.zone.tabs.currentIndex() == 0
    user.drag(user.column(LEFT, 4), user.floor(3))
    user.press(Key.Key_Delete)
    assert user.steps == 0


def test_sizes_and_handles_keep_an_uneven_zone_uneven(start):
    user = start(UNEVEN)
    user.open_layout()
    shape = user.zone.columns.shape
    assert not (shape.levels.isEnabled() or shape.stillage_width.isEnabled())
    shape.gap.setFocus()
    user.press(Key.Key_Up)
    user.drag(user.handle(DragHandle.ARMS), user.handle(DragHandle.ARMS) + user.columns(0.7, 0))
    user.window.plan.settings.zone_size.end_columns.stepUp()
    left = [STACK, OPEN, SHELF, PALLET, PALLET]
    assert user.project.zone == Zone.from_sides(left, [STACK] * 3, [STACK] * 3, 0.06)


def test_the_zone_is_named_and_keeps_its_name(user):
    user.click(user.middle(user.zone.columns.name))
    user.type("Doors 3")
    user.press(Key.Key_Return)
    user.click(palette(user, 1))
    assert (user.project.zone.name, user.steps) == ("Doors 3", 2)
    user.document.undo_stack.setIndex(0)
    assert user.zone.columns.name.text() == ""


def test_a_weight_limit_for_a_level_shows_the_items_that_break_it(start):
    user = start(Project(items=(Item("DISC", "", Decimal("11.45"), 1),)))
    user.open_layout()
    retype(user.zone.columns.piece_limits.boxes[1], "8")
    assert user.project.zone.piece_limits == (None, 8)
    assert "DISC is too heavy" in user.zone.map_panel.notice.text()
    assert user.zone.map.flagged == {1}
