"""Runs the search for a counted number of steps, and tests the result on orders it never saw."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from threadpoolctl import threadpool_limits

from uzone_desktop.advice.compact_orders import CompactOrder, Flags, Floats, Placement, visit_table
from uzone_desktop.advice.payback import CostBenefit, PaybackTerms, Saving
from uzone_desktop.advice.placement.budget import SearchBudget
from uzone_desktop.advice.placement.measuring import MeasuredPlacement, SavingMeter
from uzone_desktop.advice.placement.order_generator import OrderGenerator
from uzone_desktop.advice.placement.scoring import PlacementScorer, ScoredPlacement
from uzone_desktop.advice.placement.search import PlacementSearch
from uzone_desktop.advice.placement.swaps import Swaps, SwapSearch
from uzone_desktop.advice.stock import blended_demand
from uzone_desktop.advice.storage_rules import DEMAND_RULES, StorageRule, placement_by_rule
from uzone_desktop.advice.workload import FEW_ORDERS, SEED, Workload
from uzone_desktop.jobs import Job

USUAL_SECONDS = 20.0
MOST_ORDERS = 3000  # of a history
_STEPS_A_SECOND = 60e6  # about half of what an office PC does, so that the clock seldom cuts in
_HELD_OUT = 0.2
_TEST_LIMITS = (10, 200)  # orders
_POOL_PICKS_A_SECOND = 2000  # a short search cannot afford many orders
_POOL_LIMITS = (100, 4000)  # orders
_POOL_TO_MADE_UP_TEST = 4
# When each phase ends at the latest, as a share of the steps and of the backstop.
_LEARNED = 0.3
_PLACED_BEFORE_SWAPS = 0.7
_SEARCHED = 0.92  # of the backstop; measuring takes the rest


@dataclass(frozen=True, eq=False)
class PlacementStudy:
    workload: Workload
    tested: int
    held_out: bool  # otherwise the test orders are made up, as there are too few real ones
    best: MeasuredPlacement
    by_swaps: Sequence[MeasuredPlacement]  # one swap, two and so on
    rule: StorageRule  # the best of the paper's
    rule_saving: Saving
    cut_short: bool  # by the clock, so that another run may give other advice

    @cached_property
    def options(self) -> list[MeasuredPlacement]:
        """Return the distinct options, from moving nothing to moving everything."""
        distinct: dict[bytes, MeasuredPlacement] = {}
        for each in (MeasuredPlacement(self.workload.today), *self.by_swaps, self.best):
            distinct.setdefault(each.placement[self.workload.stocked].tobytes(), each)
        return list(distinct.values())

    @cached_property
    def cost_benefits(self) -> list[CostBenefit]:
        """Return each option's moves, and its saving on the test orders."""
        return [option.cost_benefit(self.workload) for option in self.options]

    @property
    def expected_cost_benefits(self) -> list[CostBenefit]:
        """Return each option's moves, and its saving on the search's own orders."""
        pairs = zip(self.options, self.cost_benefits, strict=True)
        return [CostBenefit(option.expected, measured.moves) for option, measured in pairs]

    def recommended(self, terms: PaybackTerms) -> int:
        """Return the option that pays best on the search's orders if the test confirms it, else 0.

        The test orders never choose among the options. The luckiest of sixteen measurements would
        overstate its saving.
        """
        choice = terms.best(self.expected_cost_benefits)
        return choice if terms.pays(self.cost_benefits[choice]) else 0


def study_placement(
    workload: Workload,
    job: Job,
    seconds: float = USUAL_SECONDS,
    *,
    backstop: float = np.inf,
    with_swaps: bool = True,
) -> PlacementStudy:
    """Search for the best placement and the best few swaps, and measure what they save.

    Args:
        workload: The orders and the stock.
        job: Takes the progress, and may cancel the study.
        seconds: Sets the number of steps, to what a slow PC does in this time.
        backstop: The seconds on the clock after which the study ends even with steps left.
        with_swaps: Whether to look for the best few swaps as well.

    Raises:
        Cancelled: The job was cancelled.
    """
    budget = SearchBudget(job, seconds * _STEPS_A_SECOND, backstop)
    # On matrices this small, more threads only spin, and wait for each other on a busy machine.
    with threadpool_limits(1, "blas"):
        return _study(workload, budget, seconds * _POOL_PICKS_A_SECOND, with_swaps)


def _study(
    workload: Workload, budget: SearchBudget, pool_picks: float, with_swaps: bool
) -> PlacementStudy:
    random = np.random.default_rng(SEED)
    known, held_out = _split(workload.orders)
    generator = OrderGenerator(workload, known, random)
    size = int(np.clip(pool_picks / np.mean([len(each.weights) for each in known]), *_POOL_LIMITS))
    pool = list(known[:size])
    if len(pool) < size:
        # If time runs out, none are made up: without families they would drown the real pattern.
        with budget.until_time_is_up(_LEARNED):
            generator.find_families(budget.job)
            pool += generator.generate(size - len(pool))
    test = held_out or generator.generate(size // _POOL_TO_MADE_UP_TEST)
    scorer = PlacementScorer(workload, pool, budget, random)
    today = scorer.scored(workload.today)
    rules = _rule_placements(workload, known)
    rule = list(rules)[scorer.race(today, np.array(list(rules.values())))[0]]
    placement, swaps = _search(scorer, today, rules[rule], with_swaps)
    placement = _with_fewer_moves(placement, scorer, _known_demand(workload, known) == 0)
    meter = SavingMeter(workload, test, budget.job)
    minutes_a_metre = workload.minutes(1)

    def measured(found: ScoredPlacement, swaps: Swaps = ()) -> MeasuredPlacement:
        expected = Saving.between(today.effort * minutes_a_metre, found.effort * minutes_a_metre)
        return MeasuredPlacement(found.placement, expected, *meter.measure(found.placement), swaps)

    return PlacementStudy(
        workload,
        len(test),
        bool(held_out),
        measured(scorer.scored(placement)),
        [measured(found, each) for each, found in swaps],
        rule,
        meter.measure(rules[rule]).saving,
        budget.cut_short,
    )


def _split(
    orders: Sequence[CompactOrder],
) -> tuple[Sequence[CompactOrder], Sequence[CompactOrder]]:
    """Return the orders to learn from, and those to test on."""
    if len(orders) < FEW_ORDERS:
        return orders, []
    count = int(np.clip(_HELD_OUT * len(orders), *_TEST_LIMITS))
    return orders[count:], orders[:count]


def _known_demand(workload: Workload, known: Sequence[CompactOrder]) -> Floats:
    """Return each stillage's demand without the test orders, which must have no say."""
    return blended_demand(workload.project, visit_table(known, len(workload.today)).sum(axis=0))


def _rule_placements(
    workload: Workload, known: Sequence[CompactOrder]
) -> dict[StorageRule, Placement]:
    stocked = workload.stocked * 1e-9  # what was picked only in the test orders is still there
    blind = replace(workload, demand=_known_demand(workload, known) + stocked)
    return {rule: placement_by_rule(rule, blind) for rule in DEMAND_RULES}


def _search(
    scorer: PlacementScorer, today: ScoredPlacement, by_rule: Placement, with_swaps: bool
) -> tuple[Placement, list[tuple[Swaps, ScoredPlacement]]]:
    """Return the best placement that was found, and the best one swap, two and so on."""
    if len(scorer.movable) < 2:
        return today.placement, []
    budget, placed = scorer.budget, _PLACED_BEFORE_SWAPS if with_swaps else 1
    search = PlacementSearch(scorer, today, by_rule)
    with budget.until_time_is_up(placed * _SEARCHED):
        search.run(placed)
    swaps = SwapSearch(scorer, today, search.weights)
    if with_swaps:
        with budget.until_time_is_up(_SEARCHED):
            swaps.run()
    return search.best.placement, swaps.found


def _with_fewer_moves(placement: Placement, scorer: PlacementScorer, idle: Flags) -> Placement:
    """Send contents back to their own stillage wherever no known order would notice."""
    placement = placement.copy()
    rates, limits = scorer.exchange_rates, scorer.weight_limits
    for home in np.tile(scorer.movable, 2):
        away, guest = placement[home], int(np.flatnonzero(placement == home)[0])
        same_stack = scorer.columns[away] == scorer.columns[home]
        unnoticed = (same_stack and rates[away] == rates[home]) or (idle[home] and idle[guest])
        if unnoticed and limits.allows(home, home) and limits.allows(guest, away):
            placement[guest], placement[home] = away, home
    return placement
