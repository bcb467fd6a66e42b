"""Compares optimised storage with the best policy, on many orders that neither has seen."""

import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from build_scripts.studies import generators
from build_scripts.studies.generators import Pattern
from uzone_desktop.advice.compact_orders import CompactOrder
from uzone_desktop.advice.placement.study import USUAL_SECONDS, study_placement
from uzone_desktop.advice.route_estimates import RouteEstimator
from uzone_desktop.advice.simulation import Simulation
from uzone_desktop.advice.storage_rules import DEMAND_RULES, placement_by_rule
from uzone_desktop.advice.workload import workload_of
from uzone_desktop.jobs import SILENT_JOB
from uzone_desktop.model import Zone
from uzone_desktop.routing import SolveOptions, solve

_PAST, _UNSEEN = 200, 600  # orders
_SOLVE = SolveOptions(time_limit=0.01)
_CASES = [
    (generators.kits, Zone()),
    (generators.overlapping_kits, Zone()),
    (generators.paired_kits, Zone()),
    (generators.independent, Zone()),
    (generators.kits, Zone(20, 4)),
]


def storage_rows(seeds: int) -> Iterator[list[object]]:
    yield ["Demand", "Stillages", "Less walking for each seed (%)", "Mean (%)", "Longest search"]
    for pattern, zone in _CASES:
        gains, seconds = np.transpose([_gain(pattern, zone, seed) for seed in range(seeds)])
        each = ", ".join(f"{gain:.1f}" for gain in gains)
        name = pattern.__name__.replace("_", " ")
        yield [name, len(zone.stillages), each, f"{gains.mean():.1f}", f"{seconds.max():.0f} s"]


def _gain(pattern: Pattern, zone: Zone, seed: int) -> tuple[float, float]:
    """Return the per cent of walking saved against the best policy, and the study's seconds.

    The policy is chosen with hindsight, on the test orders.
    """
    project, job = generators.generated(pattern, _PAST + _UNSEEN, seed, zone), SILENT_JOB
    workload = workload_of(replace(project, orders=project.orders[:_PAST]), Simulation(), job)
    started = time.monotonic()
    optimised = study_placement(workload, job, USUAL_SECONDS).best.placement
    seconds = time.monotonic() - started
    unseen = [CompactOrder.of(project.problem(order)) for order in project.orders[_PAST:]]
    walking = RouteEstimator(unseen, zone, project.settings, job)
    rules = (placement_by_rule(rule, workload) for rule in DEMAND_RULES)
    rival = min(rules, key=lambda placement: walking.totals(placement).sum())
    before, after = (
        sum(solve(each.problem(placement, zone, project.settings), _SOLVE).total for each in unseen)
        for placement in (rival, optimised)
    )
    return 100 * (1 - after / before), seconds
