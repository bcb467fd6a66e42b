"""Measures a morning's orders on every core: from pick list to PDF, and within a total time."""

import random
import time
from dataclasses import replace
from statistics import median

from build_scripts.benchmark.bench import Bench
from build_scripts.benchmark.command import solve_generated
from build_scripts.benchmark.orders import gram_order
from build_scripts.benchmark.report import Row, figure, share, table
from uzone_desktop.model import Plan, Problem, Zone
from uzone_desktop.routing import SolveOptions, solve
from uzone_desktop.routing.shift import plan_shift

ORDERS = (200, 2000)
LARGE_ORDERS = 100
TOTAL_TIMES = (20, 60)  # seconds
CHOOSING_ORDERS = 20
_LINES = 15
_LARGE_LINES = 60
_CHOICES = [(3, 2), (3, 4), (15, 3)]  # so many items, each in so many stillages


def measure(_: Bench) -> str:
    return table([_row(orders) for orders in ORDERS])


def _row(orders: int) -> Row:
    measured = solve_generated(Zone(9, 4), orders, _LINES, pdf=True)
    return {
        "orders": orders,
        "proven": share(plan["status"] == "optimal" for plan in measured.orders),
        "whole command (s)": f"{measured.seconds:.1f}",
        "peak memory (MB)": f"{measured.megabytes:.0f}",
    }


def measure_total_time(_: Bench) -> str:
    """Compare planning within each total time with giving every order the default time limit."""
    problems = {str(seed): gram_order(_LARGE_LINES, seed) for seed in range(LARGE_ORDERS)}
    rows, unhurried = [], 0.0
    for total_time in (None, *TOTAL_TIMES):
        started = time.perf_counter()
        plans: dict[str, Plan] = {}
        all_planned = 0.0
        for name, plan in plan_shift(problems, SolveOptions(), total_time=total_time):
            if name not in plans:
                all_planned = time.perf_counter() - started
            plans[name] = plan
        metres = sum(plan.total for plan in plans.values())
        unhurried = unhurried or metres
        row: Row = {
            "total time (s)": total_time or "none",
            "every order has a plan (s)": f"{all_planned:.1f}",
            "end (s)": f"{time.perf_counter() - started:.1f}",
            "proven": share(plan.optimal for plan in plans.values()),
            "longer (%)": f"{100 * (metres / unhurried - 1):.2f}",
        }
        rows.append(row)
    return table(rows)


def measure_choices(_: Bench) -> str:
    rows: list[Row] = []
    for items, stillages in _CHOICES:
        plans = [solve(_with_choices(seed, items, stillages)) for seed in range(CHOOSING_ORDERS)]
        row: Row = {
            "items with a choice": items,
            "stillages each": stillages,
            "proven": share(plan.optimal for plan in plans),
            "median (s)": figure(median, (plan.seconds for plan in plans), 2),
            "longest (s)": figure(max, (plan.seconds for plan in plans), 2),
        }
        rows.append(row)
    return table(rows)


def _with_choices(seed: int, items: int, stillages: int) -> Problem:
    problem, rng = gram_order(_LINES, seed), random.Random(seed)
    others = {
        item: tuple(rng.sample(problem.zone.stillages, stillages - 1))
        for item in rng.sample(sorted({pick.item for pick in problem.picks}), items)
    }
    return replace(problem, alternatives=tuple(others.get(pick.item, ()) for pick in problem.picks))
