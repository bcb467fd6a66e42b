from decimal import Decimal

import pytest

from uzone_desktop.importing import DecimalMark, Field
from uzone_desktop.importing.pasting import (
    ItemCellReader,
    PasteCause,
    PastedCells,
    format_packs,
    parse_clipboard,
    parse_pasted_codes,
)
from uzone_desktop.model import Item, Project, Refusal, Zone

BOLT = Item("B1", "Bolt", Decimal(2), 3, 40.0, pinned=True)
PROJECT = Project(Zone(codes={5: "A-03"}, out_of_use=frozenset({9})), (BOLT,))


def read(text, mark=DecimalMark.POINT):
    return PastedCells.of_rows(parse_clipboard(text), PROJECT).read(PROJECT, mark)


def test_without_headings_the_columns_are_the_tables():
    items, bad_cells = read("N1\tNut, M8; fine\t0,5\ta-03\t12\r\n")
    assert (items, bad_cells) == ({"N1": Item("N1", "Nut, M8; fine", Decimal("0.5"), 5, 12)}, [])


def test_headings_name_the_columns_and_other_facts_stay():
    items, _ = read("Gewicht (g)\tArtikel\n250\tb1\n")
    assert items == {"B1": Item("B1", "Bolt", Decimal("0.25"), 3, 40.0, pinned=True)}


def test_a_column_without_a_place_is_reported():
    paste = PastedCells.of_rows(parse_clipboard("Item\tPrice\tWeight\nX\t9\t1\n"), PROJECT)
    assert paste.unused_columns == [1]


def test_bad_cells_are_named_by_row_and_the_rest_is_kept():
    items, bad_cells = read("A\t\tx\t7\n\nB\t\t1\t9\n\tNameless\nA\tAgain\n")
    assert [cell[:3] for cell in bad_cells] == [(1, 2, "x"), (3, 3, "9"), (4, 0, ""), (5, 0, "A")]
    assert list(items.values()) == [Item("A", stillage=7), Item("B", unit_weight=Decimal(1))]


def test_an_ambiguous_number_is_a_decimal_only_with_this_pcs_mark():
    assert read("A\t\t1,250", DecimalMark.COMMA).items["A"].unit_weight == Decimal("1.25")
    assert [cell.text for cell in read("A\t\t1,250").bad_cells] == ["1,250"]


def test_a_column_keeps_its_blank_rows_and_must_fit():
    table = parse_clipboard("Weight\n1\n\n3\n")
    paste = PastedCells.of_column(table, Field.UNIT_WEIGHT, ["X", "Y", "Z"])
    items = paste.read(PROJECT, DecimalMark.POINT).items
    assert {code: item.unit_weight for code, item in items.items()} == {"X": 1, "Z": 3}
    with pytest.raises(Refusal) as refusal:
        PastedCells.of_column(table, Field.UNIT_WEIGHT, ["X", "Y"])
    assert refusal.value.fault.cause is PasteCause.PAST_THE_END


@pytest.mark.parametrize(
    "text", ["A\n\nB\n", "Location\nA\n\nB", "Stillage\tLocation\n44\tB\n42\tA"]
)
def test_location_codes_are_pasted_in_a_column_or_beside_numbers(text):
    assert parse_pasted_codes(text, Zone(), 42) == {42: "A", 44: "B"}


@pytest.mark.parametrize("text", ["A\nB\nC\nD", "45\tA", "A\tB", ""])
def test_location_codes_without_a_stillage_are_refused(text):
    with pytest.raises(Refusal):
        parse_pasted_codes(text, Zone(), 42)


def test_a_huge_paste_is_sent_to_the_import():
    with pytest.raises(Refusal) as refusal:
        parse_clipboard("A\n" * 20_001)
    assert refusal.value.fault.cause is PasteCause.TOO_MANY_ROWS


def test_units_packs_and_several_locations_in_one_cell():
    items, bad_cells = read("Item\tLocation\tUnit\tPacks\nX\ta-03; 7\tm\tBOX = 2,5, PAL=200\n")
    assert (items["X"].stillages, items["X"].unit, bad_cells) == ((5, 7), "m", [])
    assert format_packs(items["X"]) == "BOX=2.5; PAL=200"


@pytest.mark.parametrize(
    ("field", "text"),
    [
        (Field.PACKS, "10"),
        (Field.PACKS, "BOX=0"),
        (Field.PACKS, "BOX=1,000"),
        (Field.PACKS, "BOX=2; boxes=3"),
        (Field.UNIT, "12"),
        (Field.LOCATION, "7; 9"),
    ],
)
def test_cells_that_are_refused(field, text):
    with pytest.raises(Refusal):
        ItemCellReader(PROJECT).typed(BOLT, field, text)
