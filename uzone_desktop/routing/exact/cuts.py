"""Rules about a set of picks, which are added to the linear programme as rows."""

import math
from collections.abc import Callable, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.exact.routes import Routes
from uzone_desktop.routing.ring import Flags, Floats, Ints, Ring

_ROUNDING = 1e-9  # cartloads


class CutKind(IntEnum):
    """What a cut counts for each route. Only entries can be charged to the route's arcs."""

    ENTRIES = auto()  # steps from outside the set into it
    VISITS = auto()  # 1 if it stops in the set at all
    PAIRS = auto()  # 1 if it stops in the set twice or more


class Cut(NamedTuple):
    counts: CutKind
    picks: tuple[int, ...]
    low: float = -math.inf
    high: float = math.inf


def membership(cuts: Sequence[Cut], depot: int) -> Flags:
    """Return as [cut, node] whether the node is in the cut's set."""
    members = np.zeros((len(cuts), depot + 1), dtype=bool)
    for row, cut in zip(members, cuts, strict=True):
        row.put(cut.picks, True)
    return members


def coefficients(cuts: Sequence[Cut], members: Flags, routes: Routes) -> Ints:
    """Return as [cut, route] what each cut counts for each route."""
    inside = members[:, routes.T]
    stops = inside.sum(axis=1)
    entries = (inside[:, 1:] > inside[:, :-1]).sum(axis=1)
    counts = np.array([cut.counts for cut in cuts], dtype=int)[:, None]
    by_stops = np.where(counts == CutKind.PAIRS, stops > 1, stops > 0)
    counted: Ints = np.where(counts == CutKind.ENTRIES, entries, by_stops)
    return counted


class Duals(NamedTuple):
    """A dual solution: no plan costs less than `base` plus the reduced costs of its routes."""

    base: float
    arcs: Floats  # [from, to]: reduced by the duals of the picks and of the cuts on entries
    of_picks: Floats
    of_cuts: list[tuple[Cut, float]]  # those that are not zero

    def bound_of_rest(self, ring: Ring) -> Callable[[Flags], Floats]:
        """Return a function that gives `base` for each set of picks alone, from [set, pick].

        A cut counts at least the cartloads left in its set, and at most the picks or pairs.
        """
        duals = np.array([dual for _, dual in self.of_cuts])
        members = membership([cut for cut, _ in self.of_cuts], ring.size)[:, :-1].T
        cartloads = members[:, duals > 0] * (ring.weights / ring.capacity)[:, None]
        uppers = [cut for cut, dual in self.of_cuts if dual < 0]
        shares = members[:, duals < 0] * [
            0.5 if cut.counts is CutKind.PAIRS else 1 for cut in uppers
        ]
        most = np.array([cut.high for cut in uppers])

        def bound(left: Flags) -> Floats:
            picks = left.astype(float)
            bounds: Floats = picks @ self.of_picks
            bounds += np.ceil(picks @ cartloads - _ROUNDING) @ duals[duals > 0]
            bounds += np.minimum(np.floor(picks @ shares), most) @ duals[duals < 0]
            return bounds

        return bound
