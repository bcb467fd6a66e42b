"""The storage policies against today's placement, with the paper's Tables 3 and 4."""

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
    BY_DEMAND,
    RADIAL,
    StorageRule,
    placement_by_rule,
    random_placement,
)
from uzone_desktop.advice.workload import SEED, Workload
from uzone_desktop.jobs import Job

_RANDOM_PLACEMENTS = 8
_SKEW_ORDERS = 200


class RuleResult(NamedTuple):
    """What the average order costs under a policy."""

    walking: float  # minutes
    exchange_by_capacity: float  # minutes, once divided by the stillage capacity in kilograms
    placement: Placement  # for the random policy, the first of those that are averaged

    def effort(self, stillage_capacity: float | None) -> Effort:
        return Effort(self.walking, self.exchange_by_capacity / (stillage_capacity or np.inf))


class BreakEven(NamedTuple):
    capacity: float  # kilograms: with larger stillages the rival beats upper/lower
    rival: StorageRule


@dataclass(frozen=True, eq=False)
class RuleStudy:
    history: Workload
    trials: Mapping[StorageRule, RuleResult]
    by_skew: Mapping[float, Mapping[StorageRule, RuleResult]]  # for simulated orders

    @property
    def stillage_capacity(self) -> float | None:
        return self.history.project.settings.exchange.stillage_capacity

    def effort(self, policy: StorageRule) -> Effort:
        return self.trials[policy].effort(self.stillage_capacity)

    def saving(self, policy: StorageRule) -> Saving:
        return Saving.between(self.effort(StorageRule.TODAY).total, self.effort(policy).total)

    @cached_property
    def options(self) -> list[StorageRule]:
        """Today's first. Of policies that come to the same, only the first."""
        distinct: dict[bytes, StorageRule] = {}
        for policy in (StorageRule.TODAY, *BY_DEMAND, StorageRule.RANDOM):
            placed = self.trials[policy].placement[self.history.stocked]
            distinct.setdefault(placed.tobytes(), policy)
        return list(distinct.values())

    @cached_property
    def offers(self) -> list[CostBenefit]:
        return [
            CostBenefit(self.saving(policy), by_chance=True)
            if policy is StorageRule.RANDOM
            else CostBenefit(self.saving(policy), len(self.moves(policy)))
            for policy in self.options
        ]

    def moves(self, policy: StorageRule) -> list[Move]:
        return moves_of(self.trials[policy].placement, self.history)

    @property
    def break_even(self) -> BreakEven | None:
        """None if upper/lower is behind a radial policy at every capacity, or at none."""
        upper = self.trials[StorageRule.UPPER_LOWER]
        found = [
            BreakEven((rival.exchange_by_capacity - upper.exchange_by_capacity) / lead, policy)
            for policy, rival in self.trials.items()
            if policy in RADIAL and (lead := upper.walking - rival.walking) > 0
        ]
        first = min(found, key=lambda each: each.capacity, default=None)
        return first if first and first.capacity > 1e-6 else None


def study_rules(history: Workload, job: Job) -> RuleStudy:
    trials = evaluate_rules(history, list(StorageRule), job)
    by_skew = {}
    for done, skew in enumerate(SKEWS, 1):
        job.advance(done / (len(SKEWS) + 1))
        by_skew[skew] = evaluate_rules(_with_skew(history, skew), BY_DEMAND, job)
    return RuleStudy(history, trials, by_skew)


def evaluate_rules(
    history: Workload, policies: Sequence[StorageRule], job: Job
) -> dict[StorageRule, RuleResult]:
    zone, settings = history.project.zone, history.project.settings
    walking = RouteEstimator(history.baskets, zone, settings, job)
    throughput = kilogram_table(history.baskets, len(history.today)).mean(axis=0)

    def trial(placement: Placement) -> RuleResult:
        walk = settings.minutes(float(walking.totals(placement).mean()))
        return RuleResult(
            walk, float(exchange_minutes(zone, settings)[placement] @ throughput), placement
        )

    def trial_of(policy: StorageRule) -> RuleResult:
        if policy is not StorageRule.RANDOM:
            return trial(
                history.today if policy is StorageRule.TODAY else placement_by_rule(policy, history)
            )
        random = np.random.default_rng(SEED)
        draws = [trial(random_placement(history, random)) for _ in range(_RANDOM_PLACEMENTS)]
        walk, exchange = np.mean([draw[:2] for draw in draws], axis=0).tolist()
        return RuleResult(walk, exchange, draws[0].placement)

    return {policy: trial_of(policy) for policy in policies}


def _with_skew(history: Workload, skew: float) -> Workload:
    """Orders of the same sizes and weights, drawn with the same luck for every skew."""
    random = np.random.default_rng(SEED)
    ranked = history.sources[np.argsort(-history.demand[history.sources], kind="stable")]
    demand = np.zeros(len(history.today))
    demand[ranked] = demand_shares(len(ranked), skew)
    models = (history.baskets[at % len(history.baskets)] for at in range(_SKEW_ORDERS))
    baskets = [draw_order(demand, model.weights, random) for model in models]
    return replace(history, baskets=baskets, demand=demand)
