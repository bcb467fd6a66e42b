from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.builders import order_of
from tests.model.zones import columns, zones
from uzone_desktop.model import Column, Item, ModelCause, Project, Refusal, Side, Zone
from uzone_desktop.model.editing import EditCause
from uzone_desktop.model.layout import ColumnLayout, ColumnPlace, column_places
from uzone_desktop.model.resizing import (
    ARMS,
    END_WALL,
    apply_layout,
    with_column_count,
    with_every_stack_changed,
)

STACK, PALLET, DOOR = Column(1.3, 2), Column(0.8, 1), Column(2.0, 0)
UNEVEN = Zone.from_sides([STACK, PALLET, DOOR], [DOOR], [STACK, STACK])


def stocked(zone):
    """Each stillage has a code, an item and a line, all named after its first number."""
    return Project(
        replace(zone, codes={at: f"P{at - 1}" for at in zone.stillages}, out_of_use=frozenset({1})),
        tuple(Item(f"P{at - 1}", stillage=at, pinned=at % 2 == 0) for at in zone.stillages),
        orders=(order_of(*((at, 1) for at in zone.stillages)),),
    )


@given(zones, columns, st.data())
def test_everything_stays_with_its_column(zone, column, data):
    spot, target = (data.draw(st.sampled_from(column_places(zone))) for _ in range(2))
    layout = ColumnLayout.of(zone).inserted(spot, column)
    before = stocked(zone)
    after = apply_layout(before, layout.moved(spot._replace(column=spot.column + 1), target))
    arrived = map(after.zone.label, after.zone.stack_at(*target))
    assert list(arrived) == list(map(before.zone.label, zone.stack_at(*spot)))
    for old, new, line in zip(before.items, after.items, after.orders[0].lines, strict=True):
        assert after.zone.label(new.stillage) == new.code == line.item
        assert (line.stillage, new.pinned) == (new.stillage, old.pinned)
        assert after.zone.place(new.stillage).level == zone.place(old.stillage).level
    assert after.zone.out_of_use == {after.items[0].stillage}


def test_a_lower_column_loses_its_top_and_a_removed_one_all():
    project, layout, first = stocked(UNEVEN), ColumnLayout.of(UNEVEN), ColumnPlace(Side.LEFT, 0)
    lower = apply_layout(project, layout.changed(first, PALLET))
    assert [item.stillage for item in lower.items] == [None, 1, 2, 3, 4, 5, 6]
    removed = apply_layout(project, layout.removed(first))
    assert [line.stillage for line in removed.orders[0].lines] == [None, None, 1, 2, 3, 4, 5]


def test_a_side_keeps_a_column_and_the_zone_a_stillage():
    with pytest.raises(Refusal) as refused:
        ColumnLayout.of(UNEVEN).moved(ColumnPlace(Side.END, 0), ColumnPlace(Side.LEFT, 0))
    assert refused.value.fault.cause is EditCause.LAST_COLUMN
    last = Zone.from_sides([DOOR, PALLET], [DOOR], [DOOR])
    with pytest.raises(Refusal) as refused:
        apply_layout(Project(last), ColumnLayout.of(last).removed(ColumnPlace(Side.LEFT, 1)))
    assert refused.value.fault.cause is ModelCause.NO_STILLAGES
    assert with_column_count(last, ARMS, 1) == last


def test_resizing_keeps_an_uneven_zone_uneven():
    longer = Zone.from_sides([STACK, PALLET, DOOR, PALLET], [DOOR], [STACK] * 3)
    assert with_column_count(UNEVEN, ARMS, 4) == longer
    assert with_column_count(longer, ARMS, 3) == UNEVEN
    assert with_column_count(UNEVEN, END_WALL, 2).columns(Side.END) == (DOOR, STACK)
    higher = with_every_stack_changed(UNEVEN, lambda column: replace(column, levels=3))
    assert higher.columns(Side.LEFT) == (Column(1.3, 3), Column(0.8, 3), DOOR)
    assert with_column_count(Zone(9, 4), ARMS, 7) == Zone(7, 4)
