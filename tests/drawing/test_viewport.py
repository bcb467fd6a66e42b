import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QRectF

from uzone_desktop.drawing.map import Viewport
from uzone_desktop.model import Point, Zone

FRAME = QRectF(10, 20, 800, 500)
zones = st.builds(
    Zone, st.integers(1, 9), st.integers(1, 7), st.integers(1, 4), gap=st.sampled_from([0, 0.05, 1])
)


@given(zones)
def test_every_stillage_is_in_the_frame_and_found_where_it_is_drawn(zone):
    viewport = Viewport.fitting(zone, FRAME, 12)
    for stillage in zone.stillages:
        box = viewport.stillage_box(stillage)
        assert FRAME.contains(box)
        assert viewport.stillage_at(box.center()) == stillage
    assert viewport.stillage_at(viewport.position(Point(zone.length / 2))) is None


def test_positions_turn_back_into_metres():
    viewport = Viewport.fitting(Zone(), FRAME, 12)
    assert viewport.point_at(viewport.position(Point(3, -1))) == pytest.approx((3, -1))
