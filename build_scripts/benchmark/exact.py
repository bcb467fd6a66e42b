"""Measures how long the exact solver takes to prove each instance."""

from statistics import mean, median

from build_scripts.benchmark.bench import Bench
from build_scripts.benchmark.report import Row, figure, share, table
from uzone_desktop.model import Plan


def measure(bench: Bench) -> str:
    plans = bench.exact_plans(bench.instances)
    rows = [
        {"instances": name, "lines": lines, **_figures([plans[label] for label in labels])}
        for name, lines, labels in bench.groups()
    ]
    unproven = [_unproven(label, plan) for label, plan in plans.items() if not plan.optimal]
    return table(rows) + (f"\n\nNot proven: {', '.join(unproven)}." if unproven else "")


def _figures(plans: list[Plan]) -> Row:
    seconds = [plan.seconds for plan in plans]
    return {
        "proven": share(plan.optimal for plan in plans),
        "mean total (m)": figure(mean, (plan.total for plan in plans), 2),
        "median (s)": figure(median, seconds, 2),
        "mean (s)": figure(mean, seconds, 2),
        "slowest (s)": figure(max, seconds, 2),
    }


def _unproven(label: str, plan: Plan) -> str:
    return f"{label} ({'no bound' if plan.gap is None else f'within {100 * plan.gap:.2f} %'})"
