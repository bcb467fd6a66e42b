from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from build_scripts.studies.generators import generated, independent
from tests.builders import order_of
from uzone_desktop.advice.depot_study import Kind, study_depot, with_depot_rule
from uzone_desktop.advice.effort import exchange_minutes
from uzone_desktop.advice.history import history_of
from uzone_desktop.advice.moves import rearranged
from uzone_desktop.advice.policies import Policy, placement_by
from uzone_desktop.advice.policy_study import study_policies
from uzone_desktop.advice.shape_study import study_shapes, with_shape
from uzone_desktop.advice.simulation import Simulation
from uzone_desktop.advice.walking import Walking
from uzone_desktop.advice.watch import Watch
from uzone_desktop.model import (
    AnywhereDepot,
    ExchangeEffort,
    FixedDepot,
    Item,
    Project,
    Settings,
    Solver,
    Zone,
)
from uzone_desktop.routing import SolveOptions, solve

PROJECT = generated(independent, 30, seed=3)


def history(project):
    return history_of(project, Simulation(), Watch())


def planned_minutes(project):
    plans = (solve(project.problem(each), SolveOptions(Solver.DP, 60)) for each in project.orders)
    return project.settings.minutes(np.mean([plan.total for plan in plans]))


@pytest.mark.parametrize(
    ("policy", "filled"),
    [
        (Policy.HORIZONTAL, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]),
        (Policy.VERTICAL, [1, 9, 2, 10, 3, 7, 4, 8, 5, 6]),
        (Policy.UPPER_LOWER, [1, 9, 3, 7, 5, 2, 10, 4, 8, 6]),
        (Policy.RADIAL_THREE_QUARTERS, [3, 4, 7, 8, 5, 6, 1, 2, 9, 10]),
        (Policy.RADIAL_ENTRANCE, [1, 2, 9, 10, 3, 4, 7, 8, 5, 6]),
    ],
)
def test_each_policy_fills_the_zone_in_its_order(policy, filled):
    items = tuple(Item(f"P{at}", stillage=at, pick_frequency=100 - at) for at in range(1, 11))
    placed = (placement_by(policy, history(Project(Zone(2, 1), items))) + 1).tolist()
    assert placed == filled


def test_a_policy_saves_what_planning_the_rearranged_orders_saves():
    study = study_policies(history(PROJECT), Watch())
    after = rearranged(PROJECT, study.outcomes[study.best].placement)
    saved = planned_minutes(PROJECT) - planned_minutes(after)
    assert study.saving(study.best).minutes == pytest.approx(saved, rel=0.01)
    assert study_policies(history(after), Watch()).best is Policy.TODAY


def test_exchange_effort_is_the_emptied_share_of_a_stillage():
    settings = Settings(exchange=ExchangeEffort(stillage_capacity=50))
    project = Project(settings=settings, orders=(order_of((1, 4), (2, 2.5, 2)),))
    effort = study_policies(history(project), Watch()).effort(Policy.TODAY)
    assert effort.exchange == pytest.approx(4 / 50 * 3 + 5 / 50 * 5)


@pytest.mark.parametrize(("levels", "minutes"), [(1, [3]), (2, [3, 5]), (3, [3, 4, 5])])
def test_an_exchange_takes_longer_further_down(levels, minutes):
    assert exchange_minutes(Zone(levels=levels), Settings())[:levels].tolist() == minutes


def test_at_the_break_even_capacity_the_two_policies_tie():
    study = study_policies(history(PROJECT), Watch())
    capacity, rival = study.break_even
    upper, radial = (study.outcomes[each].effort(capacity) for each in (Policy.UPPER_LOWER, rival))
    assert upper.total == pytest.approx(radial.total)


def test_each_depot_option_walks_what_the_planner_walks_under_its_rule():
    study = study_depot(history(PROJECT), Watch())
    for kind in (Kind.MOVABLE, Kind.MARKS, Kind.BEST_FIXED, Kind.FIXED):
        option = study.first(kind)
        planned = planned_minutes(with_depot_rule(PROJECT, option.rule))
        assert option.walking == pytest.approx(planned, rel=1e-3)
    by_freedom = [option.walking for option in study.options[1:6]]
    assert by_freedom == sorted(by_freedom)


def test_no_two_marks_are_clearly_better_than_those_advised():
    studied = history(PROJECT)
    xs = np.arange(0, 12.1, 0.1)
    depots = np.column_stack([xs, 0 * xs])
    walking = Walking(studied.baskets, PROJECT.zone, PROJECT.settings, Watch(), depots)
    totals = walking.by_depot(studied.today) + xs / 3
    best = min(np.minimum(one, other).mean() for one, other in combinations(totals.T, 2))
    *_, two = (each for each in study_depot(studied, Watch()).options if each.kind is Kind.MARKS)
    assert two.walking == pytest.approx(PROJECT.settings.minutes(best), rel=1e-3)


def test_a_depot_anywhere_comes_with_a_solver_that_can_place_it():
    project = Project(settings=Settings(solver=Solver.DP))
    assert with_depot_rule(project, AnywhereDepot()).settings.solver is Solver.AUTO
    assert with_depot_rule(project, FixedDepot(1)).settings.solver is Solver.DP


def test_shapes_hold_the_same_stillages_and_the_narrowest_wins():
    project = replace(PROJECT, settings=Settings(depot_rule=FixedDepot(6)))
    study = study_shapes(history(project), Watch())
    assert {len(shape.zone.stillages) for shape in study.shapes} == {44}
    assert (study.best.zone.arm_columns, study.best.zone.end_columns) == (10, 2)
    rebuilt = with_shape(project, study.best.zone)
    assert study.best.walking == pytest.approx(planned_minutes(rebuilt), rel=1e-3)


def test_a_line_listed_at_another_location_goes_where_its_item_is_moved():
    project = Project(items=(Item("P0", stillage=1),), orders=(order_of((9, 1)),))
    after = rearranged(project, np.roll(np.arange(44), -1))
    assert after.orders[0].lines[0].stillage == after.items[0].stillage == 2


def test_floor_marks_are_a_depot_apart_even_if_one_would_do():
    project = Project(orders=(order_of((9, 1), (35, 1)),))
    options = study_depot(history(project), Watch()).options
    gaps = [np.diff(each.rule.marks).min() for each in options if each.kind is Kind.MARKS]
    assert min(gaps) >= project.zone.stillage_width - 0.1  # marks are rounded to 0.1 m
