from tests.builders import order_of
from uzone_desktop.model import FixedDepot, Item, Project, Settings, Zone
from uzone_desktop.model.resizing import reshape_zone

PROJECT = Project(
    Zone(9, 4, codes={17: "far", 44: "near"}, out_of_use=frozenset({43})),
    (Item("P0", stillage=17), Item("P1", stillage=44)),
    Settings(depot_rule=FixedDepot(12)),
    (order_of((17, 1), (44, 1)),),
)


def test_everything_stays_where_it_physically_is():
    longer = reshape_zone(PROJECT, Zone(10, 4))
    assert [item.stillage for item in longer.items] == [17, 48]
    assert [line.stillage for line in longer.orders[0].lines] == [17, 48]
    assert (longer.zone.codes, longer.zone.out_of_use) == ({17: "far", 48: "near"}, {47})
    assert reshape_zone(longer, Zone(9, 4)) == PROJECT


def test_displaced_items_are_not_placed_and_the_depot_stays_inside():
    shorter = reshape_zone(PROJECT, Zone(8, 4))
    assert [item.stillage for item in shorter.items] == [None, 40]
    assert [line.stillage for line in shorter.orders[0].lines] == [None, 40]
    assert shorter.settings.depot_rule == FixedDepot(shorter.zone.length)
