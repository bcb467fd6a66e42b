"""Random zones for Hypothesis."""

from hypothesis import strategies as st

from uzone_desktop.model import Column, Zone

columns = st.builds(Column, st.sampled_from([0.45, 0.8, 1.3, 2.1]), st.integers(0, 4))
_rows = st.lists(columns, min_size=1, max_size=6)

even_zones = st.builds(Zone, st.integers(1, 12), st.integers(1, 7), st.integers(1, 4))
uneven_zones = st.builds(
    lambda sides, gap: Zone.from_sides(*sides, gap),
    st.tuples(_rows, _rows, _rows).filter(
        lambda sides: any(column.levels for side in sides for column in side)
    ),
    st.sampled_from([0.0, 0.05, 0.3]),
)
zones = even_zones | uneven_zones
