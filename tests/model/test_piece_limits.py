from decimal import Decimal

import pytest

from uzone_desktop.model import Item, Place, Project, Refusal, Side, Zone
from uzone_desktop.model.item import overweight_items
from uzone_desktop.model.resizing import reshape_zone

ZONE = Zone(levels=3, piece_limits=(None, Decimal(8)))
FLOOR, MIDDLE, TOP = (ZONE.stillage_at(Place(Side.LEFT, 0, level)) for level in range(3))


def test_a_limit_holds_for_its_own_level_only():
    assert [ZONE.heaviest_piece(each) for each in (FLOOR, MIDDLE, TOP)] == [None, 8, None]


def test_only_a_known_weight_above_the_limit_breaks_it():
    items = [
        Item("EXACT", unit_weight=Decimal(8), stillage=MIDDLE),
        Item("UNKNOWN", stillage=MIDDLE),
        Item("HEAVY", unit_weight=Decimal("8.001"), stillage=FLOOR, other_stillages=(MIDDLE,)),
    ]
    assert overweight_items(items, ZONE) == [(items[2], MIDDLE, 8)]


def test_limits_survive_resizing():
    resized = reshape_zone(Project(ZONE), Zone(4, 2, 10))
    assert resized.zone.piece_limits == ZONE.piece_limits


@pytest.mark.parametrize("limit", ["0", "-1", "NaN"])
def test_an_impossible_limit_is_refused(limit):
    with pytest.raises(Refusal):
        Zone(piece_limits=(Decimal(limit),))
