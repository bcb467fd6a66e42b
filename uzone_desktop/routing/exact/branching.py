"""Splits a node on how often trips enter a set of picks: at most k times, or more often.

Both sides are cuts on entries, so pricing stays as it is. Stretches of the ring decide the shape of
a plan. Pairs of picks decide the rest: when all are integral, so is the solution.
"""

import math
from collections.abc import Callable

import numpy as np

from uzone_desktop.routing.exact.cuts import Cut, CutKind
from uzone_desktop.routing.exact.fractional import fractionality
from uzone_desktop.routing.exact.relaxation import Relaxation
from uzone_desktop.routing.exact.separation import entries, stretches
from uzone_desktop.routing.ring import Flags, Floats, Ring

_STRETCHES_TRIED = 4
_PAIRS_TRIED = 2


def branches(ring: Ring, relaxation: Relaxation, check: Callable[[], None]) -> list[Cut]:
    """Return the two branches that raise the cost most among a few tried; none if integral."""
    flows = relaxation.solution.flows()
    reach = ring.depot_costs(relaxation.corner).reach[:, 0]
    sets = np.array([*_stretches(flows, reach), *_pairs(flows, ring.distances)])
    if not len(sets):
        return []
    sides = []
    for members, count in zip(sets, entries(sets, flows), strict=True):
        picks = tuple(np.flatnonzero(members).tolist())
        sides.append(Cut(CutKind.ENTRIES, picks, high=math.floor(count)))
        sides.append(Cut(CutKind.ENTRIES, picks, low=math.ceil(count)))
    gains = np.array(relaxation.master.gains(sides, check))
    best = gains.clip(relaxation.gap / 1000, relaxation.gap).reshape(-1, 2).prod(axis=1).argmax()
    return sides[2 * best : 2 * best + 2]


def _stretches(flows: Floats, reach: Floats) -> list[Flags]:
    """Return stretches with fractional entries that are costly to enter and unlike each other."""
    orders, counts = stretches(flows)
    scores = fractionality(counts) * np.minimum.accumulate(reach[orders], axis=1)
    scores[0, -1] = 1e9 * scores[0, -1]  # the number of trips comes first
    firsts, steps = np.indices(orders.shape)
    lasts = firsts + steps
    chosen: list[Flags] = []
    while len(chosen) < _STRETCHES_TRIED and scores.any():
        first, step = np.unravel_index(scores.argmax(), scores.shape)
        chosen.append(orders[first].argsort() <= step)
        scores[abs(firsts - first) + abs(lasts - first - step) <= 1 + step // 2] = 0
    return chosen


def _pairs(flows: Floats, distances: Floats) -> list[Flags]:
    scores = np.triu(fractionality(flows)) * (distances + 1)
    best = (-scores).argsort(axis=None, kind="stable")[
        : min(_PAIRS_TRIED, np.count_nonzero(scores))
    ]
    picks = np.arange(len(flows))
    return [np.isin(picks, divmod(cell, len(flows))) for cell in best]
