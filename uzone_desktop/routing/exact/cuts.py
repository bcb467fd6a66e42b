"""Rules about a set of picks, which are added to the linear programme as rows."""

import math
from collections.abc import Sequence
from enum import IntEnum, auto
from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.exact.routes import Routes
from uzone_desktop.routing.ring import Flags, Floats, Ints


class Count(IntEnum):
    """What a cut counts for each route. Only entries can be charged to the route's arcs."""

    ENTRIES = auto()  # steps from outside the set into it
    VISITS = auto()  # 1 if it stops in the set at all
    PAIRS = auto()  # 1 if it stops in the set twice or more


class Cut(NamedTuple):
    counts: Count
    picks: tuple[int, ...]
    low: float = -math.inf
    high: float = math.inf


def membership(cuts: Sequence[Cut], depot: int) -> Flags:
    """[cut, node]"""
    members = np.zeros((len(cuts), depot + 1), dtype=bool)
    for row, cut in zip(members, cuts, strict=True):
        row.put(cut.picks, True)
    return members


def coefficients(cuts: Sequence[Cut], members: Flags, routes: Routes) -> Ints:
    """[cut, route]"""
    inside = members[:, routes.T]
    stops = inside.sum(axis=1)
    entries = (inside[:, 1:] > inside[:, :-1]).sum(axis=1)
    counts = np.array([cut.counts for cut in cuts], dtype=int)[:, None]
    by_stops = np.where(counts == Count.PAIRS, stops > 1, stops > 0)
    counted: Ints = np.where(counts == Count.ENTRIES, entries, by_stops)
    return counted


class Prices(NamedTuple):
    """A dual solution: no plan costs less than `base` plus the reduced costs of its routes."""

    base: float
    arcs: Floats  # [from, to]: reduced by the duals of the picks and of the cuts on entries
    others: list[tuple[Cut, float]]  # the remaining cuts with their duals
