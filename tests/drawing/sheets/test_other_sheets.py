"""The shift summary, the zone map and the general report."""

from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal

import pytest
from PySide6.QtGui import QImage

from tests.drawing.sheets.shifts import PRINTED, shift
from tests.drawing.zones import workshop
from uzone_desktop.day.sheets import next_sheet, record_delivery, record_sent_sheets
from uzone_desktop.drawing.map import MapScene
from uzone_desktop.drawing.sheets import (
    PrintedReport,
    ReportHeading,
    ReportMap,
    ReportParagraph,
    ReportPicture,
    ReportTable,
    handover_page,
    stillage_labels,
    zone_map,
)
from uzone_desktop.model import Item, Project, UnresolvedLine, Zone
from uzone_desktop.model.duration import route_minutes
from uzone_desktop.model.sheet_options import Paper
from uzone_desktop.text.day import describe_problem


def busy_shift(orders, troubled, due=None):
    project = shift()
    copies = [replace(project.orders[0], name=f"SO-{24000 + at}") for at in range(orders)]
    copies[:troubled] = [replace(o, unresolved=(UnresolvedLine(77),)) for o in copies[:troubled]]
    if due:
        copies = [replace(o, due=due - timedelta(minutes=at)) for at, o in enumerate(copies)]
    project = replace(project, orders=tuple(copies))
    sheets = [next_sheet(project, order, PRINTED) for order in copies[-3:]]
    return record_delivery(record_sent_sheets(project, sheets), sheets)


def test_a_small_shift_has_totals_reasons_and_a_row_for_each_order_in_due_order(printed):
    project = busy_shift(10, troubled=2, due=datetime(2026, 3, 2, 9, 30))
    project = replace(project, zone=replace(project.zone, name="Doors"))
    order = project.orders[5]
    plan, (walking, handling) = order.plan, route_minutes(order.lines, order.plan, project.settings)
    [text] = printed(handover_page(project)).texts
    assert "Doors Shift summary Needs attention: 2 · To print: 5 · Printed: 3" in text
    assert f"{8 * len(plan.trips)} Trips {8 * plan.total:.1f} m Distance" in text
    assert f"{8 * walking:.1f} min Walking {8 * handling:.1f} min Handling" in text
    figures = f"{len(plan.trips)} {plan.total:.1f} m {walking:.1f} min {handling:.1f} min"
    assert f"SO-24005 2 Mar 2026, 09:25 To print 15 {order.weight} kg {figures} SO-24004" in text
    assert text.count(describe_problem(project, project.orders[0])) == 2


def test_a_printed_order_counts_with_the_route_on_its_sheet(printed):
    project = busy_shift(3, troubled=0)
    trips = 3 * len(project.orders[0].plan.trips)
    larger_cart = replace(project, settings=replace(project.settings, capacity=Decimal(99)))
    assert f"{trips} Trips" in printed(handover_page(larger_cart)).text


def test_of_too_many_orders_those_due_first_are_listed(printed):
    [text] = printed(handover_page(busy_shift(400, 0, due=datetime(2026, 3, 2, 12)))).texts
    assert "of 400 orders that are due first" in text
    assert "SO-24399" in text
    assert "SO-24000" not in text


@pytest.mark.parametrize("paper", Paper)
def test_two_hundred_orders_are_all_on_the_one_page(printed, paper):
    project = busy_shift(200, troubled=5)
    pdf = printed(handover_page(project), paper=paper)
    [text] = pdf.texts
    assert all(order.name in text for order in project.orders)
    assert pdf.keeps_margins()


@pytest.mark.parametrize("large_print", [False, True])
def test_a_huge_shift_keeps_to_one_page_and_names_all_that_need_attention(printed, large_print):
    project = busy_shift(600, troubled=90)
    [text] = printed(handover_page(project), large_print=large_print).texts
    assert "longest of 600 orders" in text
    assert all(order.name in text for order in project.orders[:90])


def test_a_shift_without_orders_has_a_summary(printed):
    assert "0 Orders" in printed(handover_page(Project())).text


@pytest.mark.parametrize("large_print", [False, True])
def test_the_zone_map_shows_codes_and_lists_the_contents(printed, large_print):
    project = shift()
    pdf = printed(zone_map(project), large_print=large_print)
    assert pdf.pages[0].get_width() > pdf.pages[0].get_height()
    assert "Zone map, page 1 of 1" in pdf.texts[0]
    letters = pdf.texts[0].replace(" ", "")  # upright text is read in pieces in some fonts
    assert all(code in letters for code in project.zone.codes.values())
    assert "A-02-2 left side upper ART-1003" in pdf.texts[1]
    assert pdf.keeps_margins()


@pytest.mark.parametrize("zone", [Zone(1, 1, 1), Zone(250, 50, 4), Zone(1, 50), workshop()])
def test_the_map_of_any_zone_fits_one_page(printed, zone):
    pdf = printed(zone_map(Project(replace(zone, codes={}))))
    assert len(pdf.pages) == 1
    assert pdf.keeps_margins()


def test_the_contents_of_an_uneven_zone_show_where_else_an_item_is(printed):
    zone = replace(workshop(), name="Doors", out_of_use=frozenset({1}))
    pdf = printed(zone_map(Project(zone, (Item("HUB", stillage=1, other_stillages=(10,)),))))
    assert "Doors Zone map 18 stillages · up to 4 levels" in pdf.texts[0]
    assert "03-L-01-B left side upper HUB Out of use · also in 03-E-01-A" in pdf.texts[1]
    assert "03-E-01-A end wall floor HUB also in 03-L-01-B" in pdf.texts[1]


def test_an_uneven_zone_has_a_label_for_each_stillage(printed):
    zone = replace(workshop(), name="Doors")
    pdf = printed(stillage_labels(zone))
    assert set(pdf.barcodes()) == set(zone.codes.values())
    assert "03-L-04-B Doors · left side · middle" in pdf.text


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
    blocks = [
        ReportParagraph("First\nSecond"),
        ReportPicture(picture),
        ReportMap(MapScene(Zone())),
        ReportHeading("Moves"),
    ]
    pdf = printed(
        PrintedReport("Advice", [*blocks, ReportTable(["What", "Metres"], rows, {1})]).booklet()
    )
    assert len(pdf.pages) > 2
    assert all("What Metres move-" in text for text in pdf.texts[1:])
    assert all(" ".join(row) in pdf.text for row in rows)
    assert f"Advice, page 2 of {len(pdf.pages)}" in pdf.texts[1]
    assert (pdf.pixels(0, 72) == 0).sum() > 500 * 120  # the picture, as wide as the page
    assert pdf.keeps_margins()
