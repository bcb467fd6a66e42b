"""Measures the paper's Benders decomposition on the instances that the paper proves."""

from statistics import mean

from build_scripts.benchmark.bench import PROOF_SECONDS, Bench, by_lines
from build_scripts.benchmark.report import Row, figure, share, table
from uzone_desktop.model import Plan, Solver

_MOST_LINES = 15
_STATISTICS = {
    "master (s)": ("master_seconds", 2),
    "slave (s)": ("slave_seconds", 2),
    "optimality cuts": ("optimality_cuts", 1),
    "progression cuts": ("progression_cuts", 0),
    "of them widened": ("widened_cuts", 1),
}


def measure(bench: Bench) -> str:
    small = {label: each for label, each in bench.table_2.items() if len(each.picks) <= _MOST_LINES}
    plans = bench.plans(small, Solver.BENDERS, PROOF_SECONDS)
    groups = by_lines(small).items()
    return table([_row(lines, [plans[label] for label in labels]) for lines, labels in groups])


def _row(lines: int, plans: list[Plan]) -> Row:
    return {
        "lines": lines,
        "proven": share(plan.optimal for plan in plans),
        "mean (s)": figure(mean, (plan.seconds for plan in plans), 2),
        "slowest (s)": figure(max, (plan.seconds for plan in plans), 2),
        **{
            heading: figure(mean, (plan.statistics[key] for plan in plans), digits)
            for heading, (key, digits) in _STATISTICS.items()
        },
    }
