import re
from decimal import Decimal

import pytest
from PySide6.QtCore import QDate, QLocale

from tests.builders import order_of
from tests.drawing.sheets.shifts import coded_zone, install_pseudo_language, planned, shift
from uzone_desktop.drawing.sheets import route_sheets
from uzone_desktop.drawing.sheets.options import usual_paper
from uzone_desktop.faults import describe
from uzone_desktop.model import Order, OrderLine
from uzone_desktop.model.sheet_options import Paper
from uzone_desktop.text.places import depot_position, level_name


def sheets(project):
    return route_sheets(project, project.orders)


def test_the_sheet_gives_every_stop_in_walking_order_numbered_as_on_the_map(printed):
    project = shift()
    zone, plan = project.zone, project.orders[0].plan
    expected, number = [], 0
    for index, trip in enumerate(plan.trips, 1):
        expected.append(f"Trip {index} of {len(plan.trips)} ")
        load = 0
        for stop in trip.stops:
            number, load = number + 1, load + stop.weight
            place = f"{zone.label(stop.stillage)} {level_name(zone, stop.stillage)}"
            item = f"{stop.item} {project.items_by_code[stop.item].description}"
            expected.append(f"{number} {place} {item} {stop.quantity} {load:.1f} kg")
    text = printed(sheets(project)).text
    positions = [text.index(words) for words in expected]
    assert positions == sorted(positions)
    assert " ".join(depot_position(zone, plan.depot).split()) in text
    for words in ("Picked by", "Checked by", str(QDate.currentDate().year())):
        assert words in text


@pytest.mark.parametrize(("paper", "size"), [(Paper.A4, (595, 842)), (Paper.LETTER, (612, 792))])
@pytest.mark.parametrize(("weight", "trips"), [(1, 1), (5, 5), (7, 8)])
def test_fifteen_lines_fit_one_page(printed, paper, size, weight, trips):
    project = planned(order_of(*((3 * at + 1, weight) for at in range(15))))
    assert len(project.orders[0].plan.trips) == trips
    pdf = printed(sheets(project), paper=paper)
    assert [page.get_size() for page in pdf.pages] == [size]
    assert pdf.keeps_margins()


def test_fifteen_lines_with_long_descriptions_fit_one_page(printed):
    words = "Hexagon socket head cap screw M8 × 40, stainless steel A2, box of 200"
    lines = (OrderLine(f"4711-{at:04}", 1, Decimal(5), 3 * at + 1, words) for at in range(15))
    assert len(printed(sheets(planned(Order("K1", tuple(lines)), zone=coded_zone()))).pages) == 1


@pytest.mark.parametrize("large_print", [False, True])
def test_long_orders_repeat_headers_and_number_their_own_pages(printed, large_print):
    project = shift(orders=2, lines=60, zone=coded_zone(20, 4), capacity=60)
    pdf = printed(sheets(project), large_print=large_print)
    footers = [re.search(r"Order (\S+), page (\d+) of (\d+)", text).groups() for text in pdf.texts]
    for order in project.orders:
        own = [(int(page), int(pages)) for name, page, pages in footers if name == order.name]
        assert len(own) > 1
        assert own == [(page + 1, len(own)) for page in range(len(own))]
    for text, (_, page, _) in zip(pdf.texts, footers, strict=True):
        assert ("Put the depot" in text) == (page == "1")
        assert re.search(r"Quantity Load Trip \d+( of \d+|, continued)", text)
        assert "ART-" in text.rpartition("Trip ")[2]  # no heading is left without a stop
    assert pdf.text.count("ART-") == 120
    assert pdf.keeps_margins()


def test_large_print_is_larger(printed):
    boxes = [printed(sheets(shift()), large_print=on).box_of("ART-") for on in (False, True)]
    normal, large = (top - bottom for _, bottom, _, top in boxes)
    assert large / normal == pytest.approx(1.4, abs=0.02)


def test_a_missing_weight_is_warned_of_and_makes_the_load_a_minimum(printed):
    text = printed(sheets(planned(Order("K1", (OrderLine("Shim", 2, None, 3),))))).text
    assert "The weight of Shim is not known" in text
    assert "≥ 0.0 kg" in text


@pytest.mark.parametrize("large_print", [False, True])
def test_long_unbroken_names_wrap_and_lose_nothing(printed, large_print):
    # The footer holds today's date, so these are letters that no month or weekday has.
    line = OrderLine("X" * 150, 1, Decimal(1), 3, "Z" * 6000)
    pdf = printed(sheets(planned(Order("W" * 90, (line,)))), large_print=large_print)
    assert (pdf.text.count("X"), pdf.text.count("Z")) == (150, 6000)
    assert "W" * 90 in pdf.texts[0].replace(" ", "")
    assert pdf.keeps_margins()


@pytest.mark.parametrize("name", ["Żółć", "Заказ", "订单"])
def test_other_scripts_print_or_are_warned_of(printed, name):
    pdf = printed(sheets(planned(order_of((3, 1), name=name))))
    warned = "".join(map(describe, pdf.warnings))
    assert all((character in pdf.text) != (character in warned) for character in name)


def test_a_character_that_no_font_has_is_named(printed):
    project = planned(Order("K1", (OrderLine("Bolt", 1, Decimal(1), 3, "a\tb\U0010fffd\n<i>"),)))
    pdf = printed(sheets(project))
    [warning] = pdf.warnings
    assert warning.details["characters"] == "\U0010fffd (U+10FFFD)"
    assert "<i>" in pdf.text


def test_an_empty_order_has_a_sheet(printed):
    assert "0 lines" in printed(sheets(planned(Order("K1")))).text


def test_the_sheet_has_a_language_of_its_own(printed, tmp_path, monkeypatch):
    project = shift()
    text = printed(sheets(project), language=install_pseudo_language(tmp_path, monkeypatch)).text
    assert "GEPICKT" in text
    assert "EINGANG" in text.replace(" ", "")  # the map is worded only when it is painted
    assert "Picked by" in printed(sheets(project)).text


@pytest.mark.parametrize(
    ("locale", "paper"), [("en_US", Paper.LETTER), ("fr_CA", Paper.LETTER), ("en_GB", Paper.A4)]
)
def test_the_usual_paper_follows_the_country(locale, paper):
    assert usual_paper(QLocale(locale)) is paper
