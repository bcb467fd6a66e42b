"""Runs the search within a time limit, and tests what it found on orders that it never saw."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace

import numpy as np

from uzone_desktop.advice.baskets import Basket, Placement, kilograms, visits
from uzone_desktop.advice.effort import Effort, Saving, exchange_rates
from uzone_desktop.advice.history import FEW_ORDERS, SEED, History, blended_demand
from uzone_desktop.advice.policies import BY_DEMAND, Policy, placement_by
from uzone_desktop.advice.slotting.demand import Demand
from uzone_desktop.advice.slotting.objective import Objective
from uzone_desktop.advice.slotting.search import Search
from uzone_desktop.advice.slotting.swaps import MOST_SWAPS, Swaps, SwapSearch, after_swaps
from uzone_desktop.advice.walking import Walking
from uzone_desktop.advice.watch import OutOfTime, Watch
from uzone_desktop.routing import SolveOptions, solve
from uzone_desktop.routing.ring import Floats

TIME_LIMIT = 20.0  # seconds
MOST_ORDERS = 3000  # of a history
_HELD_OUT = 0.2
_TEST_LIMITS = (10, 200)  # orders
_POOL_PICKS_A_SECOND = 2000  # of the time limit: a short search cannot afford a large pool
_POOL_LIMITS = (100, 4000)  # orders
_POOL_TO_MADE_UP_TEST = 4
_ATTEMPTS = 4  # from scratch, as far as time allows
_PATIENCE = 15  # rounds without a gain that end a phase early
_SHORTEST_SOLVE = 0.005  # seconds
_LONGEST_SOLVE = 0.05
# When each phase ends, as a share of the time limit.
_LEARNED = 0.1
_ROUTED = 0.96
_PHASES = {False: (0.55, 0.87, 0.87), True: (0.4, 0.65, 0.87)}  # explored, refined, swapped


@dataclass(frozen=True, eq=False)
class Proposal:
    placement: Placement
    effort: Effort  # on the test orders
    saving: Saving
    margin: float  # the standard error of the saving's share
    swaps: Swaps = ()  # empty where everything may move

    @property
    def worthwhile(self) -> bool:
        return self.saving.noticeable and self.saving.share > self.margin


@dataclass(frozen=True, eq=False)
class SlottingStudy:
    history: History
    tested: int
    held_out: bool  # otherwise the test orders are made up, as there are too few real ones
    today: Effort
    best: Proposal
    by_swaps: Sequence[Proposal]  # one swap, two and so on
    policy: Policy  # the best of the paper's
    policy_saving: Saving

    @property
    def proposals(self) -> list[Proposal]:
        return [self.best, *self.by_swaps]


def study_slotting(
    history: History, watch: Watch, time_limit: float = TIME_LIMIT, *, with_swaps: bool = True
) -> SlottingStudy:
    clock, random = _Clock(watch, time_limit), np.random.default_rng(SEED)
    known, test = _split(history.baskets)
    held_out = bool(test)
    demand = Demand(history, known, random)
    with clock.until(_LEARNED):
        demand.find_families(watch)
    size = _POOL_PICKS_A_SECOND * time_limit / np.mean([len(each.weights) for each in known])
    size = int(np.clip(size, *_POOL_LIMITS))
    pool = [*known[:size], *demand.made_up(max(0, size - len(known)))]
    test = test or demand.made_up(size // _POOL_TO_MADE_UP_TEST)
    policies = _policies(history, known)
    objective = Objective(history, pool, watch, random)
    placement, swaps = _search(objective, history, list(policies.values()), clock, with_swaps)
    judge = _Judge(history, test, watch)
    by_swaps = [judge.estimated(after_swaps(history.today, each), each) for each in swaps]
    savings = {policy: judge.estimated(each).saving for policy, each in policies.items()}
    policy = max(savings, key=savings.__getitem__)
    today, best = judge.routed(_with_fewer_moves(placement, objective), clock)
    return SlottingStudy(
        history, len(test), held_out, today, best, by_swaps, policy, savings[policy]
    )


class _Clock:
    def __init__(self, watch: Watch, time_limit: float) -> None:
        self._watch, self._started, self._limit = watch, time.monotonic(), time_limit

    def seconds_until(self, share: float) -> float:
        elapsed = time.monotonic() - self._started
        self._watch.report(elapsed / self._limit)
        return share * self._limit - elapsed

    @contextmanager
    def until(self, share: float) -> Iterator[None]:
        """What is inside is cut short when that share of the time has gone."""
        self._watch.deadline = self._started + share * self._limit
        try:
            with suppress(OutOfTime):
                yield
        finally:
            self._watch.deadline = math.inf

    def repeat(self, improve: Callable[[], bool], share: float, patience: int = _PATIENCE) -> None:
        with self.until(share):
            idle = 0
            while idle < patience and self.seconds_until(share) > 0:
                idle = 0 if improve() else idle + 1


def _split(baskets: Sequence[Basket]) -> tuple[Sequence[Basket], Sequence[Basket]]:
    """Those to learn from, and those to test on."""
    if len(baskets) < FEW_ORDERS:
        return baskets, []
    count = int(np.clip(_HELD_OUT * len(baskets), *_TEST_LIMITS))
    return baskets[count:], baskets[:count]


def _policies(history: History, known: Sequence[Basket]) -> dict[Policy, Placement]:
    """Ranked without the test orders, like everything else that is tested on them."""
    counts = visits(known, len(history.today)).sum(axis=0)
    stocked = history.stocked * 1e-9  # what was picked only in the test orders is still there
    blind = replace(history, demand=blended_demand(history.project, counts) + stocked)
    return {policy: placement_by(policy, blind) for policy in BY_DEMAND}


def _search(
    objective: Objective,
    history: History,
    starts: list[Placement],
    clock: _Clock,
    with_swaps: bool,
) -> tuple[Placement, list[Swaps]]:
    if len(objective.movable) < 2:
        return history.today, []
    explored, refined, swapped = _PHASES[with_swaps]
    today = objective.scored(history.today)
    attempts: list[Search] = []
    while len(attempts) < _ATTEMPTS and (not attempts or clock.seconds_until(explored) > 0):
        attempts.append(search := Search(objective, today))
        search.consider(np.array(starts))
        clock.repeat(search.explore, explored)
        clock.repeat(search.refine, refined)
    search = min(attempts, key=lambda attempt: attempt.best.effort)
    if not with_swaps:
        return search.best.placement, []
    swaps = SwapSearch(objective, today, search.recipe)
    clock.repeat(swaps.lengthen, swapped, patience=3)
    clock.repeat(swaps.revise, swapped, patience=4 * MOST_SWAPS)
    return search.best.placement, swaps.found


def _with_fewer_moves(placement: Placement, objective: Objective) -> Placement:
    """Contents go back to their own stillage wherever that makes no difference."""
    placement = placement.copy()
    idle, rates = objective.visits.sum(axis=0) == 0, objective.exchange_rates
    for home in np.tile(objective.movable, 2):
        away, guest = placement[home], int(np.flatnonzero(placement == home)[0])
        same_stack = away // objective.zone.levels == home // objective.zone.levels
        if (same_stack and rates[away] == rates[home]) or (idle[home] and idle[guest]):
            placement[guest], placement[home] = away, home
    return placement


class _Judge:
    """Compares placements with today's on the test orders, order by order."""

    def __init__(self, history: History, test: Sequence[Basket], watch: Watch) -> None:
        self._zone, self._settings = history.project.zone, history.project.settings
        self._test, self._watch, self._today = test, watch, history.today
        self._walking = Walking(test, self._zone, self._settings, watch)
        self._kilograms = kilograms(test, len(self._today))
        self._walks_today = self._walking.totals(self._today)

    def estimated(self, placement: Placement, swaps: Swaps = ()) -> Proposal:
        """By the dynamic programme."""
        walks = self._walking.totals(placement)
        return replace(self._compared(placement, self._walks_today, walks)[1], swaps=swaps)

    def routed(self, placement: Placement, clock: _Clock) -> tuple[Effort, Proposal]:
        """By the solver that plans the orders. An order that time leaves no room for keeps the
        dynamic programme's routes on both sides."""
        before, after = self._walks_today.copy(), self._walking.totals(placement)
        for index, basket in enumerate(self._test):
            left = clock.seconds_until(_ROUTED)
            if left < 2 * _SHORTEST_SOLVE or (placement == self._today).all():
                break
            seconds = np.clip(left / 2 / (len(before) - index), _SHORTEST_SOLVE, _LONGEST_SOLVE)
            for walks, each in ((before, self._today), (after, placement)):
                problem = basket.problem(each, self._zone, self._settings)
                plan = solve(problem, SolveOptions(time_limit=float(seconds)), self._watch.stop)
                walks[index] = min(walks[index], plan.total)
            self._watch.check()
        return self._compared(placement, before, after)

    def _compared(
        self, placement: Placement, walks_before: Floats, walks_after: Floats
    ) -> tuple[Effort, Proposal]:
        before = self._minutes(self._today, walks_before)
        after = self._minutes(placement, walks_after)
        today, effort = (Effort(*each.mean(axis=1).tolist()) for each in (before, after))
        error = (before - after).sum(axis=0).std(ddof=1) / math.sqrt(len(self._test))
        saving = Saving.between(today.total, effort.total)
        return today, Proposal(placement, effort, saving, float(error) / (today.total or 1))

    def _minutes(self, placement: Placement, walks: Floats) -> Floats:
        """[walking or exchange, order]"""
        rates = exchange_rates(self._zone, self._settings)[placement]
        return np.array([walks * self._settings.minutes(1), self._kilograms @ rates])
