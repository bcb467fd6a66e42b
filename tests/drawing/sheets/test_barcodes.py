import random
import string
from decimal import Decimal

import pytest

from tests.builders import order_of
from tests.drawing.sheets.shifts import planned, shift
from uzone_desktop.drawing.sheets import route_sheets, stillage_labels
from uzone_desktop.model import Order, OrderLine, Zone
from uzone_desktop.text.faults.sheets import SheetCause

pytestmark = pytest.mark.parametrize("dpi", [203, 300])

ORDER_CODES = {
    **dict.fromkeys(["7", "0017", "990012", "so 24/a\\b", "WH-OUT-2026-ABCDEF-000123"], "Code128"),
    **dict.fromkeys(["Größe", "Zamówienie 7", "Заказ-1", "订单12", "Long name " * 9], "QRCode"),
}


def test_order_names_scan(printed, dpi):
    project = planned(*(order_of((3, 1), name=name) for name in ORDER_CODES))
    assert printed(route_sheets(project, project.orders)).barcodes(dpi) == ORDER_CODES


@pytest.mark.parametrize("large_print", [False, True])
def test_item_barcodes_scan(printed, dpi, large_print):
    project = shift()
    [order] = project.orders
    pdf = printed(route_sheets(project, [order]), item_barcodes=True, large_print=large_print)
    assert set(pdf.barcodes(dpi)) == {order.name, *(line.item for line in order.lines)}


@pytest.mark.parametrize("large_print", [False, True])
def test_labels_hold_exactly_what_each_stillage_in_use_is_called(printed, dpi, large_print):
    codes = {1: "A-01-2", 2: "007", 3: "Półka 3", 4: "WH/Stock/Shelf 1/Row 4", 5: "Bay " * 20}
    zone = Zone(2, 1, codes=codes, out_of_use=frozenset({7}))
    pdf = printed(stillage_labels(zone), large_print=large_print)
    assert set(pdf.barcodes(dpi)) == {zone.label(stillage) for stillage in zone.usable_stillages}
    assert pdf.keeps_margins()


@pytest.mark.parametrize("length", [2900, 9000])
def test_a_name_too_long_for_any_code_is_warned_of(printed, dpi, length):
    project = planned(order_of((3, 1), name="x" * length))
    pdf = printed(route_sheets(project, project.orders))
    assert [warning.cause for warning in pdf.warnings] == [SheetCause.NO_BARCODE]
    assert not pdf.barcodes(dpi)


def test_the_narrowest_bars_scan_wherever_they_fall_on_the_page(printed, dpi):
    dice = random.Random(1)
    codes = ["".join(dice.choices(string.ascii_uppercase, k=11 + at % 7)) for at in range(40)]
    orders = [
        Order(f"K{at}", tuple(OrderLine(code, 1, Decimal(at), 3) for code in codes[at::5]))
        for at in range(5)
    ]
    project = planned(*orders)
    scanned = printed(route_sheets(project, project.orders), item_barcodes=True).barcodes(dpi)
    assert {scanned.get(code) for code in codes} == {"Code128"}
