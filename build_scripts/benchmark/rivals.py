"""Compares the default solver with two general routing solvers that get the best depot."""

from functools import partial
from importlib.metadata import version
from statistics import mean

from build_scripts.benchmark.bench import Bench, Instances, by_lines, gap
from build_scripts.benchmark.report import figure, table
from build_scripts.benchmark.rival_solvers import RIVALS, Rival, measured_total
from uzone_desktop.model import Plan, Solver

SECONDS = (0.1, 1, 5)
FEWEST_LINES = 30  # below this, every solver finds the optimum at once

_Totals = dict[str, float | None]  # by label; None where there is no valid plan


def measure(bench: Bench) -> str:
    large = {
        label: each for label, each in bench.table_2.items() if len(each.picks) >= FEWEST_LINES
    }
    optima = bench.optima(large)
    known = {label: large[label] for label in optima}
    totals = {
        "auto": {seconds: _own_totals(bench, known, seconds) for seconds in SECONDS},
        **{
            name: {
                seconds: _rival_totals(bench, known, optima, rival, seconds) for seconds in SECONDS
            }
            for name, rival in RIVALS.items()
        },
    }
    rows = [
        {"lines": lines, "instances": len(labels), "solver": name}
        | {f"gap at {limit} s (%)": _gap(labels, found, optima) for limit, found in runs.items()}
        for lines, labels in by_lines(known).items()
        for name, runs in totals.items()
    ]
    return f"{table(rows)}\n\nPyVRP {version('pyvrp')}."


def _own_totals(bench: Bench, instances: Instances, seconds: float) -> _Totals:
    plans = bench.plans(instances, Solver.AUTO, seconds)
    return {label: plan.total for label, plan in plans.items()}


def _rival_totals(
    bench: Bench, instances: Instances, optima: dict[str, Plan], rival: Rival, seconds: float
) -> _Totals:
    tasks = {label: (problem, optima[label].depot) for label, problem in instances.items()}
    return bench.each(partial(measured_total, rival, seconds), tasks)


def _gap(labels: list[str], totals: _Totals, optima: dict[str, Plan]) -> str:
    gaps = [gap(total, optima[label]) for label in labels if (total := totals[label]) is not None]
    failed = len(labels) - len(gaps)
    return figure(mean, gaps, 3) + (f" (no plan for {failed})" if failed else "")
