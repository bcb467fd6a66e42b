import pytest

from tests.day.workday import Workday
from uzone_desktop.day.scanning import find_scanned_sheets, matching_codes, possible_order_names

CODES = ["A-01-2", "YZ/7", "ZY/7", "K_1", "Lärm", "]C0X"]


@pytest.mark.parametrize(
    ("scan", "code"),
    [
        ("A-01-2", "A-01-2"),
        ("a-01-2 ", "A-01-2"),
        ("]C0A-01-2", "A-01-2"),
        ("Aß01ß2", "A-01-2"),
        ("+C0Aß01ß2", "A-01-2"),
        ('a-=!-"', "A-01-2"),
        ("YZ/7", "YZ/7"),
        ("YZ-7", "ZY/7"),
        ("K?1", "K_1"),
        ("]Q1Lärm", "Lärm"),
        ("]C0X", "]C0X"),
        ("A-01", None),
    ],
)
def test_a_scan_survives_the_scanner_and_the_keyboard(scan, code):
    assert matching_codes(scan, CODES) == ([code] if code else [])


def test_each_sheet_of_an_order_has_its_own_code():
    desk = Workday()
    for quantity in (1, 2):
        desk.take(f"K1,@4,PIN,{quantity}")
        desk.print()
    desk.take("K2,@4,PIN,1")
    found = [find_scanned_sheets(scan, desk.project.orders) for scan in ("K1", "K1ßR2", "k2")]
    assert [(order.name, sheet and sheet.revision) for [(order, sheet)] in found] == [
        ("K1", 1),
        ("K1", 2),
        ("K2", None),
    ]
    assert "K1" in possible_order_names("+C0K1ßR2")
