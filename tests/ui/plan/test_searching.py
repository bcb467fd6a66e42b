import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from tests.builders import plan_of
from tests.ui.gestures import click, click_tab, retype
from uzone_desktop.model import AnywhereDepot, Ending, Solver
from uzone_desktop.routing import Progress
from uzone_desktop.ui.plan.comparison import SolverComparisonDialog

DEPOT_TAB, SETTINGS_TAB = 2, 3


@pytest.fixture
def endless_search(monkeypatch):
    """A solver that reports one trip for each pick and a bound, and then waits to be stopped."""

    def solve(problem, options, stop, on_progress):
        poor = plan_of(problem, *([index] for index in range(len(problem.picks))))
        poor = replace(poor, lower_bound=poor.total / 1.02)
        on_progress(Progress(0.1, poor, poor.lower_bound))
        while not stop():
            threading.Event().wait(0.002)
        return replace(poor, ending=Ending.CANCELLED)

    monkeypatch.setattr("uzone_desktop.routing.solve", solve)
    return monkeypatch


def test_zone_size_and_capacity_can_be_set(plan, document, settle):
    click_tab(plan.side.tabs.tabBar(), SETTINGS_TAB)
    retype(plan.settings.cart_and_depot.capacity, "24,5")
    retype(plan.settings.zone_size.arm_columns, "12")
    settle(plan)
    assert document.project.zone.arm_columns == 12
    assert len(document.project.current_plan(document.current_order).trips) == 1


def test_cancel_keeps_the_best_plan_so_far(qtbot, plan, document, settle, endless_search):
    click_tab(plan.side.tabs.tabBar(), DEPOT_TAB)
    qtbot.waitUntil(lambda: plan.solver.chart is not None, timeout=60_000)
    click(plan.solver.replan_button)
    qtbot.waitUntil(lambda: len(plan.route.map.scene.trips) == 5)
    assert plan.route.header.quality.text().startswith("At most 2.")
    assert {"Best route", "Proven minimum"} < {
        line.name() for line in plan.solver.chart.listDataItems()
    }
    click(plan.route.header.progress.cancel_button)
    settle(plan)
    assert document.current_order.plan.ending is Ending.CANCELLED
    assert "Stopped by Cancel" in plan.solver.facts.text()


def test_a_stale_result_never_replaces_a_newer_one(qtbot, plan, document, settle, endless_search):
    plan.planner.replan()
    qtbot.waitUntil(lambda: bool(plan.planner.history))
    endless_search.undo()
    retype(plan.settings.cart_and_depot.capacity, "30")
    assert plan.planner.plan is None
    settle(plan)
    assert len(document.current_order.plan.trips) == 1
    assert document.current_order.plan.ending is Ending.FINISHED


def test_choosing_a_solver_replans_and_only_a_proof_says_shortest(qtbot, plan, document, settle):
    assert plan.route.header.quality.text() == "Shortest possible route"
    click_tab(plan.side.tabs.tabBar(), DEPOT_TAB)
    qtbot.keyClick(plan.solver.solver, Qt.Key.Key_Down)
    settle(plan)
    assert document.current_order.plan.solver is Solver.SWEEP
    assert plan.route.header.quality.text() == ""


def test_a_solver_that_cannot_follow_the_depot_rule_says_so(plan, document, settle):
    settings = replace(document.project.settings, solver=Solver.SWEEP, depot_rule=AnywhereDepot())
    document.edit("rule", replace(document.project, settings=settings))
    settle(plan)
    assert "floor" in plan.route.header.notice.text()
    document.edit(
        "solver", replace(document.project, settings=replace(settings, solver=Solver.AUTO))
    )
    settle(plan)
    assert plan.planner.plan is not None


def test_compare_solvers(qtbot, plan):
    click_tab(plan.side.tabs.tabBar(), DEPOT_TAB)
    click(plan.solver.compare_button)
    dialog = plan.findChild(SolverComparisonDialog)
    qtbot.waitUntil(lambda: not dialog.worker.busy, timeout=60_000)
    totals = {outcome.solver: outcome.plan.total for outcome in dialog.model.rows}
    assert set(totals) == set(Solver)
    assert totals[Solver.BENDERS] == pytest.approx(totals[Solver.EXACT], abs=0.005)
    assert totals[Solver.EXACT] <= totals[Solver.SWEEP] + 0.005


def test_an_order_planned_with_the_others_gets_its_chart_and_keeps_its_route(
    qtbot, plan, document, settle
):
    click(plan.orders.plan_all_button)
    settle(plan)
    total = document.project.orders_by_name["K2"].plan.total
    plan.orders.go_to("K2")
    click_tab(plan.side.tabs.tabBar(), DEPOT_TAB)
    qtbot.waitUntil(
        lambda: bool(plan.solver.chart and plan.solver.chart.isVisible()), timeout=60_000
    )
    settle(plan)
    assert plan.planner.history
    assert document.current_order.plan.total == pytest.approx(total)


def test_printing_goes_ahead_while_routes_are_still_being_shortened(qtbot, plan, monkeypatch):
    def endless_shift(problems, options, job, *_, **__):
        for name, problem in problems.items():
            yield name, plan_of(problem, *([index] for index in range(len(problem.picks))))
        while not job.cancelled():
            threading.Event().wait(0.002)

    monkeypatch.setattr("uzone_desktop.routing.shift.plan_shift", endless_shift)
    click(plan.commands.print_button)
    qtbot.waitUntil(lambda: plan.print_commands.printing.preview is not None, timeout=60_000)
    assert plan.shift.worker.busy
    plan.print_commands.printing.preview.reject()
