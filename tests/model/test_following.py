from dataclasses import replace
from decimal import Decimal

import pytest

from tests.builders import order_of
from uzone_desktop.model import Item, Order, OrderLine, Project, Zone
from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.model.editing import move_items, with_items
from uzone_desktop.model.resizing import reshape_zone

BOLT = Item("B", "Bolt", Decimal(1), 3, other_stillages=(17,), packs=(("box", Decimal(10)),))
FREE = OrderLine("B", 2, Decimal(1), 3, alternatives=(17,), lot="L7", note="dry", id="free")
BOUND = OrderLine("B", 1, Decimal(1), 17, location="A-09", details=(("Job", "4"),), id="bound")
PROJECT = Project(
    Zone(codes={17: "A-09", 5: "A-03"}),
    (BOLT,),
    orders=(Order("K1", (FREE, BOUND)), order_of((1, 1), name="K2")),
)


def lines(project):
    return project.orders[0].lines


@pytest.mark.parametrize(
    ("stillages", "bound_to", "location"),
    [
        ((3, 17, 5), (17,), "A-09"),
        ((8, 17), (17,), "A-09"),
        ((3, 5), (5,), "A-03"),
        ((8, 5), (5,), "A-03"),
        ((3,), (3,), "3"),
        ((), (), "A-09"),
    ],
)
def test_a_free_line_follows_all_stillages_and_a_bound_one_its_own(stillages, bound_to, location):
    free, bound = lines(with_items(PROJECT, {"B": BOLT.placed_in(stillages)}))
    assert (free.stillages, free.location) == (stillages, "")
    assert (bound.stillages, bound.location) == (bound_to, location)
    assert (free.id, free.lot, free.note) == ("free", "L7", "dry")
    assert (bound.id, bound.details) == ("bound", BOUND.details)


def test_a_bound_line_is_set_free_rather_than_guess_between_stillages():
    thrice = with_items(PROJECT, {"B": BOLT.placed_in([3, 17, 5])})
    bound = lines(move_items(thrice, ["B"], None, origin=17))[1]
    assert (bound.stillages, bound.location) == ((3, 5), "")


def test_a_bound_line_follows_its_item_out_of_a_stillage_that_is_removed():
    assert [line.stillages for line in lines(reshape_zone(PROJECT, Zone(8, 4)))] == [(3,), (3,)]


def test_a_named_location_stays_true_when_codes_or_numbers_change():
    assert lines(with_codes(PROJECT, {17: "Z"}))[1].location == "Z"
    uncoded = with_codes(PROJECT, {17: ""})
    assert lines(uncoded)[1].location == "17"
    assert lines(reshape_zone(uncoded, Zone(9, 4, 3)))[1].location == "26"


def test_a_line_of_packs_takes_the_weight_of_a_pack():
    boxes = Order("K3", (replace(FREE, unit="box", unit_weight=Decimal(10)),))
    rolls = Order("K4", (replace(FREE, unit="roll", unit_weight=None),))
    project = PROJECT.with_orders([boxes, rolls])
    edited = with_items(project, {"B": replace(BOLT, unit_weight=Decimal("1.5"))})
    assert [order.lines[0].unit_weight for order in edited.orders[2:]] == [15, None]


def test_untouched_orders_stay_the_same_objects():
    for edited in (
        move_items(PROJECT, ["B"], 9),
        with_codes(PROJECT, {17: "Z"}),
        reshape_zone(PROJECT, Zone(8, 4)),
    ):
        assert edited.orders[0] != PROJECT.orders[0]
        assert edited.orders[1] is PROJECT.orders[1]
    pinned = with_items(PROJECT, {"B": replace(BOLT, pinned=True)})
    assert pinned.orders[0] is PROJECT.orders[0]
