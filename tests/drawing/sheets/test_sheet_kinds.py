"""What a sheet says of its order, and the sheets that come after the first."""

import shutil
import subprocess
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from itertools import combinations

import pytest

from tests.drawing.sheets.shifts import PRINTED, planned, sheet_of
from tests.drawing.zones import with_codes, workshop
from uzone_desktop.day.sheets import next_sheet, record_delivery, record_sent_sheets
from uzone_desktop.drawing.sheets import route_booklet, route_sheets
from uzone_desktop.model import MarkedDepot, Order, OrderLine, UnresolvedLine, Zone
from uzone_desktop.model.duration import route_minutes
from uzone_desktop.model.sheet import SheetKind

KG = Decimal(1)
HUB = OrderLine("HUB", 2, KG, 3)
SEAL = OrderLine("SEAL", Decimal("2.5"), KG, 9, unit="m", lot="L-77", note="Cut square")
DUE = {"due": datetime(2026, 3, 2, 14, 45), "destination": "Gearbox line, bay 2"}
KINDS = {
    "CHANGE SHEET": ({"kind": SheetKind.CHANGE}, False),
    "ORDER CANCELLED": ({"kind": SheetKind.CHANGE, "cancels": True}, False),
    "FOLLOW-UP": ({"kind": SheetKind.FOLLOW_UP}, False),
    "REPLACEMENT": ({"kind": SheetKind.REPLACEMENT}, False),
    "REPRINT": ({}, True),
    "VOID": ({"voided": PRINTED}, True),
}


def kit_lines(count, noted_every=3):
    return [
        OrderLine(
            f"7KX-204-{400 + at}-A",
            2,
            Decimal("1.875"),
            3 * at % 44 + 1,
            ("Bearing housing 62 mm, cast", "Hexagon socket cap screw M8 × 40, stainless A2")[
                at % 2
            ],
            lot=f"B4407{at:02}",
            note="" if at % noted_every else "Fit the profile seal first",
        )
        for at in range(count)
    ]


def test_the_head_has_zone_revision_due_time_destination_and_both_times(printed):
    sheet = sheet_of(HUB, SEAL, revision=3, **DUE)
    pdf = printed(route_booklet([replace(sheet, zone=replace(sheet.zone, name="Doors"))]))
    walking, handling = route_minutes(sheet.pick, sheet.plan, sheet.settings)
    assert "Due 2 Mar 2026, 14:45 Destination Gearbox line, bay 2" in pdf.text
    assert "Revision 3 Sheet K1-R3 Zone Doors" in pdf.text
    assert f"{walking:.1f} min walking + {handling:.1f} min handling" in pdf.text
    assert pdf.text.endswith("Order K1, revision 3, page 1 of 1 Printed 2 Mar 2026, 06:05")
    assert pdf.barcodes() == {"K1-R3": "Code128"}


def test_a_stop_has_its_unit_lot_and_note_and_two_lots_stay_two_stops(printed):
    text = printed(route_booklet([sheet_of(SEAL, replace(SEAL, lot="L-78", note=""))])).text
    assert "SEAL L-77 2.5 m" in text
    assert "SEAL L-78 2.5 m" in text
    assert text.count("Note Cut square") == 1


def test_a_line_heavier_than_the_cart_says_which_part_each_stop_takes(printed):
    text = printed(route_booklet([sheet_of(replace(HUB, quantity=10), capacity=6)])).text
    assert "HUB 6 of 10" in text
    assert "HUB 4 of 10" in text


def test_a_detail_of_all_lines_is_said_once_in_the_head(printed):
    lines = [
        replace(HUB, item=f"P{at}", details=(("Job", "J9"), ("Pos", f"{at}0"))) for at in (1, 2)
    ]
    head, _, stops = printed(route_booklet([sheet_of(*lines)])).text.partition("Put the depot")
    assert "Job J9" in head
    assert "J9" not in stops
    assert all(f"Pos {at}0" in stops for at in (1, 2))


def test_lines_for_other_areas_are_listed_without_a_stop(printed):
    rivets = UnresolvedLine(4, "RIVET", "07-A-11", "12", unit="box", lot="R1")
    text = printed(route_booklet([sheet_of(HUB, elsewhere=(rivets,))])).text
    assert "1 more line elsewhere" in text
    assert "Location Item Lot Quantity 07-A-11 RIVET R1 12 box" in text


def test_a_change_sheet_lists_what_to_put_back_before_its_route(printed):
    gone = replace(HUB, item="ARM", stillage=None, location="OLD-7")
    text = printed(
        route_booklet([sheet_of(HUB, kind=SheetKind.CHANGE, put_back=(gone, SEAL))])
    ).text
    put_back, _, route = text.partition("Pick in addition")
    assert "If it has been picked, put it back. If not, leave it where it is." in put_back
    assert "A-05-2 upper SEAL L-77 2.5 m Note Cut square OLD-7 ARM 2" in put_back
    assert "Put the depot" in route
    assert "A-02-2 upper HUB 2" in route


def test_a_cancellation_has_no_route(printed):
    changes = {"kind": SheetKind.CHANGE, "cancels": True, "pick": (), "plan": None}
    text = printed(route_booklet([sheet_of(HUB, put_back=(HUB,), **changes)])).text
    assert "The whole order is cancelled" in text
    assert "A-02-2 upper HUB 2" in text
    assert not any(words in text for words in ("depot", "Pick in addition", "0 lines"))


def test_a_sheet_that_has_lost_its_route_is_a_plain_list(printed):
    text = printed(route_booklet([sheet_of(SEAL, HUB, plan=None)])).text
    assert "A-02-2 upper HUB 2 A-05-2 upper SEAL L-77 2.5 m" in text
    assert "depot" not in text


@pytest.mark.parametrize("word", KINDS)
def test_every_page_of_a_later_sheet_opens_with_its_kind_in_large_letters(printed, word):
    changes, reprint = KINDS[word]
    pdf = printed(route_booklet([sheet_of(*kit_lines(30), **changes)], reprint=reprint))
    assert len(pdf.pages) > 1
    for page, text in enumerate(pdf.texts):
        assert text.startswith(word)
        _, bottom, _, top = pdf.box_of(word, page)
        assert top - bottom > 7 / 25.4 * 72
    assert pdf.keeps_margins()


def test_the_kinds_differ_even_when_blurred(printed):
    def blurred(changes, reprint):
        pdf = printed(route_booklet([sheet_of(HUB, **changes)], reprint=reprint))
        return pdf.pixels(0, 18)[9:19] < 128  # the band, in dots of 1.4 mm

    bands = [blurred({}, False), *(blurred(*kind) for kind in KINDS.values())]
    assert all((one != other).mean() > 0.1 for one, other in combinations(bands, 2))


def test_a_reprint_keeps_its_kind_and_first_time_and_says_when_it_was_made(printed):
    text = printed(route_booklet([sheet_of(HUB, kind=SheetKind.CHANGE)], reprint=True)).text
    assert text.startswith("REPRINT CHANGE SHEET")
    assert "Printed 2 Mar 2026, 06:05, reprinted" in text


def test_an_order_with_nothing_due_is_drawn_as_a_reprint(printed):
    project = planned(Order("K1", (HUB,)))
    sheets = [next_sheet(project, project.orders[0], PRINTED)]
    project = record_delivery(record_sent_sheets(project, sheets), sheets)
    assert printed(route_sheets(project, project.orders)).text.startswith("REPRINT")


@pytest.mark.parametrize(("levels", "noted_every"), [(2, 1), (4, 3)])
def test_fifteen_lines_with_lots_and_notes_fit_one_page(printed, levels, noted_every):
    sheet = sheet_of(*kit_lines(15, noted_every), zone=with_codes(Zone(10, 3, levels)), **DUE)
    assert len(printed(route_booklet([sheet])).pages) == 1


def test_the_depot_goes_on_a_mark_that_the_map_names_too(printed):
    sheet = sheet_of(HUB, zone=workshop())
    rule = MarkedDepot((sheet.plan.depot.x, 6))
    text = printed(
        route_booklet([replace(sheet, settings=replace(sheet.settings, depot_rule=rule))])
    ).text
    assert "Put the depot on floor mark M1" in text
    assert "M1 M2" in text


@pytest.mark.parametrize("large_print", [False, True])
def test_long_notes_and_details_lose_nothing(printed, large_print):
    lines = replace(HUB, note="Z " * 4000, details=(("X" * 200, "J" * 300),)), SEAL
    pdf = printed(route_booklet([sheet_of(*lines, destination="W" * 200)]), large_print=large_print)
    assert [pdf.text.count(letter) for letter in "ZXJW"] == [4000, 200, 300, 200]
    assert pdf.keeps_margins()


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
@pytest.mark.parametrize("mode", [[], ["-raw"], ["-layout"]])
@pytest.mark.parametrize("options", [{}, {"large_print": True}, {"item_barcodes": True}])
def test_a_search_of_the_pdf_finds_every_word_whole(printed, tmp_path, mode, options):
    lines = [*kit_lines(6), SEAL]
    sheet = sheet_of(*lines, zone=with_codes(Zone(10, 3)), order="Office fit-out 7", **DUE)
    printed(route_booklet([sheet]), **options)
    command = ["pdftotext", *mode, tmp_path / "sheets.pdf", "-"]
    text = subprocess.check_output(command, encoding="utf-8")
    wanted = [sheet.order, sheet.destination, "2.5 m"]
    wanted += [words for line in lines for words in (line.item, line.lot, line.note)]
    assert [words for words in wanted if words not in text] == []
