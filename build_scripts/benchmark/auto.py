"""Measures how far the default solver (after 1 s) and the dynamic programme are from optimal."""

from statistics import mean

from build_scripts.benchmark.bench import PROOF_SECONDS, Bench, gap
from build_scripts.benchmark.report import figure, share, table
from uzone_desktop.model import Solver

_SECONDS = 1


def measure(bench: Bench) -> str:
    optima = bench.optima(bench.instances)
    plans = bench.plans(bench.instances, Solver.AUTO, _SECONDS)
    dp_plans = bench.plans(bench.instances, Solver.DP, PROOF_SECONDS)
    rows = []
    for name, lines, labels in bench.groups():
        known = [label for label in labels if label in optima]
        gaps = [gap(plans[label].total, optima[label]) for label in known]
        dp_gaps = [gap(dp_plans[label].total, optima[label]) for label in known]
        rows.append(
            {
                "instances": name,
                "lines": lines,
                "optimum known": share(label in optima for label in labels),
                "mean gap (%)": figure(mean, gaps, 3),
                "worst gap (%)": figure(max, gaps, 3),
                "proven by auto": share(plans[label].optimal for label in labels),
                "mean gap of dp (%)": figure(mean, dp_gaps, 3),
            }
        )
    return table(rows)
