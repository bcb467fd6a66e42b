import pytest

from uzone_desktop.model import Column, Place, Side, Zone
from uzone_desktop.text.setup import question_texts
from uzone_desktop.zone_setup import (
    CodeDirection,
    MapCorrections,
    SetupQuestion,
    guess_schemes,
    other_areas,
    propose_zone,
)


def coded(form, sides, levels="AB"):
    """`sides` gives the column numbers of each label, or how many there are."""
    return [
        form.format(side=side, column=column, level=level)
        for side, columns in sides.items()
        for column in (range(1, columns + 1) if isinstance(columns, int) else columns)
        for level in levels
    ]


def usual(sides=None, levels="AB", area="03"):
    return coded(area + "-{side}-{column:02}-{level}", sides or {"L": 6, "E": 2, "R": 6}, levels)


def proposed(codes, **corrections):
    return propose_zone(guess_schemes(codes)[0], MapCorrections(**corrections))


def floor(proposal, side):
    """The codes on the floor, from the entrance or the left. Open floor is None."""
    zone = proposal.zone
    places = (Place(side, column, 0) for column in range(len(zone.columns(side))))
    return [zone.codes.get(zone.stillage_at(place)) for place in places]


def size(proposal):
    return [len(proposal.zone.columns(side)) for side in Side], proposal.zone.levels


@pytest.mark.parametrize(
    ("form", "sides", "levels", "first_on_the_right"),
    [
        ("{side}{column}{level}", "LER", "abc", "R1a"),
        ("{side}{column:02}{level}", "LER", "123", "R011"),
        ("05{side}{column:02}0{level}", "123", "123", "0530101"),
        ("{side}{level}{column:02}", "LER", "ABC", "RA01"),
        ("{side}-{level}-{column}", "LER", "123", "R-1-1"),
        ("{column:02}-{level}-{side}", "LSR", "ABC", "01-A-R"),
        ("K{side}-{column}-{level}", "LER", "ABC", "KR-1-A"),
        ("{side}-{column}-{level}", "LER", "OMU", "R-1-U"),
        ("{side}-{column}-{level}", "LER", ("top", "middle", "bottom"), "R-1-bottom"),
        ("Gang {side} Feld {column} Ebene {level}", "123", "123", "Gang 3 Feld 1 Ebene 1"),
    ],
)
def test_schemes_are_recognised(form, sides, levels, first_on_the_right):
    codes = coded(form, dict(zip(sides, (8, 3, 8), strict=True)), levels)
    proposal = proposed(codes[:7] + codes[8:])
    assert size(proposal) == ([8, 3, 8], 3)
    assert sorted(proposal.zone.codes.values()) == sorted(codes)
    assert floor(proposal, Side.RIGHT)[0] == first_on_the_right


def test_columns_may_be_letters():
    proposal = proposed(
        coded("{side}-{column}-{level}", {"L": "ABDEF", "E": "AB", "R": "ABCDEF"}, "12")
    )
    assert floor(proposal, Side.LEFT)[1:4] == ["L-B-1", "L-C-1", "L-D-1"]


def test_odd_numbers_on_one_arm_and_even_on_the_other_leave_no_gaps():
    proposal = proposed(usual({"L": [1, 3, 7, 9], "R": [2, 4, 6, 8, 10], "E": 2}))
    assert size(proposal) == ([5, 2, 5], 2)
    assert floor(proposal, Side.LEFT)[2] == "03-L-05-A"


def test_the_end_wall_may_count_on_from_the_arms():
    assert size(proposed(usual({"L": 6, "R": 6, "E": [7, 8, 9]}))) == ([6, 3, 6], 2)


def test_numbers_that_run_round_from_the_right_turn_the_other_sides():
    proposal = proposed(usual({"R": 4, "E": [5, 6], "L": [7, 8, 9, 10]}))
    assert [floor(proposal, side)[0] for side in Side] == ["03-L-10-A", "03-E-06-A", "03-R-01-A"]


def test_a_much_shorter_arm_and_a_lower_end_wall_make_an_uneven_zone():
    proposal = proposed(usual({"L": 10, "R": 5}) + usual({"E": 3}, "A"))
    assert size(proposal) == ([10, 3, 5], 2)
    assert [column.levels for column in proposal.zone.columns(Side.END)] == [1, 1, 1]
    assert proposal.doubts == (SetupQuestion.ARM_LENGTH,)
    assert question_texts(proposal)[0].startswith(
        "Side R has fewer columns in the file than side L"
    )


def test_an_arm_whose_last_column_is_empty_is_asked_about_and_can_be_shortened():
    codes = usual({"L": 6, "E": 2, "R": 5})
    assert floor(proposed(codes), Side.RIGHT)[-1] == "03-R-06-A"
    assert proposed(codes).doubts == (SetupQuestion.ARM_LENGTH,)
    assert size(proposed(codes, columns={Side.RIGHT: 1})) == ([6, 2, 5], 2)


def test_a_zone_that_was_drawn_by_hand_keeps_its_door_and_widths():
    stack, door = Column(0.9, 2), Column(2.0, 0)
    drawn = Zone.from_sides([stack, door, *[stack] * 5], [stack] * 2, [stack] * 6)
    proposal = propose_zone(guess_schemes(usual())[0], like=drawn)
    assert proposal.zone.uneven_sides == drawn.uneven_sides
    assert floor(proposal, Side.LEFT)[:3] == ["03-L-01-A", None, "03-L-02-A"]


def test_a_code_without_a_level_is_a_pallet():
    proposal = proposed([*usual({"L": 6, "R": 6}), "03-E-01", "03-E-02"])
    assert floor(proposal, Side.END) == ["03-E-01", "03-E-02"]
    assert len(proposal.zone.stillages) == 26


def test_compartments_become_narrow_columns():
    proposal = proposed([f"{code}-{part}" for code in usual() for part in "12"])
    assert floor(proposal, Side.LEFT)[:3] == ["03-L-01-A-1", "03-L-01-A-2", "03-L-02-A-1"]
    assert proposal.zone.length == pytest.approx(proposed(usual()).zone.length)


def test_without_codes_the_end_wall_is_open_floor_and_asked_about():
    proposal = proposed(usual({"L": 6, "R": 6}), columns={Side.END: 2})
    assert floor(proposal, Side.END) == [None, None]
    assert proposal.doubts == (SetupQuestion.NO_END,)


def test_giving_a_side_the_label_of_another_exchanges_them():
    before = proposed(usual({"A": 6, "B": 2, "C": 6}))
    after = propose_zone(before.scheme, before.corrections.with_label(Side.LEFT, "C", before.sides))
    assert [floor(after, side)[0] for side in Side] == ["03-C-01-A", "03-B-01-A", "03-A-01-A"]


@pytest.mark.parametrize(
    ("winding", "firsts"),
    [
        (CodeDirection.CLOCKWISE, ["A-01-1", "A-07-1", "A-14-1"]),
        (CodeDirection.ANTICLOCKWISE, ["A-14-1", "A-08-1", "A-01-1"]),
        (CodeDirection.ODD_LEFT, ["A-01-1", "A-13-1", "A-02-1"]),
        (CodeDirection.ODD_RIGHT, ["A-02-1", "A-13-1", "A-01-1"]),
    ],
)
def test_codes_without_a_side_are_wound_round_as_the_user_says(winding, firsts):
    codes = coded("{side}-{column:02}-{level}", {"A": 14}, "12")
    proposal = proposed(codes, direction=winding, columns={Side.END: 2})
    assert size(proposal) == ([6, 2, 6], 2)
    assert [floor(proposal, side)[0] for side in Side] == firsts
    assert proposal.doubts == (SetupQuestion.CORNERS,)


def test_running_numbers_are_stacked_once_the_levels_are_known():
    codes = [f"P{number:03}" for number in range(1, 45) if number != 3]
    proposal = proposed(codes, levels={Side.LEFT: 2})
    assert size(proposal) == ([9, 4, 9], 2)
    assert floor(proposal, Side.LEFT)[:3] == ["P001", "P003", "P005"]
    assert proposal.doubts == (SetupQuestion.CORNERS, SetupQuestion.LEVELS)


def test_bare_numbers_are_the_stillages_own():
    zone = proposed([str(number) for number in range(2, 45)], levels={Side.LEFT: 2}).zone
    assert zone.codes == {stillage: str(stillage) for stillage in range(1, 45)}


def test_codes_without_a_pattern_are_listed_and_said_to_have_none():
    codes = ["Tor", "Fenster 2", "7b", "Ecke-Nord", "X/1/2", "Rampe 3 oben"]
    proposal = proposed(codes)
    assert sorted(proposal.zone.codes.values()) == sorted(codes)
    assert SetupQuestion.NO_PATTERN in proposal.doubts


def test_a_second_zone_in_the_file_is_offered_and_asked_about():
    codes = usual() + usual({"L": 4, "E": 2, "R": 4}, area="04")
    first, second, *_ = map(propose_zone, guess_schemes(codes))
    assert (size(first), size(second)) == (([6, 2, 6], 2), ([4, 2, 4], 2))
    assert first.doubts == (SetupQuestion.AREA,)
    assert (other_areas(first, codes), other_areas(second, codes)) == (["04-*"], ["03-*"])


def test_a_fourth_label_is_asked_about_before_it_counts_as_another_area():
    codes = usual({"L": 6, "E": 2, "R": 6, "X": 3})
    proposal = proposed(codes)
    assert (proposal.doubts, other_areas(proposal, codes)) == (
        (SetupQuestion.SPARE_LABELS,),
        ["03-X-*"],
    )


def test_the_zone_is_found_in_the_stock_of_a_whole_warehouse():
    racks = coded("07-{side}-{column:02}-{level}", dict.fromkeys("ABCDFGHJKLMNPQR", 30), "ABCD")
    assert size(proposed(racks + usual(area="11"))) == ([6, 2, 6], 2)


def test_a_short_pick_list_keeps_its_gaps_and_is_said_to_be_short():
    codes = ["L-01-A", "L-02-B", "L-03-A", "L-10-A", "R-04-A", "R-07-B", "R-10-A", "E-02-A"]
    proposal = proposed(codes)
    assert size(proposal) == ([10, 2, 10], 2)
    assert proposal.doubts == (SetupQuestion.FEW_CODES,)


@pytest.mark.parametrize("slip", ["03-L-99-A", "03-L-02-E", "03-L-2-A"])
def test_a_code_that_fits_nowhere_is_named_and_stretches_nothing(slip):
    proposal = proposed([*usual(), slip])
    assert proposal.zone == proposed(usual()).zone
    assert (proposal.left_out, proposal.doubts) == ((slip,), (SetupQuestion.LEFT_OUT,))


@pytest.mark.parametrize("slip", ["03-L-07-A", "03-L-4B", "3-L-04-B", "03L04B", "?", "03"])
def test_a_slip_is_never_taken_for_another_area(slip):
    assert other_areas(proposed(usual()), [slip]) == []


@pytest.mark.parametrize("form", ["03-{side}-{column:02}-{level}", "{side}{column:02}{level}"])
def test_five_shelves_and_four_columns_are_asked_about_and_can_be_swapped(form):
    codes = coded(form, {"L": 4, "E": 2, "R": 4}, "12345")
    best, *others = guess_schemes(codes)
    proposal = propose_zone(best)
    assert (size(proposal), proposal.doubts) == (([4, 2, 4], 5), (SetupQuestion.COLUMN_OR_LEVEL,))
    (swapped,) = filter(best.is_swap_of, others)
    assert size(propose_zone(swapped)) == ([5, 5, 5], 4)


@pytest.mark.parametrize("levels", ["ABCDEFGHIJ", range(1, 11), range(10, 101, 10)])
def test_shelving_of_ten_levels_is_read_whole(levels):
    codes = usual({"L": 12, "E": 3, "R": 12}, levels)
    proposal = proposed(codes)
    assert (size(proposal), proposal.doubts) == (([12, 3, 12], 10), ())
    assert sorted(proposal.zone.codes.values()) == sorted(codes)


@pytest.mark.parametrize("levels", ["1", "12", "12345", "123456789"])
@pytest.mark.parametrize("missing", [[], ["L011", "L041", "R031", "R091"]])
def test_l011_is_the_first_column_and_the_lowest_level(levels, missing):
    codes = coded("{side}{column:02}{level}", {"L": 12, "R": 12}, levels)
    proposal = proposed([code for code in codes if code not in missing])
    assert floor(proposal, Side.LEFT)[:2] == ["L011", "L021"]
    assert sorted(proposal.zone.codes.values()) == sorted(codes)


def test_a_padded_number_is_the_column_even_if_it_comes_last():
    proposal = proposed(coded("{side}-{level}-{column:02}", {"L": 4, "E": 2, "R": 4}, "12345"))
    assert (size(proposal), proposal.doubts) == (([4, 2, 4], 5), (SetupQuestion.COLUMN_OR_LEVEL,))


def test_a_letter_that_grows_in_upper_case_is_no_trouble():
    assert guess_schemes(["0L", "0ß0"])
