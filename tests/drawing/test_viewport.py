import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QRectF

from tests.drawing.zones import zones
from uzone_desktop.drawing.map import Viewport
from uzone_desktop.model import Point, Side, Zone

FRAME = QRectF(10, 20, 800, 500)
fittings = st.sampled_from([Viewport.fitting, Viewport.flattened])


@given(zones, fittings)
def test_every_stillage_is_in_the_frame_and_found_where_it_is_drawn(zone, fitted):
    viewport = fitted(zone, FRAME, 12)
    for stillage in zone.stillages:
        box = viewport.stillage_box(stillage)
        assert FRAME.contains(box)
        assert viewport.stillage_at(box.center()) == stillage
    assert viewport.stillage_at(viewport.position(Point(zone.length / 2))) is None


@given(zones, fittings)
def test_columns_stand_at_their_points_in_their_own_width_and_hold_their_stacks(zone, fitted):
    viewport = fitted(zone, FRAME, 12)
    for side in Side:
        for at, column in enumerate(zone.columns(side)):
            rect = viewport.column_rect(side, at)
            grown = rect.adjusted(-1e-6, -1e-6, 1e-6, 1e-6)
            front = rect.height() if side is Side.END else rect.width()
            assert front == pytest.approx(column.width * viewport.scale)
            assert FRAME.contains(rect)
            assert grown.contains(viewport.position(zone.column_point(side, at)))
            assert all(grown.contains(viewport.stillage_box(s)) for s in zone.stack_at(side, at))
            assert column.levels or viewport.stillage_at(rect.center()) is None


def test_positions_turn_back_into_metres():
    viewport = Viewport.fitting(Zone(), FRAME, 12)
    assert viewport.point_at(viewport.position(Point(3, -1))) == pytest.approx((3, -1))
