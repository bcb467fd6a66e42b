"""Zones are generated, given codes by schemes that warehouses use, and found again from those."""

from dataclasses import dataclass
from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from uzone_desktop.model import Side, Zone
from uzone_desktop.model.import_settings import ImportSettings
from uzone_desktop.zone_setup import (
    MapCorrections,
    SetupQuestion,
    guess_schemes,
    other_areas,
    propose_zone,
)

FORMS = [
    "03-{side}-{column:02}-{level}",
    "{side}-{column:02}-{level}",
    "{side}{column}.{level}",
    "U1 {side} {column:03} {level}",
    "WH/Stock/{side}_{column:02}_{level}",
    "{side}-{column:02}0-{level}",
    "K2.{side}.{column:02}.{level}.X",
]
NAMED_SIDES = [("L", "E", "R"), ("LI", "ST", "RE"), ("links", "hinten", "rechts"), ("l", "m", "r")]
OTHER_SIDES = [("A", "B", "C"), ("A", "C", "B"), ("1", "2", "3")]
LEVELS = ["ABCD", "abcd", "1234", "0123", ("10", "20", "30", "40")]
OTHER_AREAS = ["07-A-12-C", "HRL-17-03", "Wareneingang", "99-01"]


@dataclass
class Site:
    zone: Zone
    listed: list[str]


@st.composite
def sites(draw, side_labels):
    """Some bins are empty, and a column of the left arm may be so altogether."""
    shape = Zone(draw(st.integers(6, 14)), draw(st.integers(2, 4)), draw(st.integers(2, 4)))
    labels = dict(zip(Side, draw(st.sampled_from(side_labels)), strict=True))
    forms = [form for form in FORMS if not (labels[Side.END].isdigit() and "}{" in form)]
    form, levels = draw(st.sampled_from(forms)), draw(st.sampled_from(LEVELS))
    through = draw(st.booleans())
    codes = {}
    for stillage in shape.stillages:
        side, column, level = shape.place(stillage)
        number = 1 + ((stillage - 1) // shape.levels if through else column)
        codes[stillage] = form.format(side=labels[side], column=number, level=levels[level])
    empty = set(shape.stack_at(Side.LEFT, draw(st.integers(0, shape.arm_columns))))
    for side in Side:
        column = draw(st.integers(0, len(shape.columns(side)) - 1))
        stack = shape.stack_at(side, column)
        if empty.isdisjoint(stack):
            empty.add(draw(st.sampled_from(stack)))
    listed = draw(st.permutations([code for at, code in codes.items() if at not in empty]))
    zone = Zone(shape.arm_columns, shape.end_columns, shape.levels, codes=codes)
    return Site(zone, listed)


@settings(max_examples=120)
@given(sites(NAMED_SIDES), st.lists(st.sampled_from(OTHER_AREAS), unique=True))
def test_codes_that_name_their_sides_give_the_zone_with_every_gap_in_its_place(site, others):
    proposal = propose_zone(guess_schemes(site.listed + others)[0])
    assert proposal.zone == site.zone
    assert set(proposal.doubts) <= {SetupQuestion.ARM_LENGTH, SetupQuestion.SPARE_LABELS}
    assert {proposal.zone.label(at) for at in proposal.listed} == set(site.listed)
    routine = ImportSettings(tuple(other_areas(proposal, site.listed + others)))
    assert all(map(routine.is_elsewhere, others))
    assert not any(map(routine.is_elsewhere, site.zone.codes.values()))


@settings(max_examples=60)
@given(sites(OTHER_SIDES))
def test_other_labels_give_the_zone_too_but_are_asked_about(site):
    proposal = propose_zone(guess_schemes(site.listed)[0])
    assert proposal.zone == site.zone
    assert SetupQuestion.SIDES in proposal.doubts


@settings(max_examples=30)
@given(sites(NAMED_SIDES), st.sets(st.sampled_from(Side)), st.booleans())
def test_a_flip_mirrors_its_own_side_or_the_levels_and_nothing_else(site, flipped, upside_down):
    corrections = MapCorrections(flipped=frozenset(flipped), levels_flipped=upside_down)
    zone = propose_zone(guess_schemes(site.listed)[0], corrections).zone
    for stillage, code in site.zone.codes.items():
        place = zone.place(stillage)
        if place.side in flipped:
            place = place._replace(column=len(zone.columns(place.side)) - 1 - place.column)
        if upside_down:
            place = place._replace(level=zone.levels - 1 - place.level)
        assert zone.label(zone.stillage_at(place)) == code


PIECES = ["L", "R", "E", "a", "0", "1", "02", "10", "999", "-", "/", " ", "*", "ß", "²", "9" * 30]


@settings(max_examples=60)
@given(
    st.lists(st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map("".join), max_size=12)
)
def test_any_texts_give_zones_in_which_no_code_stands_twice_or_is_elsewhere(texts):
    texts = [text.strip() for text in texts]
    for scheme, levels in product(guess_schemes(texts), ({}, dict.fromkeys(Side, 3))):
        proposal = propose_zone(scheme, MapCorrections(levels=levels))
        codes = list(proposal.zone.codes.values())
        assert len(set(codes)) == len(codes)
        assert not any(map(ImportSettings(tuple(other_areas(proposal, texts))).is_elsewhere, codes))
