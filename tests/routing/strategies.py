"""Problems for property tests: odd zones, all depot rules and awkward weights."""

import random
from decimal import Decimal

from hypothesis import strategies as st

from tests.builders import problem_of
from uzone_desktop.model import AnywhereDepot, FixedDepot, MarkedDepot, MovableDepot, Zone
from uzone_desktop.model.zone import Column

_gaps = st.sampled_from([0.05, 0.0])
even_zones = st.builds(
    Zone,
    arm_columns=st.integers(1, 10),
    end_columns=st.integers(1, 5),
    levels=st.integers(1, 4),
    stillage_width=st.sampled_from([1.3, 0.8]),
    gap=_gaps,
)
_columns = st.builds(Column, st.sampled_from([0.2, 0.8, 1.3, 3.0]), st.integers(0, 4))
uneven_zones = (
    st.tuples(*(st.lists(_columns, min_size=1, max_size=most) for most in (8, 4, 8)))
    .filter(lambda sides: any(column.levels for side in sides for column in side))
    .flatmap(lambda sides: st.builds(Zone.from_sides, *map(st.just, sides), _gaps))
)
whole_grams = st.integers(0, 10) | st.integers(1000, 7000).map(lambda grams: Decimal(grams) / 1000)
weights = whole_grams | st.sampled_from(["5.000000001", "4.999999999", "0.000000001"])


def depot_rules(zone, anywhere):
    xs = st.floats(0, zone.length)
    rules = [
        st.just(MovableDepot()),
        st.builds(FixedDepot, xs),
        st.builds(MarkedDepot, st.lists(xs, min_size=1, max_size=3).map(tuple)),
    ]
    if anywhere:
        rules.append(st.builds(AnywhereDepot, st.sampled_from([0.0, 0.1])))
    return st.one_of(rules)


@st.composite
def problems(
    draw, min_lines=0, max_lines=8, anywhere=True, zones=even_zones | uneven_zones, weights=weights
):
    zone = draw(zones)
    line = st.tuples(st.sampled_from(zone.stillages), weights)
    return problem_of(
        *draw(st.lists(line, min_size=min_lines, max_size=max_lines)),
        zone=zone,
        capacity=draw(st.sampled_from([10, 15])),
        depot_factor=draw(st.sampled_from([3.0, 0.5, 15.0])),
        depot_rule=draw(depot_rules(zone, anywhere)),
    )


def random_problem(seed, lines, zone=None, grams=(1000, 5000), step=1000, **settings):
    """Lines in random stillages, weighing a multiple of `step` grams within the given range."""
    rng, zone = random.Random(seed), zone or Zone()
    low, high = grams
    rows = [
        (rng.choice(zone.stillages), Decimal(rng.randrange(low, high + 1, step)) / 1000)
        for _ in range(lines)
    ]
    return problem_of(*rows, zone=zone, **settings)
