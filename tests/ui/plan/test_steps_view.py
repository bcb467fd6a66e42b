from dataclasses import replace
from decimal import Decimal

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.drawing.sheets.shifts import planned
from tests.drawing.zones import with_codes
from uzone_desktop.model import Order, OrderLine, Zone
from uzone_desktop.model.steps import plan_steps
from uzone_desktop.ui.plan.shown_route import ShownRoute
from uzone_desktop.ui.plan.steps_view import DESCRIPTION_ROLE, StepsView

ScrollBar = Qt.ScrollBarPolicy
PART = "7KX-204-118-A"
SEAL = OrderLine(PART, Decimal("20.5"), Decimal(1), 2, unit="m", lot="L-77", note="Cut square")


@pytest.fixture
def show(qtbot):
    def show(lines):
        project = planned(Order("K1", (SEAL,)), zone=with_codes(Zone(10, 3, 4)))
        view, plan = StepsView(), project.orders[0].plan
        qtbot.addWidget(view)
        view.show()
        route = ShownRoute(project, "K1", (tuple(lines),))
        view.show_route(route, plan, plan_steps(plan, project.zone))
        return view

    return show


def test_stops_show_their_unit_lot_and_part_of_the_line(show):
    view = show([SEAL])
    stops = [view.step_item(1), view.step_item(3)]
    assert {stop.text(3) for stop in stops} == {"15 of 20.5\xa0m", "5.5 of 20.5\xa0m"}
    assert (stops[0].text(2), stops[0].data(2, DESCRIPTION_ROLE)) == (PART, "Lot L-77")
    assert "Cut square" in stops[0].toolTip(2)


@pytest.mark.parametrize("lines", [(), [OrderLine("HUB", 1, None, 3)]])
def test_without_its_lines_a_plan_still_has_its_stops(show, lines):
    assert show(lines).step_item(1).text(2) == PART


def test_in_a_narrow_panel_the_level_gives_way_to_the_item(show):
    view = show(())
    view.resize(900, 300)
    level = 5
    assert view.step_item(1).text(level) == "upper middle"
    assert not view.isColumnHidden(level)
    view.resize(view.width() - view.columnWidth(2) + 30, 300)
    assert view.isColumnHidden(level)
    assert view.columnWidth(2) > view.fontMetrics().horizontalAdvance(PART)


def test_the_scroll_bar_changes_neither_the_columns_nor_the_rows(show):
    """Otherwise a list that only just fills its panel shows and hides the bar without end."""
    view = show([replace(SEAL, description="Door seal, outer, for the left side")])

    def layout(policy):
        view.setVerticalScrollBarPolicy(policy)
        QApplication.processEvents()
        hidden = [view.isColumnHidden(at) for at in range(view.columnCount())]
        return hidden, [view.step_item(at).sizeHint(0).height() for at in range(4)]

    for width in range(240, 560, 8):
        view.resize(width, 600)
        assert layout(ScrollBar.ScrollBarAlwaysOn) == layout(ScrollBar.ScrollBarAlwaysOff)
