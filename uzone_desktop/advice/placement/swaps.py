"""The best one swap, the best two, and so on: a floating search that revisits every count."""

import numpy as np

from uzone_desktop.advice.compact_orders import Placement
from uzone_desktop.advice.placement.affinity import AffinityModel, AffinityWeights
from uzone_desktop.advice.placement.scoring import (
    PlacementScorer,
    ScoredPlacement,
    swapped_placements,
)
from uzone_desktop.advice.placement.search import LEAST_IMPROVEMENT

Swaps = tuple[tuple[int, int], ...]  # pairs of stillages, to be swapped one after the other

MOST_SWAPS = 15
_FIRST_FIELD = 27  # candidates for a swap, at first few so that every count gets an answer soon
_FIELD = 120


def after_swaps(today: Placement, swaps: Swaps) -> Placement:
    contents = today.copy()  # [stillage]
    for one, other in swaps:
        contents[[one, other]] = contents[[other, one]]
    return contents.argsort()


class SwapSearch:
    """Improves the swaps round by round. A round may be cut short at any time."""

    def __init__(
        self, scorer: PlacementScorer, today: ScoredPlacement, weights: AffinityWeights
    ) -> None:
        self._scorer, self._random, self._weights = scorer, scorer.random, weights
        self._today = today.placement
        self._best: list[tuple[Swaps, ScoredPlacement]] = [((), today)]  # by count

    @property
    def found(self) -> list[tuple[Swaps, ScoredPlacement]]:
        """Return the best one swap, two and so on, as long as each saves more than the last."""
        found = []
        for (_, fewer), (swaps, scored) in zip(self._best, self._best[1:], strict=False):
            if scored.effort >= fewer.effort:
                break
            found.append((swaps, scored))
        return found

    def run(self) -> None:
        """Search until the steps are spent or nothing more is gained."""
        self._scorer.budget.repeat(self._lengthen, np.inf, patience=3)
        self._scorer.budget.repeat(self._revise, 1, patience=4 * MOST_SWAPS)

    def _lengthen(self) -> bool:
        return len(self._best) <= MOST_SWAPS and self._extend(*self._best[-1], _FIRST_FIELD)

    def _revise(self) -> bool:
        """Take swaps out of some count's best and fill up again. Gains spread to its neighbours."""
        count = int(self._random.integers(len(self._best)))
        swaps, scored = self._best[count]
        if count:
            gone = self._random.integers(count)
            swaps = swaps[:gone] + swaps[gone + 1 :]
            if not self._is_allowed(swaps):  # the later swaps now move other contents
                return False
            scored = self._scorer.scored(after_swaps(self._today, swaps), like=scored)
        improved = self._offer(swaps, scored)
        count = len(swaps)
        if self._extend(swaps, scored, _FIELD):
            improved, count = True, count + 1
        while improved and count < MOST_SWAPS and self._extend(*self._best[count], _FIRST_FIELD):
            count += 1
        return improved

    def _is_allowed(self, swaps: Swaps) -> bool:
        """Return whether every swap, made in turn, keeps to the weight limits."""
        contents, limits = self._today.copy(), self._scorer.weight_limits
        for pair in map(np.array, swaps):
            contents[pair] = contents[pair[::-1]]
            if not limits.allows(contents[pair], pair).all():
                return False
        return True

    def _extend(self, swaps: Swaps, start: ScoredPlacement, field: int) -> bool:
        scorer = self._scorer
        affinity = AffinityModel(scorer, self._weights.varied(0.25, self._random), start)
        pairs = affinity.promising_pairs(start.placement, field)
        if not len(pairs):
            return False
        candidates = swapped_placements(start.placement, pairs)
        winner = scorer.race(start, candidates)[0]
        one, other = sorted(start.placement[pairs[winner]].tolist())
        return self._offer((*swaps, (one, other)), scorer.scored(candidates[winner], like=start))

    def _offer(self, swaps: Swaps, scored: ScoredPlacement) -> bool:
        count = len(swaps)
        _, rival = self._best[min(count, len(self._best) - 1)]
        if scored.effort >= rival.effort * (1 - LEAST_IMPROVEMENT):
            return False
        self._best[count : count + 1] = [(swaps, scored)]
        return True
