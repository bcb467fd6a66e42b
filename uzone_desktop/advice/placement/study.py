"""Runs the search within a time limit, and tests what it found on orders that it never saw."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from threadpoolctl import threadpool_limits

from uzone_desktop.advice.compact_orders import CompactOrder, Flags, Floats, Placement, visit_table
from uzone_desktop.advice.payback import CostBenefit, Saving
from uzone_desktop.advice.placement.clock import Clock
from uzone_desktop.advice.placement.measuring import MeasuredPlacement, SavingMeter
from uzone_desktop.advice.placement.order_generator import OrderGenerator
from uzone_desktop.advice.placement.scoring import PlacementScorer, ScoredPlacement
from uzone_desktop.advice.placement.search import PlacementSearch
from uzone_desktop.advice.placement.swaps import MOST_SWAPS, Swaps, SwapSearch, after_swaps
from uzone_desktop.advice.stock import blended_demand
from uzone_desktop.advice.storage_rules import DEMAND_RULES, StorageRule, placement_by_rule
from uzone_desktop.advice.workload import FEW_ORDERS, SEED, Workload
from uzone_desktop.jobs import Job

TIME_LIMIT = 20.0  # seconds
MOST_ORDERS = 3000  # of a history
_HELD_OUT = 0.2
_TEST_LIMITS = (10, 200)  # orders
_POOL_PICKS_A_SECOND = 2000  # of the time limit: a short search cannot afford a large pool
_POOL_LIMITS = (100, 4000)  # orders
_POOL_TO_MADE_UP_TEST = 4
_ATTEMPTS = 4  # from scratch, as far as time allows
# When each phase ends, as a share of the time limit.
_LEARNED = 0.2
_PHASES = {False: (0.55, 0.87, 0.87), True: (0.4, 0.65, 0.87)}  # explored, refined, swapped


@dataclass(frozen=True, eq=False)
class PlacementStudy:
    workload: Workload
    tested: int
    held_out: bool  # otherwise the test orders are made up, as there are too few real ones
    best: MeasuredPlacement
    by_swaps: Sequence[MeasuredPlacement]  # one swap, two and so on
    rule: StorageRule  # the best of the paper's
    rule_saving: Saving

    @cached_property
    def options(self) -> list[MeasuredPlacement]:
        """From moving nothing to moving everything. Of those that come to the same, the first."""
        distinct: dict[bytes, MeasuredPlacement] = {}
        for each in (
            MeasuredPlacement(self.workload.today, Saving(), 0),
            *self.by_swaps,
            self.best,
        ):
            distinct.setdefault(each.placement[self.workload.stocked].tobytes(), each)
        return list(distinct.values())

    @cached_property
    def cost_benefits(self) -> list[CostBenefit]:
        return [option.cost_benefit(self.workload) for option in self.options]


def study_placement(
    workload: Workload, job: Job, time_limit: float = TIME_LIMIT, *, with_swaps: bool = True
) -> PlacementStudy:
    clock = Clock(job, time_limit)
    # On matrices this small, more threads only spin, and wait for each other on a busy machine.
    with threadpool_limits(1, "blas"):
        return _study(workload, clock, with_swaps)


def _study(workload: Workload, clock: Clock, with_swaps: bool) -> PlacementStudy:
    job, random = clock.job, np.random.default_rng(SEED)
    known, test = _split(workload.orders)
    held_out = bool(test)
    demand = OrderGenerator(workload, known, random)
    learned = False
    with clock.until(_LEARNED):
        demand.find_families(job)
        learned = True
    size = _POOL_PICKS_A_SECOND * clock.limit / np.mean([len(each.weights) for each in known])
    size = int(np.clip(size, *_POOL_LIMITS))
    # Orders made up without their families would drown the pattern in the real ones.
    pool = [*known[:size], *demand.generate(max(0, size - len(known)) if learned else 0)]
    test = test or demand.generate(size // _POOL_TO_MADE_UP_TEST)
    objective = PlacementScorer(workload, pool, job, random)
    today = objective.scored(workload.today)
    rules = _rule_placements(workload, known)
    rule = list(rules)[objective.race(today, np.array(list(rules.values())))[0]]
    placement, swaps = _search(objective, today, rules[rule], clock, with_swaps)
    judge = SavingMeter(workload, test, job)
    by_swaps = [judge.estimated(after_swaps(workload.today, each), each) for each in swaps]
    rule_saving = judge.estimated(rules[rule]).saving
    placement = _with_fewer_moves(placement, objective, _known_demand(workload, known) == 0)
    best = judge.routed(placement, clock) if held_out else judge.estimated(placement)
    return PlacementStudy(workload, len(test), held_out, best, by_swaps, rule, rule_saving)


def _split(
    orders: Sequence[CompactOrder],
) -> tuple[Sequence[CompactOrder], Sequence[CompactOrder]]:
    """Those to learn from, and those to test on."""
    if len(orders) < FEW_ORDERS:
        return orders, []
    count = int(np.clip(_HELD_OUT * len(orders), *_TEST_LIMITS))
    return orders[count:], orders[:count]


def _known_demand(workload: Workload, known: Sequence[CompactOrder]) -> Floats:
    """Without the test orders, like everything else that is tested on them."""
    return blended_demand(workload.project, visit_table(known, len(workload.today)).sum(axis=0))


def _rule_placements(
    workload: Workload, known: Sequence[CompactOrder]
) -> dict[StorageRule, Placement]:
    stocked = workload.stocked * 1e-9  # what was picked only in the test orders is still there
    blind = replace(workload, demand=_known_demand(workload, known) + stocked)
    return {rule: placement_by_rule(rule, blind) for rule in DEMAND_RULES}


def _search(
    objective: PlacementScorer,
    today: ScoredPlacement,
    rival: Placement,
    clock: Clock,
    with_swaps: bool,
) -> tuple[Placement, list[Swaps]]:
    if len(objective.movable) < 2:
        return today.placement, []
    explored, refined, swapped = _PHASES[with_swaps]
    attempts: list[PlacementSearch] = []
    while len(attempts) < _ATTEMPTS and (not attempts or clock.seconds_until(explored) > 0):
        attempts.append(search := PlacementSearch(objective, today))
        search.consider(rival[None])
        clock.repeat(search.explore, explored)
        clock.repeat(search.regroup, (explored + refined) / 2)
        clock.repeat(search.refine, refined)
    search = min(attempts, key=lambda attempt: attempt.best.effort)
    if not with_swaps:
        return search.best.placement, []
    swaps = SwapSearch(objective, today, search.recipe)
    clock.repeat(swaps.lengthen, swapped, patience=3)
    clock.repeat(swaps.revise, swapped, patience=4 * MOST_SWAPS)
    return search.best.placement, swaps.found


def _with_fewer_moves(placement: Placement, objective: PlacementScorer, idle: Flags) -> Placement:
    """Contents go back to their own stillage wherever no known order would notice."""
    placement = placement.copy()
    rates = objective.exchange_rates
    for home in np.tile(objective.movable, 2):
        away, guest = placement[home], int(np.flatnonzero(placement == home)[0])
        same_stack = objective.columns[away] == objective.columns[home]
        if (same_stack and rates[away] == rates[home]) or (idle[home] and idle[guest]):
            placement[guest], placement[home] = away, home
    return placement
