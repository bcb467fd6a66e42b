"""The storage policies against today's placement, with the paper's Tables 3 and 4."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.baskets import Placement, kilograms
from uzone_desktop.advice.effort import Effort, exchange_minutes
from uzone_desktop.advice.history import SEED, History
from uzone_desktop.advice.moves import Move, moves_of
from uzone_desktop.advice.payback import Offer, Saving
from uzone_desktop.advice.policies import BY_DEMAND, RADIAL, Policy, placement_by, random_placement
from uzone_desktop.advice.simulation import SKEWS, demand_shares, drawn
from uzone_desktop.advice.walking import Walking
from uzone_desktop.jobs import Job

_RANDOM_PLACEMENTS = 8
_SKEW_ORDERS = 200


class Trial(NamedTuple):
    """What the average order costs under a policy."""

    walking: float  # minutes
    exchange_by_capacity: float  # minutes, once divided by the stillage capacity in kilograms
    placement: Placement  # for the random policy, the first of those that are averaged

    def effort(self, stillage_capacity: float | None) -> Effort:
        return Effort(self.walking, self.exchange_by_capacity / (stillage_capacity or np.inf))


class BreakEven(NamedTuple):
    capacity: float  # kilograms: with larger stillages the rival beats upper/lower
    rival: Policy


@dataclass(frozen=True, eq=False)
class PolicyStudy:
    history: History
    trials: Mapping[Policy, Trial]
    by_skew: Mapping[float, Mapping[Policy, Trial]]  # for simulated orders

    @property
    def stillage_capacity(self) -> float | None:
        return self.history.project.settings.exchange.stillage_capacity

    def effort(self, policy: Policy) -> Effort:
        return self.trials[policy].effort(self.stillage_capacity)

    def saving(self, policy: Policy) -> Saving:
        return Saving.between(self.effort(Policy.TODAY).total, self.effort(policy).total)

    @cached_property
    def options(self) -> list[Policy]:
        """Today's first. Of policies that come to the same, only the first."""
        distinct: dict[bytes, Policy] = {}
        for policy in (Policy.TODAY, *BY_DEMAND, Policy.RANDOM):
            placed = self.trials[policy].placement[self.history.stocked]
            distinct.setdefault(placed.tobytes(), policy)
        return list(distinct.values())

    @cached_property
    def offers(self) -> list[Offer]:
        return [
            Offer(self.saving(policy), by_chance=True)
            if policy is Policy.RANDOM
            else Offer(self.saving(policy), len(self.moves(policy)))
            for policy in self.options
        ]

    def moves(self, policy: Policy) -> list[Move]:
        return moves_of(self.trials[policy].placement, self.history)

    @property
    def break_even(self) -> BreakEven | None:
        """None if upper/lower is behind a radial policy at every capacity, or at none."""
        upper = self.trials[Policy.UPPER_LOWER]
        found = [
            BreakEven((rival.exchange_by_capacity - upper.exchange_by_capacity) / lead, policy)
            for policy, rival in self.trials.items()
            if policy in RADIAL and (lead := upper.walking - rival.walking) > 0
        ]
        first = min(found, key=lambda each: each.capacity, default=None)
        return first if first and first.capacity > 1e-6 else None


def study_policies(history: History, job: Job) -> PolicyStudy:
    trials = policy_trials(history, list(Policy), job)
    by_skew = {}
    for done, skew in enumerate(SKEWS, 1):
        job.advance(done / (len(SKEWS) + 1))
        by_skew[skew] = policy_trials(_with_skew(history, skew), BY_DEMAND, job)
    return PolicyStudy(history, trials, by_skew)


def policy_trials(history: History, policies: Sequence[Policy], job: Job) -> dict[Policy, Trial]:
    zone, settings = history.project.zone, history.project.settings
    walking = Walking(history.baskets, zone, settings, job)
    throughput = kilograms(history.baskets, len(history.today)).mean(axis=0)

    def trial(placement: Placement) -> Trial:
        walk = settings.minutes(float(walking.totals(placement).mean()))
        return Trial(
            walk, float(exchange_minutes(zone, settings)[placement] @ throughput), placement
        )

    def trial_of(policy: Policy) -> Trial:
        if policy is not Policy.RANDOM:
            return trial(history.today if policy is Policy.TODAY else placement_by(policy, history))
        random = np.random.default_rng(SEED)
        draws = [trial(random_placement(history, random)) for _ in range(_RANDOM_PLACEMENTS)]
        walk, exchange = np.mean([draw[:2] for draw in draws], axis=0).tolist()
        return Trial(walk, exchange, draws[0].placement)

    return {policy: trial_of(policy) for policy in policies}


def _with_skew(history: History, skew: float) -> History:
    """Orders of the same sizes and weights, drawn with the same luck for every skew."""
    random = np.random.default_rng(SEED)
    ranked = history.sources[np.argsort(-history.demand[history.sources], kind="stable")]
    demand = np.zeros(len(history.today))
    demand[ranked] = demand_shares(len(ranked), skew)
    models = (history.baskets[at % len(history.baskets)] for at in range(_SKEW_ORDERS))
    baskets = [drawn(demand, model.weights, random) for model in models]
    return replace(history, baskets=baskets, demand=demand)
