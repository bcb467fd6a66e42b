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

_SPREADS = (0.5, 0.2, 0.08)  # how far a new recipe is from the best one
_PAIRS = 240  # in one race
_REGROUPINGS = 160
_STACK_MOVES = 80
_WINNERS = 8
_LONGEST_REVERSAL = 6  # columns
LEAST_IMPROVEMENT = 1e-4  # as a share of the effort; less is not worth a move


class PlacementSearch:
    """Each method is one round, and may be cut short at any time: `best` is always sound."""

    def __init__(self, objective: PlacementScorer, start: ScoredPlacement) -> None:
        self._objective, self._random = objective, objective.random
        self._stacks = _stack_table(objective.zone)
        self.best = start
        self.recipe = AffinityWeights()

    def consider(self, candidates: Ints) -> bool:
        winner = candidates[self._objective.race(self.best, candidates)[0]]
        return self._keep_if_better(winner)

    def explore(self) -> bool:
        recipe = self.recipe.varied(self._random.choice(_SPREADS), self._random)
        found = AffinityModel(self._objective, recipe, self.best).annealed(self.best.placement)
        if improved := self.consider(found):
            self.recipe = recipe
        return improved

    def regroup(self) -> bool:
        return self.consider(
            regrouped_placements(self._objective, self.best.placement, _REGROUPINGS)
        )

    def refine(self) -> bool:
        start = self.best
        affinity = AffinityModel(self._objective, self.recipe.varied(0.3, self._random), start)
        pairs = self._random.permutation(affinity.promising_pairs(start.placement, 2 * _PAIRS))
        swaps = swapped_placements(start.placement, pairs[:_PAIRS])
        candidates = np.vstack([swaps, *(self._restacked() for _ in range(_STACK_MOVES))])
        for winner in candidates[self._objective.race(start, candidates, _WINNERS)]:
            # The same change of places, made to what the winners before it have left.
            self._keep_if_better(winner[start.placement.argsort()][self.best.placement])
        return self.best is not start

    def _keep_if_better(self, placement: Placement) -> bool:
        scored = self._objective.scored(placement, like=self.best)
        if better := scored.effort < self.best.effort * (1 - LEAST_IMPROVEMENT):
            self.best = scored
        return better

    def _restacked(self) -> Placement:
        """Two whole stacks change places, or a run of them is reversed or shifted by one."""
        stacks, random = self._stacks, self._random
        columns = np.arange(len(stacks))
        if len(columns) < 2:
            return self.best.placement
        length = random.integers(2, min(_LONGEST_REVERSAL, len(columns)) + 1)
        run = (random.integers(len(columns)) + np.arange(length)) % len(columns)
        pair = random.choice(columns, 2, replace=False)
        options = [(pair, pair[::-1]), (run, run[::-1]), (run, np.roll(run, 1))]
        sources, targets = options[random.integers(len(options))]
        free = np.isin(stacks[sources], self._objective.movable).all(axis=0)  # [level]
        places = np.arange(len(self.best.placement))
        places[stacks[sources][:, free]] = stacks[targets][:, free]
        return places[self.best.placement]


def _stack_table(zone: Zone) -> Ints:
    """[column, level from the top]: the stillage, or -1 where the column has too few."""
    rows = [[*stack, *[0] * (zone.levels - len(stack))] for stack in zone.stacks]
    return np.subtract(rows, 1, dtype=np.int64)
