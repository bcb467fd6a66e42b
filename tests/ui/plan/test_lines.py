from dataclasses import replace
from decimal import Decimal

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.gestures import click, click_cell, click_stillage, type_into_cell
from uzone_desktop.model import OrderLine, OrderState, UnresolvedLine
from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.ui.widgets.item_cell import DESCRIPTION_ROLE, item_cell_height
from uzone_desktop.ui.widgets.tables import column_width

ITEM, QUANTITY, LOCATION, WEIGHT = range(4)


@pytest.fixture(autouse=True)
def lines_in_view(plan):
    plan.show_lines()


def press(*keys):
    """Into whatever has the keyboard: the list of suggestions, while it shows."""
    for key in keys:
        QTest.keyClick(QApplication.activePopupWidget() or QApplication.focusWidget(), key)
        QApplication.processEvents()


@pytest.mark.parametrize("confirm", [Qt.Key.Key_Return, Qt.Key.Key_Tab])
def test_an_order_is_typed_without_the_mouse(plan, document, confirm):
    click(plan.orders.add_button)
    press(*"bolt", confirm, *"12", Qt.Key.Key_Return, *"NUT", confirm, "3", Qt.Key.Key_Return)
    typed = [(line.item, line.quantity) for line in document.current_order.lines]
    assert typed == [("BOLT", 12), ("NUT", 3)]


def test_the_table_and_the_map_share_their_selection(plan):
    click_cell(plan.lines.view, 2)
    assert plan.route.map.scene.selected == {28}
    click_stillage(plan.route.map, 33)
    assert plan.lines.view.selected_rows() == [4]
    assert plan.route.map.scene.selected == {33}


def test_an_edit_replans_by_itself(plan, document, settle):
    type_into_cell(plan.lines.view, 0, WEIGHT, "0,5")
    type_into_cell(plan.lines.view, 0, QUANTITY, "40")
    settle(plan)
    stored = document.project.current_plan(document.current_order)
    assert sum(trip.load for trip in stored.trips) == 38


def test_a_bad_entry_is_explained_and_changes_nothing(plan, document):
    before = document.project
    type_into_cell(plan.lines.view, 1, LOCATION, "Z-9")
    assert plan.lines.notice.text().startswith("Line 2:")
    assert "Z-9" in plan.lines.notice.text()
    assert document.project is before


def test_a_known_item_is_added_with_its_place_and_weight_and_can_be_deleted(qtbot, plan, document):
    type_into_cell(plan.lines.view, 5, ITEM, "BOLT")
    assert document.current_order.lines[5] == OrderLine("BOLT", 1, Decimal(1), 12, "M8")
    press(Qt.Key.Key_Escape)
    click_cell(plan.lines.view, 0)
    qtbot.keyClick(plan.lines.view, Qt.Key.Key_Delete)
    assert [line.item for line in document.current_order.lines] == ["P1", "P2", "P3", "P4", "BOLT"]


def test_an_unresolved_line_is_mended_cell_by_cell(plan, document, settle):
    broken = UnresolvedLine(17, "NUT", "Z-9", "-2", "1")
    order = replace(document.current_order, unresolved=(broken,))
    document.edit("import", document.project.with_orders([order]))
    assert plan.lines.notice.text().startswith("Row 17 of the pick list")
    type_into_cell(plan.lines.view, 5, LOCATION, "8")
    assert document.project.state(document.current_order) is OrderState.NEEDS_ATTENTION
    type_into_cell(plan.lines.view, 5, QUANTITY, "2")
    settle(plan)
    assert document.current_order.lines[5] == OrderLine("NUT", 2, Decimal(1), 8, location="8")
    assert document.current_order.lines[5].id == order.unresolved[0].id
    assert document.project.state(document.current_order) is OrderState.PLANNED


def test_warnings_name_the_item(plan, settle):
    type_into_cell(plan.lines.view, 3, WEIGHT, "-")
    assert "The weight of P3 is not known" in plan.route.header.notice.text()
    click_cell(plan.orders.view, 2)
    assert "One piece of P0 weighs 25 kg" in plan.route.header.notice.text()


def test_a_line_mended_by_a_new_location_code_is_accepted_with_its_item(plan, document):
    order = replace(document.current_order, unresolved=(UnresolvedLine(3, "NUT", "Z-9", "2", "1"),))
    document.edit("import", document.project.with_orders([order]))
    assert not plan.lines.accept_button.isVisible()
    document.edit("code", with_codes(document.project, {8: "Z-9"}))
    click(plan.lines.accept_button)
    assert not document.current_order.unresolved
    assert document.project.items_by_code["NUT"].stillage == 8


def test_the_table_scrolls_sideways_before_it_cuts_an_item(plan):
    view, model = plan.lines.view, plan.lines.model
    needed = column_width(view, model.columns[ITEM], model.rows)
    for width in range(160, 420, 7):
        view.setFixedWidth(width)
        QApplication.processEvents()
        assert view.columnWidth(ITEM) >= needed, width


def test_each_line_shows_its_description_whole(plan, document):
    order, view = document.current_order, plan.lines.view
    long = replace(order.lines[0], description="Door seal, outer, for the left side")
    from_stock = replace(order.lines[1], item="BOLT")
    lines = (long, from_stock, *order.lines[2:])
    document.edit("", document.project.with_orders([replace(order, lines=lines)]))
    shown = [plan.lines.model.index(row, ITEM).data(DESCRIPTION_ROLE) for row in range(3)]
    assert shown == [long.description, "M8", ""]
    for width in (600, 200, 330):
        view.setFixedWidth(width)
        QApplication.processEvents()
        needed = item_cell_height(view.fontMetrics(), long.description, view.columnWidth(ITEM))
        assert view.rowHeight(0) == needed >= view.rowHeight(1) > view.rowHeight(2)
