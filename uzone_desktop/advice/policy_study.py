"""The storage policies against today's placement, with the paper's Tables 3 and 4."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.baskets import Placement, kilograms
from uzone_desktop.advice.effort import Effort, Saving, exchange_minutes
from uzone_desktop.advice.history import SEED, History
from uzone_desktop.advice.policies import BY_DEMAND, RADIAL, Policy, placement_by, random_placement
from uzone_desktop.advice.simulation import SKEWS, demand_shares, drawn
from uzone_desktop.advice.walking import Walking
from uzone_desktop.advice.watch import Watch

_RANDOM_PLACEMENTS = 8
_SKEW_ORDERS = 200


class Outcome(NamedTuple):
    """Of the average order."""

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
    outcomes: Mapping[Policy, Outcome]
    by_skew: Mapping[float, Mapping[Policy, Outcome]]  # for simulated orders

    @property
    def stillage_capacity(self) -> float | None:
        return self.history.project.settings.exchange.stillage_capacity

    def effort(self, policy: Policy) -> Effort:
        return self.outcomes[policy].effort(self.stillage_capacity)

    def saving(self, policy: Policy) -> Saving:
        return Saving.between(self.effort(Policy.TODAY).total, self.effort(policy).total)

    @property
    def best(self) -> Policy:
        """Today's, unless a policy is noticeably better."""
        best = max(BY_DEMAND, key=self.saving)
        return best if self.saving(best).noticeable else Policy.TODAY

    @property
    def break_even(self) -> BreakEven | None:
        """None if upper/lower is behind a radial policy at every capacity, or at none."""
        upper = self.outcomes[Policy.UPPER_LOWER]
        found = [
            BreakEven((rival.exchange_by_capacity - upper.exchange_by_capacity) / lead, policy)
            for policy, rival in self.outcomes.items()
            if policy in RADIAL and (lead := upper.walking - rival.walking) > 0
        ]
        first = min(found, key=lambda each: each.capacity, default=None)
        return first if first and first.capacity > 1e-6 else None


def study_policies(history: History, watch: Watch) -> PolicyStudy:
    outcomes = policy_outcomes(history, list(Policy), watch)
    by_skew = {
        skew: policy_outcomes(_with_skew(history, skew), BY_DEMAND, watch)
        for skew in watch.through(SKEWS, start=0.5)
    }
    return PolicyStudy(history, outcomes, by_skew)


def policy_outcomes(
    history: History, policies: Sequence[Policy], watch: Watch
) -> dict[Policy, Outcome]:
    zone, settings = history.project.zone, history.project.settings
    walking = Walking(history.baskets, zone, settings, watch)
    throughput = kilograms(history.baskets, len(history.today)).mean(axis=0)

    def outcome(placement: Placement) -> Outcome:
        walk = settings.minutes(float(walking.totals(placement).mean()))
        return Outcome(
            walk, float(exchange_minutes(zone, settings)[placement] @ throughput), placement
        )

    def outcome_of(policy: Policy) -> Outcome:
        if policy is not Policy.RANDOM:
            return outcome(
                history.today if policy is Policy.TODAY else placement_by(policy, history)
            )
        random = np.random.default_rng(SEED)
        draws = [outcome(random_placement(history, random)) for _ in range(_RANDOM_PLACEMENTS)]
        walk, exchange = np.mean([draw[:2] for draw in draws], axis=0).tolist()
        return Outcome(walk, exchange, draws[0].placement)

    return {policy: outcome_of(policy) for policy in policies}


def _with_skew(history: History, skew: float) -> History:
    """Orders of the same sizes and weights, drawn with the same luck for every skew."""
    random = np.random.default_rng(SEED)
    in_use = np.isin(history.today + 1, history.project.zone.usable_stillages)
    stocked = np.flatnonzero(history.stocked & in_use)
    ranked = stocked[np.argsort(-history.demand[stocked], kind="stable")]
    demand = np.zeros(len(history.today))
    demand[ranked] = demand_shares(len(ranked), skew)
    models = (history.baskets[at % len(history.baskets)] for at in range(_SKEW_ORDERS))
    baskets = [drawn(demand, model.weights, random) for model in models]
    return replace(history, baskets=baskets, demand=demand)
