"""Moves whole groups of neighbours round the ring.

Which family gets the end wall and which the entrance matters by a few per cent, and no chain of
single swaps leads from one such arrangement to another.
"""

import numpy as np

from uzone_desktop.advice.compact_orders import Floats, Ints, Placement
from uzone_desktop.advice.placement.scoring import PlacementScorer

_NEIGHBOURS = 3  # stillages on each side of a cut that say how much it separates
_PICKINESS = 2.5  # how strongly weak seams are preferred


def regrouped_placements(scorer: PlacementScorer, placement: Placement, count: int) -> Ints:
    """Return placements made by cutting the ring between groups and joining it in another order."""
    random, places = scorer.random, scorer.movable
    ring = placement.argsort()[places]  # the movable contents, clockwise
    # Where the level matters, stacks stay whole so that everything keeps its own.
    whole_stacks = bool(np.ptp(scorer.exchange_rates)) or scorer.weight_limits.is_binding
    seams = np.flatnonzero(np.diff(scorer.columns[places] if whole_stacks else places, prepend=-1))
    ties = _ties(scorer, ring)[seams]
    weakness = -_PICKINESS * ties / (ties.std() or 1)
    candidates = np.tile(placement, (count, 1))
    for candidate in candidates:
        cuts = np.argsort(weakness + random.gumbel(size=len(seams)))[-random.integers(2, 6) :]
        first, *rest = np.sort(seams[cuts])
        groups = np.split(np.roll(ring, -first), np.array(rest, dtype=int) - first)
        turned = [
            group[::-1] if not whole_stacks and random.random() < 0.4 else group
            for group in (groups[at] for at in random.permutation(len(groups)))
        ]
        start = first if random.random() < 0.5 else random.choice(seams)
        candidate[np.roll(np.concatenate(turned), start)] = places
    return candidates


def _ties(scorer: PlacementScorer, ring: Ints) -> Floats:
    """Return how often the contents just before each position are picked with those after it."""
    visited = scorer.visits[:, ring] - scorer.visits[:, ring].mean(axis=0)
    visited /= np.maximum(visited.std(axis=0), 1e-6)
    after = np.sum([np.roll(visited, -by, axis=1) for by in range(_NEIGHBOURS)], axis=0)
    ties: Floats = (after * np.roll(after, _NEIGHBOURS, axis=1)).mean(axis=0)
    return ties
