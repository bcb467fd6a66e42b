from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.drawing.zones import with_codes, workshop, zones
from uzone_desktop.model import Column, Item, MarkedDepot, Point, Project, Side, Zone
from uzone_desktop.text.code_parts import column_names, label_variants, without_shared_parts
from uzone_desktop.text.places import (
    depot_instruction,
    depot_position,
    level_name,
    stillage_summary,
)

CODED = with_codes(Zone())


def words(*arguments):
    return depot_position(*arguments).replace("\xa0", " ")


@pytest.mark.parametrize(
    ("zone", "depot", "expected"),
    [
        (CODED, Point(0.0), "at the entrance"),
        (CODED, Point(0.1), "next to L-01, 0.1 m from the entrance"),
        (CODED, Point(5.4), "between L-04 and L-05, 5.4 m from the entrance"),
        (CODED, Point(12.1), "next to L-09, 12.1 m from the entrance"),
        (Zone(), Point(5.4), "between stillages 8 and 10, 5.4 m from the entrance"),
        (
            Zone(),
            Point(0.7, -2),
            "next to stillage 44, 0.7 m from the entrance, 2.0 m right of the centre line",
        ),
        (
            with_codes(Zone(), "P{at:03}"),
            Point(5.4),
            "between P008 and P010, 5.4 m from the entrance",
        ),
        (workshop(), Point(3.2), "between L-02 and L-04, 3.2 m from the entrance"),
    ],
)
def test_the_depot_is_placed_by_what_can_be_seen(zone, depot, expected):
    assert words(zone, depot) == expected


def test_beside_open_floor_the_other_arm_places_the_depot():
    stack, door = Column(1.3, 2), Column(1.3, 0)
    zone = Zone.from_sides([stack, door, stack], [stack], [stack] * 3)
    assert words(with_codes(zone), Point(2)) == "next to R-02, 2.0 m from the entrance"
    bare = Zone.from_sides([door, stack, door], [stack], [door])
    assert [words(bare, Point(x)) for x in (0.5, 3.5)] == [
        "before stillage 2, 0.5 m from the entrance",
        "past stillage 2, 3.5 m from the entrance",
    ]


def test_the_instruction_uses_the_code_of_the_column():
    sentence = depot_instruction(with_codes(Zone(), "{side}{column:02}-{level}"), Point(4.7))
    assert sentence == "Put the depot next to L04, 4.7\xa0m from the entrance."


def test_a_floor_mark_is_named():
    position = words(CODED, Point(4.7), MarkedDepot((9, 2, 4.7)))
    assert position == "on floor mark M2, next to L-04, 4.7 m from the entrance"


@given(zones, st.floats(0.1, 1))
def test_in_any_zone_with_codes_no_stillage_number_places_the_depot(zone, share):
    position = words(with_codes(zone), Point(share * zone.length + 0.05))
    assert "stillage" not in position
    assert " m from the entrance" in position


@pytest.mark.parametrize(
    ("codes", "short"),
    [
        (["03-L-04-B", "03-R-11-A"], ["L-04-B", "R-11-A"]),
        (["WH/Row 10/1", "WH/Row 11/1"], ["10", "11"]),
        (["R2c", "R2d"], ["c", "d"]),
        (["A-1", "A-1-2"], ["A-1", "A-1-2"]),
        (["A-1"], ["A-1"]),
        ([" ", " "], [" ", " "]),
    ],
)
def test_what_all_codes_share_is_dropped_in_whole_parts(codes, short):
    assert list(without_shared_parts(dict(enumerate(codes))).values()) == short


@pytest.mark.parametrize(
    ("pattern", "name"), [("{side}{column}{level}", "R2"), ("{level}.{side}.{column}", "R.2")]
)
def test_a_columns_name_has_its_side_and_not_its_level(pattern, name):
    assert column_names(with_codes(Zone(2, 1), pattern), Side.RIGHT)[1] == name


@given(zones)
def test_even_the_shortest_labels_tell_all_stillages_apart(zone):
    for labels in label_variants(with_codes(zone)):
        assert len(set(labels.values())) == len(zone.stillages)


def test_the_levels_of_tall_shelving_are_counted_from_the_bottom():
    zone = Zone(2, 1, 6)
    names = [level_name(zone, at).replace("\xa0", " ") for at in zone.stack_at(Side.LEFT, 0)]
    assert names == ["top", "level 5", "level 4", "level 3", "level 2", "bottom"]


def test_levels_are_named_within_their_own_column():
    zone = workshop()
    names = [level_name(zone, zone.stack_at(side, 0)[0]) for side in Side]
    assert names == ["upper", "floor", "upper"]


def test_a_stillage_out_of_use_keeps_its_code_and_items():
    zone = replace(CODED, out_of_use=frozenset({3}))
    project = Project(zone, (Item("HUB", "Hub", stillage=9, other_stillages=(3,)),))
    assert stillage_summary(project, 3) == "03-L-02-B, left side, upper\nOut of use\nHUB  Hub"
