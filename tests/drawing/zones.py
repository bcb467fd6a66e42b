"""Zones to draw."""

from dataclasses import replace

from hypothesis import strategies as st

from uzone_desktop.model import Column, Zone

_gaps = st.sampled_from([0, 0.05, 1])
_columns = st.builds(Column, st.sampled_from([0.4, 1.3, 2.5]), st.integers(0, 4))
_sides = st.lists(_columns, min_size=1, max_size=7)
zones = st.builds(Zone, st.integers(1, 9), st.integers(1, 7), st.integers(1, 4), gap=_gaps) | (
    st.tuples(_sides, _sides, _sides, _gaps)
    .filter(lambda parts: any(column.levels for side in parts[:3] for column in side))
    .map(lambda parts: Zone.from_sides(*parts))
)


def with_codes(zone, pattern="03-{side}-{column:02}-{level}"):
    codes = {}
    for at in zone.stillages:
        side, column, level = zone.place(at)
        codes[at] = pattern.format(side=side.name[0], column=column + 1, level="ABCD"[level], at=at)
    return replace(zone, codes=codes)


def workshop():
    """A door in the left arm, a pallet and a shelf on the end wall, and a short right arm."""
    stack, door = Column(1.3, 2), Column(1.0, 0)
    left, end = [stack, stack, door, Column(1.3, 3), stack], [Column(2.0, 1), Column(0.8, 4)]
    return with_codes(Zone.from_sides(left, end, [stack, stack]))
