from dataclasses import replace
from datetime import datetime
from decimal import Decimal

import pytest

from tests.builders import order_of, plan_of
from uzone_desktop.model import OrderState, Project, Refusal, Settings, UnresolvedLine

NOON = datetime(2026, 1, 5, 12)


def planned_project():
    project = Project(orders=(order_of((7, 1), (9, 2)),))
    return project.with_plans({"K1": plan_of(project.problem(project.orders[0]), [0, 1])})


def state(project):
    return project.state(project.orders[0])


def test_an_edit_outdates_the_plan_only_if_it_could_change_the_route():
    project = planned_project()
    assert state(replace(project, settings=Settings(walking_speed=1.0))) is OrderState.PLANNED
    edited = replace(project, settings=Settings(capacity=Decimal(2)))
    assert state(edited) is OrderState.OUTDATED
    assert edited.current_plan(edited.orders[0]) is None


def test_a_stale_plan_is_not_stored():
    stale = planned_project().orders[0].plan
    project = Project(orders=(order_of((7, 1)),))
    assert project.with_plans({"K1": stale, "gone": stale}) is project


def test_printed_lasts_until_the_route_changes():
    project = planned_project()
    printed = project.with_printed(project.orders, NOON)
    assert state(printed.with_plans({"K1": project.orders[0].plan})) is OrderState.PRINTED
    rerouted = printed.with_plans({"K1": plan_of(project.problem(project.orders[0]), [0], [1])})
    assert state(rerouted) is OrderState.REROUTED
    assert state(rerouted.with_printed(project.orders, NOON)) is OrderState.REROUTED
    assert state(rerouted.with_printed(rerouted.orders, NOON)) is OrderState.PRINTED


def test_an_unresolved_line_holds_the_order_back():
    project = planned_project()
    held = project.with_orders([replace(project.orders[0], unresolved=(UnresolvedLine(3),))])
    assert state(held) is OrderState.NEEDS_ATTENTION
    assert held.current_plan(held.orders[0]) is None


def test_a_refusal_reads_as_a_sentence():
    with pytest.raises(Refusal, match=r"^There is already an order K1\.$"):
        Project(orders=(order_of(), order_of()))
