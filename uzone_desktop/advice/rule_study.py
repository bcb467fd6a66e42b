"""Compares the storage rules with today's placement, as the paper's Tables 3 and 4 do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.compact_orders import Placement, kilogram_table
from uzone_desktop.advice.effort import Effort, exchange_minutes
from uzone_desktop.advice.moves import Move, moves_of
from uzone_desktop.advice.payback import CostBenefit, Saving
from uzone_desktop.advice.route_estimates import RouteEstimator
from uzone_desktop.advice.simulation import SKEWS, demand_shares, draw_order
from uzone_desktop.advice.storage_rules import (
    DEMAND_RULES,
    RADIAL_RULES,
    StorageRule,
    placement_by_rule,
    random_placement,
)
from uzone_desktop.advice.workload import SEED, Workload
from uzone_desktop.jobs import Job

_RANDOM_PLACEMENTS = 8
_SKEW_ORDERS = 200


class RuleResult(NamedTuple):
    """What the average order costs under one storage rule."""

    walking: float  # minutes
    exchange_by_capacity: float  # minutes, once divided by the stillage capacity in kilograms
    placement: Placement  # for the random rule, the first of those that are averaged

    def effort(self, stillage_capacity: float | None) -> Effort:
        return Effort(self.walking, self.exchange_by_capacity / (stillage_capacity or np.inf))


class BreakEven(NamedTuple):
    """The stillage size at which a radial rule becomes better than the upper/lower rule."""

    capacity: float  # kilograms: with larger stillages the rival beats upper/lower
    rival: StorageRule


@dataclass(frozen=True, eq=False)
class RuleStudy:
    workload: Workload
    results: Mapping[StorageRule, RuleResult]
    by_skew: Mapping[float, Mapping[StorageRule, RuleResult]]  # for simulated orders

    @property
    def stillage_capacity(self) -> float | None:
        return self.workload.project.settings.exchange.stillage_capacity

    def effort(self, rule: StorageRule) -> Effort:
        return self.results[rule].effort(self.stillage_capacity)

    def saving(self, rule: StorageRule) -> Saving:
        return Saving.between(self.effort(StorageRule.TODAY).total, self.effort(rule).total)

    @cached_property
    def options(self) -> list[StorageRule]:
        """Return the rules to offer, today's first, without any that repeats a placement."""
        distinct: dict[bytes, StorageRule] = {}
        for rule in (StorageRule.TODAY, *DEMAND_RULES, StorageRule.RANDOM):
            placed = self.results[rule].placement[self.workload.stocked]
            distinct.setdefault(placed.tobytes(), rule)
        return list(distinct.values())

    @cached_property
    def cost_benefits(self) -> list[CostBenefit]:
        return [
            CostBenefit(self.saving(rule), by_chance=True)
            if rule is StorageRule.RANDOM
            else CostBenefit(self.saving(rule), len(self.moves(rule)))
            for rule in self.options
        ]

    def moves(self, rule: StorageRule) -> list[Move]:
        return moves_of(self.results[rule].placement, self.workload)

    @property
    def break_even(self) -> BreakEven | None:
        """Return the size from which a radial rule beats upper/lower, or None if none decides."""
        upper = self.results[StorageRule.UPPER_LOWER]
        found = [
            BreakEven((rival.exchange_by_capacity - upper.exchange_by_capacity) / lead, rule)
            for rule, rival in self.results.items()
            if rule in RADIAL_RULES and (lead := upper.walking - rival.walking) > 0
        ]
        first = min(found, key=lambda each: each.capacity, default=None)
        return first if first and first.capacity > 1e-6 else None


def study_rules(workload: Workload, job: Job) -> RuleStudy:
    """Measure every storage rule on the orders, and on simulated ones of other demand."""
    results = evaluate_rules(workload, list(StorageRule), job)
    by_skew = {}
    for done, skew in enumerate(SKEWS, 1):
        job.advance(done / (len(SKEWS) + 1))
        by_skew[skew] = evaluate_rules(_with_skew(workload, skew), DEMAND_RULES, job)
    return RuleStudy(workload, results, by_skew)


def evaluate_rules(
    workload: Workload, rules: Sequence[StorageRule], job: Job
) -> dict[StorageRule, RuleResult]:
    """Return what the workload's average order costs under each of the rules."""
    zone, settings = workload.project.zone, workload.project.settings
    walking = RouteEstimator(workload.orders, zone, settings, job)
    throughput = kilogram_table(workload.orders, len(workload.today)).mean(axis=0)
    throughput /= workload.batch_size

    def result(placement: Placement) -> RuleResult:
        walk = workload.minutes(float(walking.totals(placement).mean()))
        return RuleResult(
            walk, float(exchange_minutes(zone, settings)[placement] @ throughput), placement
        )

    def result_of(rule: StorageRule) -> RuleResult:
        if rule is not StorageRule.RANDOM:
            return result(
                workload.today if rule is StorageRule.TODAY else placement_by_rule(rule, workload)
            )
        random = np.random.default_rng(SEED)
        draws = [result(random_placement(workload, random)) for _ in range(_RANDOM_PLACEMENTS)]
        walk, exchange = np.mean([draw[:2] for draw in draws], axis=0).tolist()
        return RuleResult(walk, exchange, draws[0].placement)

    return {rule: result_of(rule) for rule in rules}


def _with_skew(workload: Workload, skew: float) -> Workload:
    """Return the workload with orders of the same sizes and weights, but this skew of demand.

    Every skew uses the same random numbers, so that the results differ by the skew alone.
    """
    random = np.random.default_rng(SEED)
    ranked = workload.pickable[np.argsort(-workload.demand[workload.pickable], kind="stable")]
    demand = np.zeros(len(workload.today))
    demand[ranked] = demand_shares(len(ranked), skew)
    models = (workload.orders[at % len(workload.orders)] for at in range(_SKEW_ORDERS))
    orders = [draw_order(demand, model.weights, random) for model in models]
    return replace(workload, orders=orders, demand=demand)
