from dataclasses import replace
from decimal import Decimal
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings

from build_scripts.studies.generators import generated, independent
from tests.builders import order_of
from tests.model.zones import uneven_zones
from uzone_desktop.advice.depot_study import DepotOptionKind, study_depot
from uzone_desktop.advice.effort import exchange_minutes
from uzone_desktop.advice.faults import AdviceCause
from uzone_desktop.advice.moves import apply_placement
from uzone_desktop.advice.payback import PaybackTerms
from uzone_desktop.advice.route_estimates import RouteEstimator
from uzone_desktop.advice.rule_study import study_rules
from uzone_desktop.advice.shape_study import study_shapes, with_shape
from uzone_desktop.advice.simulation import Simulation
from uzone_desktop.advice.storage_rules import StorageRule, placement_by_rule
from uzone_desktop.advice.workload import workload_of
from uzone_desktop.jobs import SILENT_JOB
from uzone_desktop.model import (
    Column,
    ExchangeEffort,
    FixedDepot,
    Item,
    MarkedDepot,
    Order,
    OrderLine,
    Project,
    Refusal,
    Settings,
    Solver,
    Zone,
)
from uzone_desktop.model.editing import with_depot_rule
from uzone_desktop.routing import SolveOptions, solve
from uzone_desktop.text.advice.depot import option_name

PROJECT = generated(independent, 30, seed=3)
FREE_MOVES = PaybackTerms(orders=100, move_minutes=0, shifts=1)


def workload_for(project):
    return workload_of(project, Simulation(), SILENT_JOB)


def planned_minutes(project):
    plans = (solve(project.problem(each), SolveOptions(Solver.DP, 60)) for each in project.orders)
    return project.settings.minutes(np.mean([plan.total for plan in plans]))


@pytest.mark.parametrize(
    ("rule", "filled"),
    [
        (StorageRule.HORIZONTAL, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]),
        (StorageRule.VERTICAL, [1, 9, 2, 10, 3, 7, 4, 8, 5, 6]),
        (StorageRule.UPPER_LOWER, [1, 9, 3, 7, 5, 2, 10, 4, 8, 6]),
        (StorageRule.RADIAL_THREE_QUARTERS, [3, 4, 7, 8, 5, 6, 1, 2, 9, 10]),
        (StorageRule.RADIAL_ENTRANCE, [1, 2, 9, 10, 3, 4, 7, 8, 5, 6]),
    ],
)
def test_each_rule_fills_the_zone_in_its_order(rule, filled):
    items = tuple(Item(f"P{at}", stillage=at, pick_frequency=100 - at) for at in range(1, 11))
    placed = (placement_by_rule(rule, workload_for(Project(Zone(2, 1), items))) + 1).tolist()
    assert placed == filled


def test_a_rule_saves_what_planning_the_rearranged_orders_saves():
    study = study_rules(workload_for(PROJECT), SILENT_JOB)
    best = study.options[FREE_MOVES.best(study.cost_benefits)]
    after = apply_placement(PROJECT, study.results[best].placement)
    saved = planned_minutes(PROJECT) - planned_minutes(after)
    assert study.saving(best).minutes == pytest.approx(saved, rel=0.01)
    assert FREE_MOVES.best(study_rules(workload_for(after), SILENT_JOB).cost_benefits) == 0


def test_exchange_effort_is_the_emptied_share_of_a_stillage():
    counted = Settings(exchange=ExchangeEffort(stillage_capacity=50))
    project = Project(settings=counted, orders=(order_of((1, 4), (2, 2.5, 2)),))
    effort = study_rules(workload_for(project), SILENT_JOB).effort(StorageRule.TODAY)
    assert effort.exchange == pytest.approx(4 / 50 * 3 + 5 / 50 * 5)


@pytest.mark.parametrize(("levels", "minutes"), [(1, [3]), (2, [3, 5]), (3, [3, 4, 5])])
def test_an_exchange_takes_longer_further_down(levels, minutes):
    assert exchange_minutes(Zone(levels=levels), Settings())[:levels].tolist() == minutes


def test_at_the_break_even_capacity_the_two_rules_tie():
    study = study_rules(workload_for(PROJECT), SILENT_JOB)
    capacity, rival = study.break_even
    upper, radial = (
        study.results[each].effort(capacity) for each in (StorageRule.UPPER_LOWER, rival)
    )
    assert upper.total == pytest.approx(radial.total)


def test_each_depot_option_walks_what_the_planner_walks_under_its_rule():
    study = study_depot(workload_for(PROJECT), SILENT_JOB)
    for kind in (
        DepotOptionKind.MOVABLE,
        DepotOptionKind.MARKS,
        DepotOptionKind.BEST_FIXED,
        DepotOptionKind.FIXED,
    ):
        option = study.first(kind)
        planned = planned_minutes(with_depot_rule(PROJECT, option.rule))
        assert option.walking == pytest.approx(planned, rel=1e-3)
    by_freedom = [option.walking for option in study.options[1:6]]
    assert by_freedom == sorted(by_freedom)


def test_no_two_marks_are_clearly_better_than_those_advised():
    studied = workload_for(PROJECT)
    xs = np.arange(0, 12.1, 0.1)
    depots = np.column_stack([xs, 0 * xs])
    walking = RouteEstimator(studied.orders, PROJECT.zone, PROJECT.settings, SILENT_JOB, depots)
    totals = walking.by_depot(studied.today) + xs / 3
    best = min(np.minimum(one, other).mean() for one, other in combinations(totals.T, 2))
    *_, two = (
        each
        for each in study_depot(studied, SILENT_JOB).options
        if each.kind is DepotOptionKind.MARKS
    )
    assert two.walking == pytest.approx(PROJECT.settings.minutes(best), rel=1e-3)


@pytest.mark.parametrize("rule", [FixedDepot(0), FixedDepot(6.05), MarkedDepot((3.0,))])
def test_no_depot_option_is_listed_twice(rule):
    study = study_depot(workload_for(with_depot_rule(PROJECT, rule)), SILENT_JOB)
    names = [option_name(option).split(" (")[0] for option in study.choices]
    places = [name.replace("Marks", "Fixed") for name in names]
    assert len(set(places)) == len(places) < len(study.options)


def test_rules_that_come_to_the_same_are_listed_once():
    project = generated(independent, 30, seed=3, zone=Zone(5, 2, 1))
    study = study_rules(workload_for(project), SILENT_JOB)
    assert StorageRule.VERTICAL in study.options and StorageRule.UPPER_LOWER not in study.options
    applied = apply_placement(project, study.results[StorageRule.RADIAL_MIDDLE].placement)
    assert StorageRule.RADIAL_MIDDLE not in study_rules(workload_for(applied), SILENT_JOB).options


def test_equally_busy_contents_do_not_change_places():
    items = tuple(Item(f"P{at}", stillage=at, pick_frequency=9 * (at == 10)) for at in range(1, 11))
    study = study_rules(workload_for(Project(Zone(2, 1), items)), SILENT_JOB)
    assert set(study.moves(StorageRule.HORIZONTAL)) == {(10, 1), (1, 10)}


@settings(max_examples=10)
@given(uneven_zones.filter(lambda zone: len(zone.stillages) >= 4))
def test_an_uneven_zone_has_its_rules_and_its_depot_studied(zone):
    project = generated(independent, 3, seed=1, zone=zone)
    rules = study_rules(workload_for(project), SILENT_JOB)
    for rule in rules.options[:3]:
        after = apply_placement(project, rules.results[rule].placement)
        if rule is not StorageRule.RANDOM:
            assert rules.effort(rule).walking == pytest.approx(planned_minutes(after), rel=0.01)
    best = study_depot(workload_for(project), SILENT_JOB).first(DepotOptionKind.BEST_FIXED)
    planned = planned_minutes(with_depot_rule(project, best.rule))
    assert best.walking == pytest.approx(planned, rel=1e-3, abs=1e-6)


def test_an_exchange_goes_by_the_height_of_its_own_column():
    zone = Zone.from_sides([Column(1, 3), Column(1, 0)], [Column(2, 1)], [Column(1, 2)])
    assert exchange_minutes(zone, Settings()).tolist() == [3, 4, 5, 3, 3, 5]
    with pytest.raises(Refusal) as refusal:
        study_shapes(workload_for(Project(zone)), SILENT_JOB)
    assert refusal.value.fault.cause is AdviceCause.UNEVEN_ZONE


def test_rearranging_keeps_all_that_an_item_and_a_line_know():
    zone = Zone(codes={5: "B-1", 6: "B-2"})
    hose = Item("HOSE", "", Decimal(1), 1, unit="m", packs=(("roll", Decimal(25)),))
    hose = replace(hose, other_stillages=(5,))
    free = OrderLine("HOSE", Decimal("2.5"), Decimal(1), 1, unit="m", alternatives=(5,))
    bound = replace(free, stillage=5, alternatives=(), location="B-1", lot="L7")
    project = Project(zone, (hose,), orders=(Order("K1", (free, bound)),))
    after = apply_placement(project, np.roll(np.arange(44), -1))
    assert after.items == (replace(hose, stillage=2, other_stillages=(6,)),)
    assert after.orders[0].lines == (
        replace(free, stillage=2, alternatives=(6,)),
        replace(bound, stillage=6, location="B-2"),
    )


def test_shapes_hold_the_same_stillages_and_the_narrowest_wins():
    project = replace(PROJECT, settings=Settings(depot_rule=FixedDepot(6)))
    study = study_shapes(workload_for(project), SILENT_JOB)
    assert {len(shape.zone.stillages) for shape in study.shapes} == {44}
    at = FREE_MOVES.best(study.cost_benefits)
    best = study.shapes[at]
    assert study.cost_benefits[at].moves == 44 - 2 * 9
    assert (best.zone.arm_columns, best.zone.end_columns) == (10, 2)
    rebuilt = with_shape(project, best.zone)
    assert best.walking == pytest.approx(planned_minutes(rebuilt), rel=1e-3)


def test_a_line_listed_at_another_location_goes_where_its_item_is_moved():
    project = Project(items=(Item("P0", stillage=1),), orders=(order_of((9, 1)),))
    after = apply_placement(project, np.roll(np.arange(44), -1))
    assert after.orders[0].lines[0].stillage == after.items[0].stillage == 2


def test_floor_marks_are_a_depot_apart_even_if_one_would_do():
    project = Project(orders=(order_of((9, 1), (35, 1)),))
    options = study_depot(workload_for(project), SILENT_JOB).options
    gaps = [
        np.diff(each.rule.marks).min() for each in options if each.kind is DepotOptionKind.MARKS
    ]
    assert min(gaps) >= project.zone.stillage_width - 0.1  # marks are rounded to 0.1 m
