"""Measures the speed of the paper's sweep and dynamic programme."""

from statistics import mean

from build_scripts.benchmark.bench import PROOF_SECONDS, Bench, by_lines
from build_scripts.benchmark.report import figure, table
from uzone_desktop.model import Solver


def measure(bench: Bench) -> str:
    rows = []
    for solver in (Solver.SWEEP, Solver.DP):
        plans = bench.plans(bench.table_2, solver, PROOF_SECONDS)
        rows += [
            {
                "solver": solver,
                "lines": lines,
                "mean total (m)": figure(mean, (plans[label].total for label in labels), 2),
                "mean (s)": figure(mean, (plans[label].seconds for label in labels), 3),
                "slowest (s)": figure(max, (plans[label].seconds for label in labels), 3),
            }
            for lines, labels in by_lines(bench.table_2).items()
        ]
    return table(rows)
