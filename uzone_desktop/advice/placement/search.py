"""The search for the best placement of all: widely by affinity, then by groups, then by swaps."""

import numpy as np

from uzone_desktop.advice.compact_orders import Ints, Placement
from uzone_desktop.advice.placement.affinity import AffinityModel, AffinityWeights
from uzone_desktop.advice.placement.regrouping import regrouped_placements
from uzone_desktop.advice.placement.scoring import (
    PlacementScorer,
    ScoredPlacement,
    swapped_placements,
)
from uzone_desktop.model import Zone

_ATTEMPTS = 4  # each takes all three kinds of round in turn
_PATIENCE = 8  # rounds in a row that gain nothing
_EXPLORED, _REGROUPED = 0.6, 0.8  # when these rounds end at the latest, as shares of the search
_SPREADS = (0.5, 0.2, 0.08)  # how far new weights are from the best ones
_PAIRS = 240  # in one race
_REGROUPINGS = 160
_STACK_MOVES = 80
_WINNERS = 8
_LONGEST_REVERSAL = 6  # columns
LEAST_IMPROVEMENT = 1e-4  # as a share of the effort; less is not worth a move


class PlacementSearch:
    """Improves a placement round by round. Each round returns whether it found a better one.

    A round may be cut short at any time. `best` keeps to the weight limits if `start` does.
    """

    def __init__(self, scorer: PlacementScorer, today: ScoredPlacement, by_rule: Placement) -> None:
        self._scorer, self._random = scorer, scorer.random
        self._stacks = _stack_table(scorer.zone)
        self.best = scorer.scored(scorer.weight_limits.corrected(today.placement), like=today)
        self.weights = AffinityWeights()
        self._keep_if_better(by_rule)

    def run(self, share: float) -> None:
        """Search until this share of the budget's steps is spent, or nothing more is gained."""
        budget, attempts = self._scorer.budget, 0
        while attempts < _ATTEMPTS and budget.has_steps_until(_EXPLORED * share):
            attempts += 1
            budget.repeat(self.explore, _EXPLORED * share, _PATIENCE)
            budget.repeat(self.regroup, _REGROUPED * share, _PATIENCE)
            budget.repeat(self.refine, share, _PATIENCE)

    def consider(self, candidates: Ints) -> bool:
        return self._keep_if_better(self._winners(candidates, 1)[0])

    def explore(self) -> bool:
        weights = self.weights.varied(self._random.choice(_SPREADS), self._random)
        found = AffinityModel(self._scorer, weights, self.best).annealed(self.best.placement)
        if improved := self.consider(found):
            self.weights = weights
        return improved

    def regroup(self) -> bool:
        return self.consider(regrouped_placements(self._scorer, self.best.placement, _REGROUPINGS))

    def refine(self) -> bool:
        start = self.best
        affinity = AffinityModel(self._scorer, self.weights.varied(0.3, self._random), start)
        pairs = self._random.permutation(affinity.promising_pairs(start.placement, 2 * _PAIRS))
        swaps = swapped_placements(start.placement, pairs[:_PAIRS])
        candidates = np.vstack([swaps, *(self._restacked() for _ in range(_STACK_MOVES))])
        for winner in self._winners(candidates, _WINNERS):
            # The same change of places, made to what the winners before it have left.
            self._keep_if_better(winner[start.placement.argsort()][self.best.placement])
        return self.best is not start

    def _winners(self, candidates: Ints, count: int) -> Ints:
        allowed = np.array([self._scorer.weight_limits.corrected(each) for each in candidates])
        return allowed[self._scorer.race(self.best, allowed, count)]

    def _keep_if_better(self, placement: Placement) -> bool:
        allowed = self._scorer.weight_limits.corrected(placement)
        scored = self._scorer.scored(allowed, like=self.best)
        if better := scored.effort < self.best.effort * (1 - LEAST_IMPROVEMENT):
            self.best = scored
        return better

    def _restacked(self) -> Placement:
        """Swap two whole stacks, or reverse a run of them, or shift such a run by one."""
        stacks, random = self._stacks, self._random
        columns = np.arange(len(stacks))
        if len(columns) < 2:
            return self.best.placement
        length = random.integers(2, min(_LONGEST_REVERSAL, len(columns)) + 1)
        run = (random.integers(len(columns)) + np.arange(length)) % len(columns)
        pair = random.choice(columns, 2, replace=False)
        options = [(pair, pair[::-1]), (run, run[::-1]), (run, np.roll(run, 1))]
        sources, targets = options[random.integers(len(options))]
        free = np.isin(stacks[sources], self._scorer.movable).all(axis=0)  # [level]
        places = np.arange(len(self.best.placement))
        places[stacks[sources][:, free]] = stacks[targets][:, free]
        return places[self.best.placement]


def _stack_table(zone: Zone) -> Ints:
    """Return the stillages as [column, level from the top], with -1 where a column is lower."""
    rows = [[*stack, *[0] * (zone.levels - len(stack))] for stack in zone.stacks]
    return np.subtract(rows, 1, dtype=np.int64)
