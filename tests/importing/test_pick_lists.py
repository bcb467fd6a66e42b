from dataclasses import replace
from decimal import Decimal

import pytest

from tests.importing.helpers import EMPTY, HEADER, STOCKED, picks, read, refused, said
from uzone_desktop.importing import (
    DecimalMark,
    FileKind,
    Severity,
    read_text_table,
    resolve_line,
)
from uzone_desktop.importing.memory import MappingMemory
from uzone_desktop.importing.preview import ImportChoices, ImportPreview
from uzone_desktop.model import Item, OrderState, Refusal

LOCATED = "order,location,item,quantity,unit weight\n"


def weights(separator, *cells, **choices):
    rows = [HEADER.strip().split(",")]
    rows += [["W1", "3", f"X{index}", "1", f'"{cell}"'] for index, cell in enumerate(cells)]
    reading = read("\n".join(map(separator.join, rows)), **choices)
    return [pick[4] for pick in picks(reading)], {cause for _, cause in said(reading)}


@pytest.mark.parametrize(
    ("separator", "cells", "kilograms"),
    [
        (",", ["2.345"], [2.345]),
        (";", ["2,345"], [2.345]),
        ("\t", ["2.345", "0.5"], [2.345, 0.5]),
        (",", ["2,345", "0,125"], [2.345, 0.125]),
        (";", ["2.345 g", "1,5"], [2.345, 1.5]),
        ("\t", ["2.345", "1.250", "7.125"], [2.345, 1.25, 7.125]),
    ],
)
def test_the_file_shows_its_decimal_mark(separator, cells, kilograms):
    assert weights(separator, *cells) == (kilograms, set())


@pytest.mark.parametrize(
    ("separator", "cells"),
    [
        (";", ["1.234"]),
        (",", ["1,234"]),
        ("\t", ["1,234", "2"]),
        (";", ["1.234", "0.5", "0,5"]),
        ("\t", ["2.345 g", "1.250 g", "7.125 g"]),
    ],
)
def test_without_evidence_a_number_is_ambiguous(separator, cells):
    assert weights(separator, *cells)[1] == {"AMBIGUOUS_NUMBER"}


def test_the_user_settles_an_ambiguous_number():
    assert weights(";", "1.234", decimal_mark=DecimalMark.POINT) == ([1.234], set())


def test_rows_are_completed_from_the_item_table():
    reading = read(LOCATED + "W1,,axle,1,\nW1,e-01-u,,5,\n", STOCKED)
    assert picks(reading) == [("W1", 3, "AXLE", 1, 3.5), ("W1", 19, "0042", 5, 0.004)]
    assert (reading.orders[0].lines[0].description, reading.findings) == ("Rear axle", ())


def test_a_contradiction_is_followed_and_said_once():
    reading = read(LOCATED + "W1,L-02-D,AXLE,1,4\nW2,L-02-D,AXLE,1,4\n", STOCKED)
    assert picks(reading)[0] == ("W1", 4, "AXLE", 1, 4)
    assert said(reading) == [(2, "OTHER_LOCATION"), (2, "OTHER_WEIGHT")]
    assert reading.applied_to(STOCKED).items == STOCKED.items


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Q-9,AXLE,1,", "UNKNOWN_LOCATION"),
        ("45,AXLE,1,", "NO_SUCH_STILLAGE"),
        ("19,AXLE,1,", "NUMBER_AMONG_CODES"),
        ("0007,AXLE,1,", "UNKNOWN_LOCATION"),
        (",GEAR,1,", "UNKNOWN_ITEM"),
        (",42,1,", "UNKNOWN_ITEM_BUT_SIMILAR"),
        (",SPARE,1,", "ITEM_NOT_PLACED"),
        ("R-03-D,,1,", "SEVERAL_ITEMS"),
        (",,3,", "NO_ITEM"),
        (",AXLE,-1,", "NEGATIVE"),
        (",AXLE,,", "NO_QUANTITY"),
        (",AXLE,2000000,", "QUANTITY"),
        (",AXLE,1,2 stone", "UNKNOWN_WEIGHT_UNIT"),
        ("5,ANVIL,1,40", "PIECE_TOO_HEAVY"),
    ],
)
def test_a_faulty_row_holds_up_only_its_own_order(row, cause):
    reading = read(LOCATED + f"W1,R-03-D,CAP,1,\nW1,{row}\nW2,,CAP,1,\n", STOCKED)
    project = reading.applied_to(STOCKED)
    assert said(reading) == [(3, cause)]
    assert [project.state(order) for order in project.orders] == [
        OrderState.NEEDS_ATTENTION,
        OrderState.NOT_PLANNED,
    ]


def test_a_stillage_and_a_location_must_agree():
    reading = read("order,stillage,bin,item,qty\nW1,3,L-02-D,AXLE,1", STOCKED)
    assert said(reading) == [(2, "LOCATION_IS_ELSEWHERE")]


def test_repeated_lines_become_one():
    reading = read(HEADER + "W1,3,X,2,1\nW1,4,X,1,1\nW2,3,X,1,1\nW1,3,x,3,\n")
    assert picks(reading) == [("W1", 3, "X", 5, 1), ("W1", 4, "X", 1, 1), ("W2", 3, "X", 1, 1)]


def test_joining_lines_keeps_their_weight_and_hides_no_heavy_piece():
    assert picks(read(HEADER + "W1,3,X,1,1\nW1,3,X,3,2\n")) == [("W1", 3, "X", 4, 1.75)]
    project = read(HEADER + "W1,3,X,9,1\nW1,3,X,1,20\n").applied_to(EMPTY)
    assert project.state(project.orders[0]) is OrderState.NEEDS_ATTENTION


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Total,,,6,", "TOTAL_ROW"),
        ("W1 Ergebnis,,,6,", "TOTAL_ROW"),
        (",,Summe:,6,9", "TOTAL_ROW"),
        ("Grand total,7,,6,3", "TOTAL_ROW"),
        (",,,6,", "TOTAL_ROW"),
        ("Page 1 of 2", "REMARK_ROW"),
        ("W1,,LATE,0,", "NOTHING_TO_PICK"),
    ],
)
def test_rows_that_are_no_picks_are_skipped_and_named(row, cause):
    reading = read(HEADER + f"W1,3,X,2,1\n,4,Y,4,2\n{row}\n,5,Z,1,1\n")
    assert [pick[::2] for pick in picks(reading)] == [
        ("W1", "X", 1),
        ("W1", "Y", 2),
        ("W1", "Z", 1),
    ]
    assert said(reading, Severity.NOTE) == [(4, cause)]


def test_lines_that_look_like_totals_are_picked():
    reading = read("flag," + HEADER + ",W1,3,Total,2,1\n*,W1,4,1001,1,1\n")
    assert [pick[2] for pick in picks(reading)] == ["Total", "1001"]


def test_an_order_may_head_its_lines():
    reading = read(HEADER + "W1\n,3,X,1,1\nW2\n,4,Y,1,1\n")
    assert ([pick[0] for pick in picks(reading)], said(reading)) == (["W1", "W2"], [])


def test_a_blank_order_among_named_ones_is_reported():
    assert said(read(HEADER + "W1,3,X,1,1\nW1,4,Y,1,1\n,5,Z,1,1\n")) == [(4, "ORDER_FROM_ABOVE")]


def test_a_slipped_row_holds_up_its_order_wherever_the_name_has_landed():
    reading = read("bin,item,qty,unit weight,order\n3,X,1,2,5,W1\n4,Y,1,2,W1\n4,Y,1,2,W2\n")
    assert ([order.name for order in reading.orders], reading.held_orders) == (
        ["W1", "W2"],
        ("W1",),
    )


def test_a_second_table_with_other_columns_is_not_misread():
    reading = read(HEADER + "W1,3,X,1,2\norder,stillage,item,unit weight,quantity\nW2,3,X,2,1\n")
    assert said(reading) == [(4, "SECOND_TABLE")]


@pytest.mark.parametrize(
    ("heading", "row", "correction", "unit_weight"),
    [
        ("unit weight (g)", "Q-9;X;2;2.345,0", {"location": "L-02-D"}, "2.345"),
        ("line weight (g)", "Q-9;X;2;500", {"location": "l-02-d"}, "0.25"),
        ("line weight (g)", "4;X;-2;500", {"quantity": "2"}, "0.25"),
        ("unit weight", "4;X;2;1.234", {"unit_weight": "1,5"}, "1.5"),
    ],
)
def test_an_unresolved_line_is_mended_without_its_file(heading, row, correction, unit_weight):
    (line,) = read(f"order;bin;item;qty;{heading}\nW1;{row}", STOCKED).orders[0].unresolved
    with pytest.raises(Refusal):
        resolve_line(line, STOCKED)
    mended = resolve_line(replace(line, **correction), STOCKED, DecimalMark.COMMA)
    assert (mended.quantity, mended.unit_weight, mended.stillage) == (2, Decimal(unit_weight), 4)
    assert mended.id == line.id


def test_mending_one_cell_does_not_settle_the_ambiguous_number_in_another():
    (line,) = read("order;bin;item;qty;unit weight\nW1;4;X;-2;1.234").orders[0].unresolved
    with refused("AMBIGUOUS_NUMBER"):
        resolve_line(replace(line, quantity="2"), EMPTY, DecimalMark.POINT)


def test_new_items_join_the_item_table():
    reading = read(HEADER + "W1,5,GEAR,1,\nW2,5,GEAR,1,2\nW2,6,TAG,1,\n", STOCKED)
    new = reading.applied_to(STOCKED).items[len(STOCKED.items) :]
    assert new == (Item("GEAR", "", Decimal(2), 5), Item("TAG", stillage=6))
    assert said(reading) == [(None, "MOSTLY_UNKNOWN_ITEMS"), (4, "NO_WEIGHT")]


def preview_of(locations, project):
    table = read_text_table(LOCATED + "".join(f"W1,{each},X{each},1,1\n" for each in locations), "")
    choices = ImportChoices.initial(table, FileKind.PICK_LIST, project, MappingMemory())
    return ImportPreview.of(choices, project)


def test_a_first_file_gives_its_locations_for_setting_the_zone_up():
    preview = preview_of(["A10", "B1", "a2", "A1", "A2"], EMPTY)
    assert (preview.locations, preview.reading.codes) == (["A10", "B1", "a2", "A1"], {})


@pytest.mark.parametrize(("locations", "project"), [(["3", "4", "99"], EMPTY), (["A1"], STOCKED)])
def test_numbers_and_coded_zones_are_not_laid_out(locations, project):
    assert preview_of(locations, project).locations == []
