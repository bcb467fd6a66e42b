import itertools
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from build_scripts.studies.generators import generated, independent, kits
from tests.builders import order_of
from uzone_desktop.advice.compact_orders import CompactOrder, visit_table
from uzone_desktop.advice.moves import apply_placement, moves_of
from uzone_desktop.advice.payback import PaybackTerms, Saving
from uzone_desktop.advice.placement.measuring import MeasuredPlacement
from uzone_desktop.advice.placement.order_generator import OrderGenerator
from uzone_desktop.advice.placement.study import study_placement
from uzone_desktop.advice.route_estimates import RouteEstimator
from uzone_desktop.advice.rule_study import evaluate_rules
from uzone_desktop.advice.simulation import Simulation
from uzone_desktop.advice.storage_rules import DEMAND_RULES, StorageRule, placement_by_rule
from uzone_desktop.advice.workload import workload_of
from uzone_desktop.jobs import SILENT_JOB, Cancelled, Job
from uzone_desktop.model import (
    AnywhereDepot,
    Column,
    ExchangeEffort,
    FixedDepot,
    Item,
    MarkedDepot,
    MovableDepot,
    Project,
    Settings,
    Zone,
)
from uzone_desktop.model.batch import BatchSettings
from uzone_desktop.model.item import overweight_items


def workload_for(project):
    return workload_of(project, Simulation(), SILENT_JOB)


@pytest.mark.parametrize(
    ("pattern", "seconds", "least_gain"), [(kits, 10, 0.06), (independent, 2, -0.005)]
)
def test_against_the_best_rule_on_unseen_orders(pattern, seconds, least_gain):
    project = generated(pattern, 700, seed=1)
    past = workload_for(replace(project, orders=project.orders[:200]))
    study = study_placement(past, SILENT_JOB, seconds, with_swaps=False)
    unseen = [CompactOrder.of(project.problem(order)) for order in project.orders[200:]]
    walking = RouteEstimator(unseen, project.zone, project.settings, SILENT_JOB)
    rival = min(walking.totals(placement_by_rule(rule, past)).mean() for rule in DEMAND_RULES)
    assert 1 - walking.totals(study.best.placement).mean() / rival > least_gain
    assert (study.held_out, study.tested) == (True, 40)


def test_with_no_time_to_learn_families_the_real_orders_decide():
    pasts = [workload_for(generated(kits, 200, seed=seed)) for seed in (10, 11, 12)]
    studies = [study_placement(past, SILENT_JOB, 1.5, with_swaps=False) for past in pasts]
    # Each is measured on only 40 orders, so one seed alone is off by several points.
    assert np.mean([each.best.saving.share - each.rule_saving.share for each in studies]) > 0.05


def test_the_held_out_orders_have_no_say():
    past = workload_for(generated(kits, 50, seed=2, zone=Zone(3, 2)))
    other = replace(past, orders=[past.orders[-1]] * 10 + past.orders[10:])
    one, two = (study_placement(each, SILENT_JOB, 2, with_swaps=False) for each in (past, other))
    assert one.best.placement.tolist() == two.best.placement.tolist()
    assert one.best.saving != two.best.saving


@pytest.mark.parametrize(("pattern", "low", "high"), [(kits, 0.12, 1), (independent, 0, 0.05)])
def test_made_up_orders_keep_families_and_forget_coincidences(pattern, low, high):
    past = workload_for(generated(pattern, 120, seed=5))
    demand = OrderGenerator(past, past.orders, np.random.default_rng(0))
    demand.find_families(SILENT_JOB)
    correlations = np.corrcoef(visit_table(demand.generate(2000), 44).T)[np.triu_indices(44, 1)]
    assert low < correlations.std() < high


@pytest.mark.parametrize(
    ("levels", "rule"),
    [(1, MovableDepot()), (2, AnywhereDepot()), (3, FixedDepot(0)), (4, MarkedDepot((1, 4)))],
)
def test_pins_closed_stillages_and_odd_items_are_respected(levels, rule):
    project = generated(kits, 40, seed=levels, zone=Zone(4, 2, levels))
    emptied, pinned, shared, *others = project.items
    extras = (Item("SHARES", stillage=shared.stillage), Item("NOWHERE"))
    orders = [
        replace(order, lines=tuple(line for line in order.lines if line.item != emptied.code))
        for order in project.orders
    ]
    zone = replace(project.zone, out_of_use=frozenset({emptied.stillage}))
    items = (replace(pinned, pinned=True), shared, *others, *extras)
    project = Project(zone, items, Settings(depot_rule=rule), tuple(orders))
    study = study_placement(workload_for(project), SILENT_JOB, 2)
    assert study.by_swaps
    for option in study.options:
        after = apply_placement(project, option.placement)
        homes = {item.code: item.stillage for item in after.items}
        assert sorted(option.placement) == list(range(len(zone.stillages)))
        assert homes[pinned.code] == pinned.stillage
        assert homes["SHARES"] == homes[shared.code]
        assert homes["NOWHERE"] is None
        assert emptied.stillage not in homes.values()
        assert all(line.stillage == homes[line.item] for o in after.orders for line in o.lines)


def test_an_uneven_zone_with_an_empty_stillage_and_an_item_in_two():
    left, right = [Column(1, 3), Column(2, 0), Column(0.8, 1)], [Column(1.3, 2)] * 3
    project = generated(kits, 40, seed=2, zone=Zone.from_sides(left, [Column(2, 4)], right))
    waiting, pinned, other, *rest = project.items
    pinned = replace(pinned, pinned=True, other_stillages=(other.stillage,))
    zone = replace(project.zone, out_of_use=frozenset({waiting.stillage}))
    counted = Settings(exchange=ExchangeEffort(stillage_capacity=80))
    past = workload_for(Project(zone, (waiting, pinned, other, *rest), counted, project.orders))
    study = study_placement(past, SILENT_JOB, 2)
    assert past.origin.left_out == 0
    assert study.best.saving.is_noticeable
    for option in study.options:
        assert sorted(option.placement) == list(range(14))
        assert apply_placement(past.project, option.placement).items[:3] == (
            waiting,
            pinned,
            other,
        )


def test_a_swap_with_an_empty_stillage_is_one_move_and_nothing_is_listed_twice():
    orders = tuple(order_of((5, 1), name=f"K{n}") for n in range(40))
    project = Project(Zone(4, 2, 1), (), Settings(depot_rule=FixedDepot(0)), orders)
    assert [
        cost_benefit.moves
        for cost_benefit in study_placement(workload_for(project), SILENT_JOB, 2).cost_benefits
    ] == [
        0,
        1,
    ]


def test_the_best_one_and_two_swaps_are_those_of_enumeration():
    zone = Zone(4, 2, 1)
    lines = ((5, 9), (6, 9), (4, 2), (1, 2))
    orders = tuple(order_of(*lines, name=f"K{n}") for n in range(200))
    past = workload_for(Project(zone, (), Settings(depot_rule=FixedDepot(0)), orders))
    walking = RouteEstimator(past.orders[:1], zone, past.project.settings, SILENT_JOB)
    study = study_placement(past, SILENT_JOB, 4)
    reached = [past.today]
    for option in study.by_swaps[:2]:
        swaps = list(itertools.combinations(range(10), 2))
        reached = [
            np.select([each == a, each == b], [b, a], each) for each in reached for a, b in swaps
        ]
        best = min(walking.totals(each)[0] for each in reached)
        assert walking.totals(option.placement)[0] == pytest.approx(best)
    assert len(reached) == 45**2


def test_heavy_items_go_on_top_once_exchanges_count():
    settings = Settings(exchange=ExchangeEffort(stillage_capacity=50))
    orders = tuple(order_of((2, 6), (4, 6), (1, 0.1), name=f"K{n}") for n in range(5))
    study = study_placement(workload_for(Project(Zone(3, 2), (), settings, orders)), SILENT_JOB, 2)
    assert (study.best.placement[[1, 3]] % 2).tolist() == [0, 0]
    assert not study.held_out


@pytest.mark.parametrize("pinned", [True, False])
def test_nothing_to_gain(pinned):
    item = Item("P0", "", Decimal(1), 1, pinned=pinned)
    project = Project(Zone(1, 1, 1, out_of_use=frozenset({2})), (item,), orders=(order_of((1, 1)),))
    study = study_placement(workload_for(project), SILENT_JOB, 2)
    assert not any(cost_benefit.is_clear for cost_benefit in study.cost_benefits)


def test_a_long_history_needs_no_made_up_orders():
    study = study_placement(workload_for(generated(kits, 400, 1)), SILENT_JOB, 0.2)
    assert study.cost_benefits[-1].is_clear


def test_cancelling_ends_the_search():
    looks = itertools.count()
    with pytest.raises(Cancelled):
        study_placement(workload_for(generated(kits, 40, 1)), Job(lambda: next(looks) > 3000), 1000)
    assert next(looks) < 3010


@given(st.permutations(range(10)), st.sets(st.integers(1, 10), min_size=1))
def test_the_move_list_needs_room_for_only_one_stillage(placement, stocked):
    project = Project(Zone(2, 1), tuple(Item(f"P{at}", stillage=at) for at in stocked))
    floor, aside = {at: at for at in stocked}, {}
    for source, target in moves_of(np.array(placement), workload_for(project)):
        carried = aside.pop(source) if source in aside else floor.pop(source)
        if target in floor:
            assert not aside
            aside[target] = floor[target]
        floor[target] = carried
    assert floor == {placement[at - 1] + 1: at for at in stocked}


def test_the_same_orders_give_the_same_advice():
    workload = workload_for(generated(kits, 60, seed=2, zone=Zone(5, 2)))
    first, second = (study_placement(workload, SILENT_JOB, 0.5) for _ in range(2))
    assert [o.placement.tolist() for o in first.options] == [
        o.placement.tolist() for o in second.options
    ]


def test_no_study_puts_a_heavy_piece_on_a_level_that_must_not_hold_it():
    project = generated(kits, 60, seed=2, zone=Zone(5, 2))
    zone = replace(project.zone, piece_limits=(None, Decimal(10)))
    heavy = [item.code for item in project.items if zone.place(item.stillage).level == 0][:8]
    items = (replace(i, unit_weight=Decimal(11 if i.code in heavy else 1)) for i in project.items)
    project = replace(project, zone=zone, items=tuple(items))
    workload = workload_for(project)
    placements = [option.placement for option in study_placement(workload, SILENT_JOB, 0.5).options]
    placements += [placement_by_rule(rule, workload) for rule in DEMAND_RULES]
    assert len({each.tobytes() for each in placements}) > 2
    for placement in placements:
        assert overweight_items(apply_placement(project, placement).items, zone) == []


def test_a_saving_within_its_margin_is_not_recommended():
    workload = workload_for(generated(kits, 5, seed=2, zone=Zone(5, 2)))
    terms, saving = PaybackTerms(100, 1, 1000), Saving(1, 0.05)
    options = (MeasuredPlacement(workload.today[::-1], saving, saving, m) for m in (0.04, 0.06))
    assert [terms.pays(option.cost_benefit(workload)) for option in options] == [True, False]


def test_with_batches_an_order_walks_less():
    project = generated(independent, 40, seed=2)
    project = project.with_orders(replace(o, lines=o.lines[:2]) for o in project.orders)
    alone, together = (
        evaluate_rules(workload, [StorageRule.TODAY], SILENT_JOB)[StorageRule.TODAY].walking
        for workload in map(workload_for, (project, replace(project, batching=BatchSettings(4))))
    )
    assert together < 0.9 * alone
