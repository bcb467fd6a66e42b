import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from tests.ui.gestures import click


def test_stepping_moves_the_picker_the_gauge_and_the_highlight(plan):
    route = plan.route
    first = plan.planner.plan.trips[0].stops[0]
    click(route.bar.forward_button)
    assert route.map.walker == (0, 1.0)
    click(route.bar.forward_button)
    assert route.gauge.text() == f"Cart: {first.weight}\xa0kg of 15\xa0kg"
    assert route.steps.currentItem().text(2) == first.item
    assert (route.map.scene.selected, route.map.scene.focus_trip) == ({first.stillage}, 0)
    click(route.bar.back_button)
    click(route.bar.back_button)
    assert route.map.walker is None
    assert route.steps.currentItem() is None


def test_scrubbing_pauses_and_the_speed_can_be_chosen(qtbot, plan):
    bar, playback = plan.route.bar, plan.route.playback
    qtbot.keyClick(bar.speed, Qt.Key.Key_Down)
    assert playback.speed == 4
    click(bar.play_button)
    qtbot.keyClick(bar.slider, Qt.Key.Key_End)
    assert not playback.playing
    assert (playback.position, playback.load) == (playback.duration, 0)


def test_choosing_a_trip_dims_the_others_until_escape(qtbot, plan):
    steps = plan.route.steps
    click(steps.viewport(), steps.visualItemRect(steps.trip_item(1)).center())
    assert plan.route.map.scene.focus_trip == 1
    qtbot.keyClick(steps, Qt.Key.Key_Escape)
    assert plan.route.map.scene.focus_trip is None


def test_the_curve_is_lowest_where_the_depot_is(qtbot, plan):
    plan.side.reveal(plan.depot)
    qtbot.waitUntil(lambda: plan.depot.curve is not None, timeout=30_000)
    positions, totals = plan.depot.curve.listDataItems()[0].getData()
    assert positions[totals.argmin()] == pytest.approx(plan.planner.plan.depot.x, abs=0.1)
    assert totals.min() == pytest.approx(plan.planner.plan.total, abs=0.01)


def test_the_map_zooms_about_the_pointer_pans_and_fits_again(qtbot, plan):
    view = plan.route.map
    whole = view.viewport
    at = whole.stillage_box(9).center()
    buttons, keys = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    wheel = QWheelEvent(at, at, QPoint(), QPoint(0, 480), buttons, keys, Qt.NoScrollPhase, False)
    QApplication.sendEvent(view, wheel)
    zoomed = view.viewport
    assert zoomed.scale > 2 * whole.scale
    assert zoomed.stillage_at(at) == 9
    qtbot.mousePress(view, Qt.MouseButton.LeftButton, pos=QPoint(300, 200))
    qtbot.mouseMove(view, QPoint(260, 170))
    qtbot.mouseRelease(view, Qt.MouseButton.LeftButton, pos=QPoint(260, 170))
    assert view.viewport.origin == zoomed.origin - QPointF(40, 30)
    click(view.fit_button)
    assert view.viewport == whole


def test_on_a_small_screen_the_map_becomes_a_tab(qtbot, plan):
    plan.window().resize(910, 430)
    qtbot.waitUntil(lambda: plan.side.tabs.count() == 5)
    assert plan.window().size().toTuple() == (910, 430)
    assert plan.orders.isVisible()
    plan.window().resize(1366, 700)
    qtbot.waitUntil(lambda: plan.side.tabs.count() == 4)
    assert all(panel.isVisible() for panel in (plan.orders, plan.route.map, plan.route.steps))
