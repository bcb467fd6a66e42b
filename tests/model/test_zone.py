import pickle
from dataclasses import replace

import pytest
from hypothesis import given

from tests.model.zones import even_zones, zones
from uzone_desktop.model import Column, ModelCause, Place, Refusal, Side, Zone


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
        ({"levels": 11}, ModelCause.LEVELS),
        ({"gap": float("nan")}, ModelCause.GAP),
        ({"codes": {45: "X"}}, ModelCause.NO_SUCH_STILLAGE),
    ],
)
def test_impossible_zones_are_refused(arguments, cause):
    with pytest.raises(Refusal) as refused:
        Zone(**arguments)
    assert refused.value.fault.cause is cause
    assert pickle.loads(pickle.dumps(refused.value)).fault.cause is cause


STACK, PALLET, DOOR = Column(1.3, 2), Column(0.8, 1), Column(2.0, 0)
UNEVEN = Zone.from_sides([STACK, DOOR, PALLET], [PALLET, STACK], [Column(1.0, 3), STACK], gap=0.1)


def test_an_uneven_zone_is_numbered_clockwise_past_open_floor():
    assert [list(stack) for stack in UNEVEN.stacks] == [
        [1, 2],
        [3],
        [4],
        [5, 6],
        [7, 8],
        [9, 10, 11],
    ]
    assert UNEVEN.place(3) == Place(Side.LEFT, 2, 0)
    assert UNEVEN.place(9) == Place(Side.RIGHT, 0, 2)
    assert UNEVEN.stillage_at(Place(Side.LEFT, 1, 0)) is None
    assert (UNEVEN.arm_columns, UNEVEN.end_columns, UNEVEN.levels) == (3, 2, 3)


def test_the_shorter_arm_starts_further_in():
    assert (UNEVEN.length, UNEVEN.width) == pytest.approx((4.3, 2.4))
    assert UNEVEN.column_point(Side.LEFT, 1) == pytest.approx((2.4, 1.2))
    assert UNEVEN.pick_point(4) == pytest.approx((4.4, 0.7))
    assert UNEVEN.pick_point(9) == pytest.approx((2.4, -1.2))


@given(zones)
def test_each_column_stands_where_the_spans_put_it(zone):
    def span(columns):
        return sum(column.width + zone.gap for column in columns)

    left, end, right = map(zone.columns, Side)
    wall, half = max(span(left), span(right)), (span(end) + zone.gap) / 2
    for side, arm, y in ((Side.LEFT, left, half), (Side.RIGHT, right, -half)):
        for k, column in enumerate(arm):
            x = wall - span(arm[k:]) + column.width / 2
            assert zone.column_point(side, k) == pytest.approx((x, y))
    for k, column in enumerate(end):
        y = half - zone.gap - span(end[:k]) - column.width / 2
        assert zone.column_point(Side.END, k) == pytest.approx((wall, y))


@given(even_zones)
def test_equal_columns_make_the_even_zone(zone):
    same = Zone.from_sides(*map(zone.columns, Side), zone.gap)
    assert same == zone
    assert same.is_even
    assert not same.shape_facts


def test_impossible_sides_are_refused():
    attempts = {
        ModelCause.ARM_COLUMNS: lambda: Zone.from_sides([], [STACK], [STACK]),
        ModelCause.END_COLUMNS: lambda: Zone.from_sides([STACK], [], [STACK]),
        ModelCause.NO_STILLAGES: lambda: Zone.from_sides([DOOR], [DOOR], [DOOR]),
        ModelCause.COLUMN_LEVELS: lambda: Column(1.0, 11),
        ModelCause.STILLAGE_WIDTH: lambda: Column(float("nan"), 1),
        ModelCause.UNEVEN_ZONE: lambda: replace(UNEVEN, arm_columns=5),
    }
    for cause, attempt in attempts.items():
        with pytest.raises(Refusal) as refused:
            attempt()
        assert refused.value.fault.cause is cause
