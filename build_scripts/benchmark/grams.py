"""Measures generated orders with weights to the gram: against PyVRP, proofs, and light picks."""

from functools import partial
from importlib.metadata import version
from statistics import mean, median

from build_scripts.benchmark.bench import Bench, Instances
from build_scripts.benchmark.orders import gram_order, light_order
from build_scripts.benchmark.report import Row, figure, share, table
from build_scripts.benchmark.rival_solvers import RIVALS, measured_total
from uzone_desktop.model import Settings, Solver

RACES = [(60, 0.1, 60), (60, 0.5, 20), (150, 0.1, 20), (150, 0.5, 20), (400, 1, 6)]
PROOFS = [(15, 100), (60, 21)]  # lines and orders; in a race, the seconds stand between them
LIGHT_PICKS, LIGHT_ORDERS = 1000, 3
_LIGHT_SECONDS = (0.5, Settings.time_limit)
_PROOF_SECONDS = 10
_TIE = 0.005  # metres


def measure(bench: Bench) -> str:
    return "\n\n".join(
        [
            table([_race(bench, *race) for race in RACES]),
            f"PyVRP {version('pyvrp')}.",
            table([_proofs(bench, *proof) for proof in PROOFS]),
            table([_light(bench, seconds) for seconds in _LIGHT_SECONDS]),
        ]
    )


def _orders(lines: int, count: int) -> Instances:
    return {str(seed): gram_order(lines, seed) for seed in range(count)}


def _race(bench: Bench, lines: int, seconds: float, count: int) -> Row:
    orders = _orders(lines, count)
    plans = bench.plans(orders, Solver.AUTO, seconds)
    tasks = {label: (orders[label], plan.depot) for label, plan in plans.items()}
    totals = bench.each(partial(measured_total, RIVALS["PyVRP"], seconds), tasks)
    pairs = [(plans[label].total, total) for label, total in totals.items() if total is not None]
    return {
        "lines": lines,
        "limit (s)": seconds,
        "PyVRP has a plan": share(total is not None for total in totals.values()),
        "auto against PyVRP (%)": figure(mean, (100 * (a / b - 1) for a, b in pairs), 2),
        "auto shorter": sum(ours < theirs - _TIE for ours, theirs in pairs),
        "auto longer": sum(ours > theirs + _TIE for ours, theirs in pairs),
        "slowest auto (s)": figure(max, (plan.seconds for plan in plans.values()), 3),
    }


def _proofs(bench: Bench, lines: int, count: int) -> Row:
    plans = bench.plans(_orders(lines, count), Solver.EXACT, _PROOF_SECONDS).values()
    return {
        "lines": lines,
        f"proven in {_PROOF_SECONDS} s": share(plan.optimal for plan in plans),
        "median (s)": figure(median, (plan.seconds for plan in plans), 3),
        "mean (s)": figure(mean, (plan.seconds for plan in plans), 3),
    }


def _light(bench: Bench, seconds: float) -> Row:
    orders = {str(seed): light_order(LIGHT_PICKS, seed) for seed in range(LIGHT_ORDERS)}
    plans, sweeps = (bench.plans(orders, each, seconds) for each in (Solver.AUTO, Solver.SWEEP))
    differences = [100 * (plans[label].total / sweeps[label].total - 1) for label in orders]
    return {
        "picks": LIGHT_PICKS,
        "limit (s)": seconds,
        "auto against sweep, mean (%)": figure(mean, differences, 2),
        "at worst (%)": figure(max, differences, 2),
        "slowest auto (s)": figure(max, (plan.seconds for plan in plans.values()), 3),
        "slowest sweep (s)": figure(max, (plan.seconds for plan in sweeps.values()), 3),
    }
