import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.model.zones import zones
from uzone_desktop.model import Column, Refusal, Zone
from uzone_desktop.model.location_codes import CodePattern


@pytest.mark.parametrize(
    ("pattern", "codes"),
    [
        (CodePattern("A-01-1"), ["A-01-1", "A-01-2", "A-10-1", "A-22-2"]),
        (
            CodePattern("A-01-1", by_side=True, from_floor=True),
            ["A-01-2", "A-01-1", "B-01-2", "C-01-1"],
        ),
        (CodePattern("U2.10a"), ["U2.10a", "U2.10b", "U2.19a", "U2.31b"]),
        (CodePattern("Box 099"), ["Box 099", "Box 100", "Box 117", "Box 142"]),
    ],
)
def test_codes_count_on_from_the_first(pattern, codes):
    made = pattern.codes(Zone(9, 4))
    assert [made[stillage] for stillage in (1, 2, 19, 44)] == codes


@given(
    zones,
    st.builds(CodePattern, st.sampled_from(["A-01-1", "Z1", "3/8c"]), st.booleans(), st.booleans()),
)
def test_every_stillage_gets_its_own_code(zone, pattern):
    assert len(set(pattern.codes(zone).values())) == len(zone.stillages)


def test_a_pattern_needs_a_number():
    with pytest.raises(Refusal):
        CodePattern("A-").codes(Zone())


def test_open_floor_takes_no_number_and_each_column_counts_its_own_levels():
    zone = Zone.from_sides(
        [Column(1, 2), Column(1, 0), Column(1, 1)], [Column(1, 0)], [Column(1, 3)]
    )
    codes = CodePattern("A-01-1", by_side=True, from_floor=True).codes(zone)
    assert list(codes.values()) == ["A-01-2", "A-01-1", "A-02-1", "C-01-3", "C-01-2", "C-01-1"]
