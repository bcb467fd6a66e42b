from dataclasses import replace
from decimal import Decimal

import pytest

from tests.builders import order_of, plan_of
from uzone_desktop.model import (
    AnywhereDepot,
    FixedDepot,
    Item,
    OrderState,
    Project,
    Refusal,
    Settings,
    Solver,
    Zone,
)
from uzone_desktop.model.code_editing import with_codes
from uzone_desktop.model.editing import (
    EditCause,
    add_to_stillage,
    move_items,
    order_with_items,
    swap_items,
    with_depot_rule,
    with_items,
    with_stillage_in_use,
    without_items,
)
from uzone_desktop.model.resizing import reshape_zone

P0, P1, P2 = (Item(f"P{n}", "", Decimal(1), at) for n, at in enumerate((17, 3, 3)))
PROJECT = Project(items=(P0, P1, P2), orders=(order_of((17, 1), (3, 1), (9, 2)),))


def places(project):
    return [item.stillage for item in project.items]


def lines(project):
    return project.orders[0].lines


@pytest.mark.parametrize("change", [{"stillage": 5}, {"code": "X"}, {"unit_weight": Decimal(3)}])
def test_an_edit_outdates_the_plan(change):
    planned = PROJECT.with_plans({"K1": plan_of(PROJECT.problem(PROJECT.orders[0]), [0, 1, 2])})
    edited = with_items(planned, {"P0": replace(P0, **change)})
    assert edited.state(edited.orders[0]) is OrderState.OUTDATED


def test_lines_keep_what_the_pick_list_stated_differently():
    edited = with_items(PROJECT, {"P2": Item("Q", "Nut", Decimal(7), 5)})
    line = lines(edited)[2]
    assert (line.item, line.description, line.unit_weight, line.stillage) == ("Q", "Nut", 2, 9)


def test_a_displaced_line_gets_its_stillage_back():
    shorter = reshape_zone(PROJECT, Zone(8, 4))
    assert lines(shorter)[0].stillage is None
    assert lines(move_items(shorter, ["P0"], 1))[0].stillage == 1


def test_many_moves_happen_at_once():
    edited = with_items(PROJECT, {"P0": P0.placed_in([3]), "P1": P1.placed_in([17])})
    assert places(edited) == [3, 17, 3]
    assert [line.stillage for line in lines(edited)] == [3, 17, 9]


def test_swapping_sends_the_occupants_to_where_the_items_came_from():
    assert places(swap_items(PROJECT, ["P0"], 3)) == [3, 17, 17]
    assert places(swap_items(move_items(PROJECT, ["P0"], None), ["P0"], 3)) == [3, None, None]


def test_out_of_use_is_a_switch_that_keeps_the_items_and_takes_no_more():
    closed = with_stillage_in_use(PROJECT, 3, in_use=False)
    assert (closed.items, closed.orders) == (PROJECT.items, PROJECT.orders)
    assert closed.state(closed.orders[0]) is OrderState.NEEDS_ATTENTION
    with pytest.raises(Refusal) as refusal:
        move_items(closed, ["P0"], 3)
    assert refusal.value.fault.cause is EditCause.TARGET_OUT_OF_USE
    assert with_items(closed, {"P1": replace(P1, description="Nut")}).items[1].stillage == 3
    assert with_stillage_in_use(closed, 3, in_use=True) == PROJECT


def test_an_order_takes_another_stillage_while_one_is_out_of_use():
    closed = with_stillage_in_use(add_to_stillage(PROJECT, ["P0"], 30), 17, in_use=False)
    assert [pick.stillage for pick in closed.problem(closed.orders[0]).picks] == [3, 9, 30]


def test_an_item_leaves_only_the_stillage_that_it_is_taken_from():
    twice = add_to_stillage(PROJECT, ["P0"], 30)
    assert move_items(twice, ["P0"], 5, origin=17).items[0].stillages == (5, 30)
    assert move_items(twice, ["P0"], 30, origin=17).items[0].stillages == (30,)
    assert move_items(twice, ["P0"], None, origin=17).items[0] == replace(P0, stillage=30)
    assert move_items(twice, ["P0"], 5).items[0].stillages == (5,)
    swap = swap_items(add_to_stillage(twice, ["P1"], 8), ["P0"], 3, origin=30)
    assert [item.stillages for item in swap.items] == [(17, 3), (30, 8), (30,)]


def test_a_depot_anywhere_gets_a_solver_that_can_follow_it():
    sweeping = replace(PROJECT, settings=Settings(solver=Solver.SWEEP))
    assert with_depot_rule(sweeping, AnywhereDepot()).settings.solver is Solver.AUTO
    assert with_depot_rule(sweeping, FixedDepot(1)).settings.solver is Solver.SWEEP


def test_renaming_to_a_code_that_is_taken_is_refused():
    with pytest.raises(Refusal):
        with_items(PROJECT, {"P0": replace(P0, code="P1")})


def test_deleting_an_item_keeps_its_order_lines():
    edited = without_items(PROJECT, ["P0"])
    assert (edited.items, edited.orders) == ((P1, P2), PROJECT.orders)


def test_a_blank_removes_a_location_code():
    coded = with_codes(with_codes(PROJECT, {1: " A ", 2: "B"}), {2: " "})
    assert coded.zone.codes == {1: "A"}


def test_adding_an_item_again_raises_its_quantity():
    new = Item("N", stillage=1)
    order = order_with_items(PROJECT.orders[0], [P0, new, new])
    assert [(line.item, line.quantity) for line in order.lines] == [
        ("P0", 2),
        ("P1", 1),
        ("P2", 1),
        ("N", 2),
    ]


def test_a_new_line_has_the_unit_and_all_the_stillages_of_its_item():
    cable = Item("C", stillage=1, unit="m", other_stillages=(7,))
    line = order_with_items(PROJECT.orders[0], [cable, cable]).lines[-1]
    assert (line.quantity, line.unit, line.stillages, line.location) == (2, "m", (1, 7), "")
