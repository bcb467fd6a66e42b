import random
import string
from decimal import Decimal

import numpy as np
import pytest
import zxingcpp
from PySide6.QtGui import QImage, QPainter

from tests.builders import order_of
from tests.drawing.sheets.reading import scan
from tests.drawing.sheets.shifts import planned, sheet_of, shift
from uzone_desktop.drawing.faults import SheetCause
from uzone_desktop.drawing.sheets import SheetOptions, route_booklet, route_sheets, stillage_labels
from uzone_desktop.drawing.sheets.booklet import PageRenderer
from uzone_desktop.model import OrderLine, Zone

at_each_resolution = pytest.mark.parametrize("dpi", [203, 300])
# By default the reader also tries a copy at a third of the size. With under two pixels a module it
# misreads one Code 128 in some thousands, however well that is printed.
AT_FULL_SIZE = {
    "formats": zxingcpp.BarcodeFormat.Code128,
    **dict.fromkeys(["try_downscale", "try_rotate", "try_invert"], False),
}

ORDER_CODES = {
    **dict.fromkeys(["7", "0017", "990012", "so 24/a\\b", "WH-OUT-2026-ABCDEF-000123"], "Code128"),
    **dict.fromkeys(["Größe", "Zamówienie 7", "Заказ-1", "订单12", "Long name " * 9], "QRCode"),
}


@at_each_resolution
def test_order_names_scan(printed, dpi):
    project = planned(*(order_of((3, 1), name=name) for name in ORDER_CODES))
    assert printed(route_sheets(project, project.orders)).barcodes(dpi) == ORDER_CODES


@at_each_resolution
@pytest.mark.parametrize("large_print", [False, True])
def test_item_barcodes_scan(printed, dpi, large_print):
    project = shift()
    [order] = project.orders
    pdf = printed(route_sheets(project, [order]), item_barcodes=True, large_print=large_print)
    assert set(pdf.barcodes(dpi)) == {order.name, *(line.item for line in order.lines)}


@at_each_resolution
@pytest.mark.parametrize("large_print", [False, True])
def test_labels_hold_exactly_what_each_stillage_in_use_is_called(printed, dpi, large_print):
    codes = {1: "A-01-2", 2: "007", 3: "Półka 3", 4: "WH/Stock/Shelf 1/Row 4", 5: "Bay " * 20}
    zone = Zone(2, 1, codes=codes, out_of_use=frozenset({7}))
    pdf = printed(stillage_labels(zone), large_print=large_print)
    assert set(pdf.barcodes(dpi)) == {zone.label(stillage) for stillage in zone.usable_stillages}
    assert pdf.keeps_margins()


@pytest.mark.parametrize("length", [2900, 9000])
def test_a_name_too_long_for_any_code_is_warned_of(printed, length):
    project = planned(order_of((3, 1), name="x" * length))
    pdf = printed(route_sheets(project, project.orders))
    assert [warning.cause for warning in pdf.warnings] == [SheetCause.NO_BARCODE]
    assert not pdf.barcodes()


def many_codes(count):
    """Sheets whose item codes fall at many places across the page."""
    dice = random.Random(1)
    alphabet = string.ascii_uppercase + string.digits + "-./"
    codes = [f"ART-{number}" for number in dice.sample(range(1000, 9999), count // 2)]
    codes += ["".join(dice.choices(alphabet, k=4 + at % 14)) for at in range(count // 2)]
    pages = count // 15
    sheets = [
        sheet_of(*(OrderLine(code, 1, Decimal(1), 3, lot="i" * at) for code in codes[at::pages]))
        for at in range(pages)
    ]
    return route_booklet(sheets), {"K1", *codes}


@pytest.mark.parametrize("large_print", [False, True])
def test_no_code_in_a_pdf_is_missed_or_misread_wherever_it_falls(printed, large_print):
    booklet, codes = many_codes(90)
    pdf = printed(booklet, item_barcodes=True, large_print=large_print)
    for dpi in (203, 300, 600):
        assert set(pdf.barcodes(dpi, **AT_FULL_SIZE)) == codes


def first_page_in_dots(booklet, options, dpi):
    edition = PageRenderer(options.page_layout(), options)
    image = QImage((edition.paper.size() * dpi / 72).toSize(), QImage.Format.Format_Grayscale8)
    image.setDotsPerMeterX(round(dpi / 0.0254))
    image.fill(255)
    with QPainter(image) as painter:
        painter.scale(dpi / 72, dpi / 72)
        edition.paint(painter, edition.pages(booklet.sections[0])[0])
    return np.array(image.constBits()).reshape(image.height(), image.bytesPerLine())


@pytest.mark.parametrize("dpi", [203, 300, 600])
@pytest.mark.parametrize("large_print", [False, True])
def test_on_a_printer_every_bar_is_whole_modules_of_whole_dots(qapp, dpi, large_print):
    options = SheetOptions(item_barcodes=True, large_print=large_print)
    pixels = first_page_in_dots(many_codes(16)[0], options, dpi)
    codes = [code for code in scan(pixels, **AT_FULL_SIZE) if code.text != "K1"]
    assert len(codes) > 3
    module = round(dpi / 100)
    for code in codes:
        left, right = code.position.top_left, code.position.bottom_right
        row = pixels[(left.y + right.y) // 2, left.x - 10 * module : right.x + 10 * module]
        widths = np.diff(np.flatnonzero(np.diff(row < 128)))
        assert len(widths) % 6 == 1  # the symbols and the stop bar, and nothing in the quiet zones
        assert set(widths) <= {module, 2 * module, 3 * module, 4 * module}
