"""Compares our batches with due order, the savings method and the optimum, and times them."""

import random
import time
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from functools import cache
from itertools import combinations
from statistics import mean

from ortools.linear_solver import pywraplp

from build_scripts.benchmark.bench import Bench
from build_scripts.benchmark.orders import unit_weight
from build_scripts.benchmark.report import Row, table
from uzone_desktop.model import Order, OrderLine, Settings, Zone
from uzone_desktop.model.batch import BatchSettings, batch_problem
from uzone_desktop.routing import solve
from uzone_desktop.routing.batching import BatchRequest, solve_batches

SHIFT_ORDERS, SEEDS = 40, 3
TIMED_ORDERS = (200, 500, 2000)
_ZONE, _BATCHING = Zone(9, 4), BatchSettings(4, window=45)
_Members = tuple[int, ...]
_Length = Callable[[_Members], float]


def measure(_: Bench) -> str:
    gaps = [_gaps(_orders(SHIFT_ORDERS, 5, seed)) for seed in range(SEEDS)]
    quality: list[Row] = [
        {
            "grouping": name,
            "mean gap (%)": f"{mean(each[name] for each in gaps):.2f}",
            "worst gap (%)": f"{max(each[name] for each in gaps):.2f}",
        }
        for name in gaps[0]
    ]
    return f"{table(quality)}\n\n{table([_timed(count) for count in TIMED_ORDERS])}"


def _orders(count: int, minutes_apart: int, seed: int) -> list[Order]:
    rng = random.Random(f"batches {seed}")
    weights = {stillage: unit_weight(rng) / 2 for stillage in _ZONE.stillages}

    def lines() -> tuple[OrderLine, ...]:
        stillages = rng.sample(_ZONE.stillages, rng.randint(1, 4))
        return tuple(OrderLine(f"P{at}", rng.randint(1, 4), weights[at], at) for at in stillages)

    first, step = datetime(2030, 1, 1, 6), timedelta(minutes=minutes_apart)
    return [Order(f"K{at}", lines(), due=first + at * step) for at in range(count)]


def _our_total(orders: Sequence[Order]) -> float:
    batches = solve_batches(BatchRequest(orders, _ZONE, Settings(), _BATCHING))
    return sum(batch.plan.total for batch in batches if batch.plan)


def _timed(count: int) -> Row:
    orders, started = _orders(count, 2, seed=0), time.perf_counter()
    _our_total(orders)
    seconds = time.perf_counter() - started
    return {
        "orders": count,
        "time (s)": f"{seconds:.1f}",
        "ms an order": f"{1000 * seconds / count:.0f}",
    }


def _gaps(orders: Sequence[Order]) -> dict[str, float]:
    """Return by how many per cent each way of grouping is longer than the optimum."""

    @cache
    def length(members: _Members) -> float:
        return solve(batch_problem([orders[at] for at in members], _ZONE, Settings())).total

    permitted = [
        members
        for size in range(1, _BATCHING.size + 1)
        for members in combinations(range(len(orders)), size)
        if _BATCHING.permits([orders[at] for at in members])
    ]
    indices, size = tuple(range(len(orders))), _BATCHING.size
    totals = {
        "each order alone": sum(length((at,)) for at in indices),
        "in due order": sum(length(indices[at : at + size]) for at in indices[::size]),
        "savings method": _savings_total(set(permitted), length),
        "ours": _our_total(orders),
    }
    optimum = _optimal_total(permitted, length, len(orders))
    return {name: max(100 * (total / optimum - 1), 0) for name, total in totals.items()}


def _savings_total(permitted: set[_Members], length: _Length) -> float:
    """Join the two batches that save most, for as long as any do."""
    batches: set[_Members] = {members for members in permitted if len(members) == 1}
    while True:
        joins = [
            (length(one) + length(other) - length(both), one, other, both)
            for one, other in combinations(batches, 2)
            if (both := tuple(sorted(one + other))) in permitted
        ]
        if not joins or max(joins)[0] <= 0:
            return sum(map(length, batches))
        _, one, other, both = max(joins)
        batches = batches - {one, other} | {both}


def _optimal_total(permitted: Sequence[_Members], length: _Length, count: int) -> float:
    """Route every permitted batch, and choose the best set that holds each order once."""
    solver = pywraplp.Solver.CreateSolver("SCIP")
    taken = {members: solver.BoolVar("") for members in permitted}
    for order in range(count):
        solver.Add(sum(taken[members] for members in permitted if order in members) == 1)
    solver.Minimize(sum(length(members) * taken[members] for members in permitted))
    if solver.Solve() != solver.OPTIMAL:
        raise RuntimeError("the best grouping was not proven")
    return float(solver.Objective().Value())
