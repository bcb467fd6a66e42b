"""The shift summary, the zone map and the general report."""

from dataclasses import replace
from datetime import datetime

import pytest
from PySide6.QtGui import QImage

from tests.drawing.sheets.shifts import shift
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import (
    Heading,
    Map,
    Paper,
    Paragraph,
    Picture,
    Report,
    Table,
    shift_summary,
    zone_map,
)
from uzone_desktop.model import Project, UnresolvedLine, Zone


def busy_shift(orders, troubled):
    project = shift()
    copies = [replace(project.orders[0], name=f"SO-{24000 + at}") for at in range(orders)]
    copies[:troubled] = [replace(o, unresolved=(UnresolvedLine(77),)) for o in copies[:troubled]]
    return replace(project, orders=tuple(copies)).with_printed(copies[-3:], datetime.now())


def test_a_small_shift_has_totals_reasons_and_a_row_for_each_order(printed):
    project = busy_shift(10, troubled=2)
    plan = project.orders[0].plan
    [text] = printed(shift_summary(project)).texts
    assert "Printed: 3 · Planned: 5 · Needs attention: 2" in text
    assert f"{8 * len(plan.trips)} Trips" in text
    assert f"{8 * plan.total:.1f} m Distance" in text
    assert f"SO-24005 Planned 15 {project.orders[5].weight:.1f} {plan.total:.1f}" in text
    assert text.count("77") >= 2


@pytest.mark.parametrize("paper", Paper)
def test_two_hundred_orders_are_all_on_the_one_page(printed, paper):
    project = busy_shift(200, troubled=5)
    pdf = printed(shift_summary(project), paper=paper)
    [text] = pdf.texts
    assert all(order.name in text for order in project.orders)
    assert pdf.keeps_margins()


@pytest.mark.parametrize("large_print", [False, True])
def test_a_huge_shift_keeps_to_one_page_and_names_all_that_need_attention(printed, large_print):
    project = busy_shift(600, troubled=90)
    [text] = printed(shift_summary(project), large_print=large_print).texts
    assert "longest of 600 orders" in text
    assert all(order.name in text for order in project.orders[:90])


def test_a_shift_without_orders_has_a_summary(printed):
    assert "0 Orders" in printed(shift_summary(Project())).text


@pytest.mark.parametrize("large_print", [False, True])
def test_the_zone_map_shows_codes_and_lists_the_contents(printed, large_print):
    project = shift()
    pdf = printed(zone_map(project), large_print=large_print)
    assert pdf.pages[0].get_width() > pdf.pages[0].get_height()
    assert "Zone map, page 1 of 1" in pdf.texts[0]
    letters = pdf.texts[0].replace(" ", "")  # upright text is read in pieces in some fonts
    assert all(code in letters for code in project.zone.codes.values())
    assert "3 A-02-2 left side upper ART-1003" in pdf.texts[1]
    assert pdf.keeps_margins()


@pytest.mark.parametrize("zone", [Zone(1, 1, 1), Zone(250, 50, 4), Zone(1, 50)])
def test_the_map_of_any_zone_fits_one_page(printed, zone):
    pdf = printed(zone_map(Project(zone)))
    assert len(pdf.pages) == 1
    assert pdf.keeps_margins()


def test_a_report_flows_over_pages_with_its_table_header_repeated(printed):
    picture = QImage(3000, 900, QImage.Format.Format_RGB32)
    picture.fill(0)
    rows = [
        [
            f"move-{at}: take the stillage of bolts from the end wall to the entrance, upper level",
            str(at),
        ]
        for at in range(90)
    ]
    blocks = [Paragraph("First\nSecond"), Picture(picture), Map(MapScene(Zone())), Heading("Moves")]
    pdf = printed(Report("Advice", [*blocks, Table(["What", "Metres"], rows, {1})]).booklet())
    assert len(pdf.pages) > 2
    assert all("What Metres move-" in text for text in pdf.texts[1:])
    assert all(" ".join(row) in pdf.text for row in rows)
    assert f"Advice, page 2 of {len(pdf.pages)}" in pdf.texts[1]
    assert (pdf.pixels(0, 72) == 0).sum() > 500 * 120  # the picture, as wide as the page
    assert pdf.keeps_margins()
