from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from uzone_desktop.importing import (
    DecimalMark,
    ImportCause,
    parse_location,
    parse_quantity,
    parse_weight,
)
from uzone_desktop.model import ModelCause, Refusal, Zone


def cause_of(parse, *arguments):
    with pytest.raises(Refusal) as refusal:
        parse(*arguments)
    return refusal.value.fault.cause


@pytest.mark.parametrize(
    ("text", "kilograms"),
    [
        ("13,75", "13.75"),
        ("13.75 kg", "13.75"),
        ("0,125", "0.125"),
        (",5", "0.5"),
        ("750g", "0.75"),
        ("1.234,5 G", "1.2345"),
        ("1,234.5 g", "1.2345"),
        ("1\u202f234,5 g", "1.2345"),
        ("1'234.5 g", "1.2345"),
        ("2 lbs", "0.90718474"),
        ("2.5E-2", "0.025"),
        ("1.250e+00", "1.25"),
        ("１．５", "1.5"),
        ("0", "0"),
    ],
)
def test_weights(text, kilograms):
    assert parse_weight(text) == Decimal(kilograms)


@pytest.mark.parametrize("text", ["", " ", "-", "N/A"])
def test_a_blank_weight_is_unknown_rather_than_zero(text):
    assert parse_weight(text) is None


@pytest.mark.parametrize(
    "text", ["NaN", "inf", "about 2", "1.2.3", "12,34,56", "1 2", "2-3", "1/2", "2 kg 300 g", "2²"]
)
def test_what_is_not_a_weight_is_refused(text):
    assert cause_of(parse_weight, text) in (
        ImportCause.NOT_A_NUMBER,
        ImportCause.UNKNOWN_WEIGHT_UNIT,
    )


@pytest.mark.parametrize(
    ("text", "point", "comma"), [("1.234", "1.234", 1234), ("1,234", 1234, "1.234")]
)
def test_only_a_decimal_mark_settles_an_ambiguous_number(text, point, comma):
    assert cause_of(parse_weight, text) is ImportCause.AMBIGUOUS_NUMBER
    assert parse_weight(text, DecimalMark.POINT) == Decimal(point)
    assert parse_weight(text, DecimalMark.COMMA) == Decimal(comma)


@given(st.decimals(0, 99_999, places=3), st.sampled_from(DecimalMark), st.booleans())
def test_a_weight_reads_back_in_either_notation(weight, mark, grouped):
    text = f"{weight:,}" if grouped else str(weight)
    if mark is DecimalMark.COMMA:
        text = text.translate(str.maketrans(".,", ",."))
    assert parse_weight(text, mark) == weight


@pytest.mark.parametrize(
    ("text", "pieces"), [("6", 6), ("6.0", 6), ("6,00", 6), ("6 Stk.", 6), ("1 500 pcs", 1500)]
)
def test_quantities(text, pieces):
    assert parse_quantity(text) == pieces


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", ImportCause.NO_QUANTITY),
        ("-6", ImportCause.NEGATIVE),
        ("6-", ImportCause.NEGATIVE),
        ("2.5", ImportCause.NOT_WHOLE_PIECES),
        ("6 boxes", ImportCause.NOT_WHOLE_PIECES),
        ("2.000", ImportCause.AMBIGUOUS_NUMBER),
    ],
)
def test_refused_quantities(text, cause):
    assert cause_of(parse_quantity, text) is cause


def test_a_location_is_a_code_or_a_number():
    zone = Zone(codes={5: "Row A-1", 6: "TWICE", 9: "twice"})
    assert [parse_location(text, zone) for text in (" row a-1", "12", "WH/Stock/Row A-1")] == [
        5,
        12,
        5,
    ]
    assert cause_of(parse_location, "Twice", zone) is ImportCause.AMBIGUOUS_LOCATION
    assert cause_of(parse_location, "A-2", zone) is ImportCause.UNKNOWN_LOCATION
    assert cause_of(parse_location, "45", zone) is ModelCause.NO_SUCH_STILLAGE


def test_among_numeric_codes_a_number_is_a_code():
    zone = Zone(codes={1: "12", 2: "13"})
    assert parse_location("12", zone) == 1
    assert cause_of(parse_location, "2", zone) is ImportCause.UNKNOWN_LOCATION
    assert cause_of(parse_location, "B/07/12", zone) is ImportCause.UNKNOWN_LOCATION
