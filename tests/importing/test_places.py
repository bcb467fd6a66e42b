import pytest

from tests.importing.helpers import STOCKED, picks, read, said
from uzone_desktop.importing import ProjectAdditions, area_pattern, resolve_line
from uzone_desktop.model import Refusal, Zone


def test_rows_for_other_areas_are_kept_as_text_and_never_fail():
    text = "Order,Item,Bin,Qty\nW1,AXLE,L-02-U,1\nW1,TYRE,hr-7,4\nW2,RIM,HR-8,many\nW1,TYRE,HR-7,1"
    reading = read(text, STOCKED, supplied=ProjectAdditions(("HR-*",)))
    project = reading.applied_to(STOCKED)
    assert [
        [(line.item, line.location, line.quantity) for line in order.elsewhere]
        for order in reading.orders
    ] == [[("TYRE", "hr-7", "5")], [("RIM", "HR-8", "many")]]
    assert (said(reading), project.items) == ([], STOCKED.items)
    assert (list(project.orders_by_name), project.routine.elsewhere) == (["W1"], ("HR-*",))
    assert read(text, project).orders == reading.orders


def test_a_rule_also_fits_the_end_of_a_path():
    text = "Order,Item,From,Qty\nW1,AXLE,WH/Stock/L-02-U,1\nW1,TYRE,WH/Stock/HR-7,4"
    (order,) = read(text, STOCKED, supplied=ProjectAdditions(("HR-*",))).orders
    assert [[line.item for line in lines] for lines in (order.lines, order.elsewhere)] == [
        ["AXLE"],
        ["TYRE"],
    ]


@pytest.mark.parametrize(
    ("heading", "ours", "theirs", "pattern"),
    [
        ("Bin", "N/Stock/L-02-U", "S/Stock/L-02-U", "S/*"),
        ("Bin", "N/Stock/L-02-U", "S/Stock/L-02-D", "S/*"),
        ("Bin", "N/Stock/L-02-U", "N/Returns/L-02-U", "N/Returns/*"),
        ("Location Code,Bin Code", "EAST,L-02-U", "WEST,L-02-U", "WEST/*"),
        ("Warehouse", "East", "West", "West/*"),
    ],
)
def test_two_warehouses_are_not_one_place(heading, ours, theirs, pattern):
    text = f"Order,Item,Qty,{heading}\nW1,AXLE,2,{ours}\nW1,AXLE,3,{theirs}"
    reading = read(text, STOCKED)
    assert said(reading) == [(2, "SEVERAL_WAREHOUSES"), (3, "SEVERAL_WAREHOUSES")]
    assert reading.errors[1].fault.details["area"] == pattern
    for line in reading.orders[0].unresolved:
        with pytest.raises(Refusal):
            resolve_line(line, STOCKED)
    settled = read(text, STOCKED, supplied=ProjectAdditions((pattern,)))
    assert (picks(settled), said(settled)) == ([("W1", 3, "AXLE", 2, 3.5)], [])


@pytest.mark.parametrize(
    ("row", "stillages", "findings"),
    [
        ("AXLE,3", [3], []),
        ("AXLE,40", [], [(2, "NUMBER_AMONG_CODES")]),
        ("AXLE,003", [], [(2, "UNKNOWN_LOCATION")]),
        ("NEW,40", [40], [(None, "NUMBERS_TAKEN_AS_STILLAGES")]),
    ],
)
def test_bare_numbers_are_stillages_only_where_nothing_speaks_against_it(row, stillages, findings):
    reading = read(f"Item,Bin,Qty,Unit weight\n{row},1,3.5", STOCKED)
    assert ([pick[1] for pick in picks(reading)], said(reading)) == (stillages, findings)


def test_only_a_line_without_a_location_may_use_the_items_other_stillages():
    reading = read("Order,Item,Bin,Qty\nW1,RIVET,,1\nW1,RIVET,l-02-d,1", STOCKED)
    assert [(line.location, line.stillages) for line in reading.orders[0].lines] == [
        ("", (21, 4)),
        ("l-02-d", (4,)),
    ]
    assert said(reading) == []


@pytest.mark.parametrize(
    ("code", "location", "pattern"),
    [
        ("03-L-01", "07-A-12-C", "07-*"),
        ("03-L-01", "03-X-12-C", "03-X-*"),
        ("03-L-01", "03-L-99", "03-L-99"),
        ("A0101", "HB1203", "HB*"),
        ("A-01", "WH2/Stock/A-01", "WH2/*"),
        ("A-01", "WH/Stock/HB-12", "WH/Stock/HB-*"),
        ("3101", "7204", "7*"),
        ("A-01", "Yard", "Yard"),
    ],
)
def test_the_pattern_for_another_area_spares_the_zones_own_codes(code, location, pattern):
    assert area_pattern(location, Zone(1, 1, 1, codes={1: code})) == pattern
