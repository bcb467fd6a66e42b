import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from uzone_desktop.model import ModelCause, Place, Refusal, Side, Zone

zones = st.builds(Zone, st.integers(1, 12), st.integers(1, 7), st.integers(1, 4))


def test_measures_and_pick_points():
    zone = Zone(9, 4)
    assert (zone.length, zone.width) == pytest.approx((12.1, 5.45))
    assert len(zone.stillages) == 44
    assert zone.pick_point(1) == zone.pick_point(2) == pytest.approx((0.65, 2.725))
    assert zone.pick_point(19) == pytest.approx((12.15, 2.025))
    assert zone.pick_point(44) == pytest.approx((0.65, -2.725))


def test_the_odd_stillage_is_on_top():
    assert Zone().place(7) == Place(Side.LEFT, 3, 1)
    assert Zone().place(44) == Place(Side.RIGHT, 0, 0)
    assert list(Zone().stack(8)) == [7, 8]


@given(zones)
def test_places_and_numbers_correspond(zone):
    assert [zone.stillage_at(zone.place(each)) for each in zone.stillages] == list(zone.stillages)
    assert zone.stillage_at(Place(Side.RIGHT, zone.arm_columns, 0)) is None


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"arm_columns": 0}, ModelCause.ARM_COLUMNS),
        ({"end_columns": 51}, ModelCause.END_COLUMNS),
        ({"levels": 5}, ModelCause.LEVELS),
        ({"gap": float("nan")}, ModelCause.GAP),
        ({"codes": {45: "X"}}, ModelCause.NO_SUCH_STILLAGE),
    ],
)
def test_impossible_zones_are_refused(arguments, cause):
    with pytest.raises(Refusal) as refused:
        Zone(**arguments)
    assert refused.value.fault.cause is cause
    assert pickle.loads(pickle.dumps(refused.value)).fault.cause is cause
