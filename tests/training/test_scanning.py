import pytest

from uzone_desktop.model import Zone
from uzone_desktop.training.scanning import KeyBuffer, match_scan

ZONE = Zone(codes={1: "Row a 01", 2: "A!", 3: "A1", 5: "Z-01-2"})


@pytest.mark.parametrize(
    ("typed", "stillages"),
    [
        ("rOW A 01", [1]),
        ("rOW A =!", [1]),  # Caps Lock on a German keyboard
        ("a!", [2]),
        ("a1", [3]),
        ("4", [4]),
        ("]C0Z-01-2", [5]),
        ("Yß01ß2", [5]),  # a US scanner on a German keyboard
        ("1", []),  # its label shows the code, not the number
    ],
)
def test_labels_are_read_whatever_the_keyboard_does(typed, stillages):
    assert match_scan(typed, ZONE, ()).stillages == stillages


def test_a_stray_key_is_forgotten_before_the_next_scan():
    wedge = KeyBuffer()
    wedge.type("x", now=0)
    wedge.type("A", now=5)
    wedge.type("1", now=5.01)
    assert wedge.end(now=5.02) == "A1"
    assert wedge.just_scanned(now=5.03)
    assert not wedge.just_scanned(now=6)
