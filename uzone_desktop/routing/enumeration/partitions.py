"""Builds plans trip by trip, always with a trip for the first pick that is left.

Partial plans that leave the same picks become one node, so that equally good ways do not multiply.
Going round the ring in order makes the most of that, as trips mostly keep to a neighbourhood.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from uzone_desktop.routing.bit_sets import BitSets, bit_sets, members_of
from uzone_desktop.routing.enumeration.graph import ArcLayer, PlanGraph
from uzone_desktop.routing.ring import Flags, Floats, Ints

_BRANCHES_A_NODE = 30
_MOST_ARCS = 30_000  # of a graph in which the depot is searched for
_HASH = np.uint64(0x9E3779B97F4A7C15)
_ROUNDING = 1e-9  # metres


class PricedTrips(NamedTuple):
    """Trips with a dual solution for each of some depot positions."""

    members: Flags  # [trip, pick]
    lengths: Floats  # [position, trip]
    reduced_costs: Floats  # [position, trip], never negative
    # Given [node, pick] and each node's position: what those picks cost at least, over and above
    # the reduced costs of their trips.
    bound_of_rest: Callable[[Flags, Ints], Floats]


class _Nodes(NamedTuple):
    positions: Ints
    left: BitSets
    walked: Floats  # at the least


class _Arcs(NamedTuple):
    tails: Ints
    heads: Ints
    choices: Ints  # from the menu
    walked: Floats  # at the least, at the arc's end


def plans_below(
    trips: PricedTrips, limits: Floats, most_nodes: int, check: Callable[[], None], beam: int = 0
) -> tuple[PlanGraph, bool]:
    """Return the plans that walk less than some position's limit, and whether none is missing.

    Args:
        trips: What the plans are made of.
        limits: The metres to stay below, as [position].
        most_nodes: The most nodes in one layer. With more, the result is incomplete.
        check: Is called often, and may raise.
        beam: Once there were too many nodes, this many of the most promising are still followed.
    """
    size, positions = trips.members.shape[1], np.arange(len(limits))
    everything = np.ones((len(limits), size), dtype=bool)
    menu = _AffordableTrips(trips, limits - trips.bound_of_rest(everything, positions))
    nodes = _Nodes(positions, bit_sets(everything), np.zeros(len(limits)))
    layers, complete = [], True
    while nodes.left.any():
        check()
        left = members_of(nodes.left, size)
        slack = limits[nodes.positions] - nodes.walked - trips.bound_of_rest(left, nodes.positions)
        starts, counts = menu.affordable(nodes.positions, left, slack)
        if np.count_nonzero(counts) > most_nodes or counts.sum() > most_nodes * _BRANCHES_A_NODE:
            complete = False
        if not complete:
            counts[(-slack).argsort(kind="stable")[beam:]] = 0
        arcs, nodes = _merged(menu, nodes, *menu.disjoint(nodes.left, starts, counts))
        layers.append(arcs)
    allowed = limits[nodes.positions]
    kept = _pruned(layers, allowed, menu)
    if sum(len(layer.trips) for layer in kept) > _MOST_ARCS:  # then at least the best
        kept = _pruned(layers, allowed - (allowed - nodes.walked).max() + _ROUNDING, menu)
        complete = False
    return PlanGraph(kept, menu.members), complete


class _AffordableTrips:
    """The trips that a position can afford, sorted by position, first pick and reduced cost.

    Each position also has the empty trip, for plans that are complete.
    """

    def __init__(self, trips: PricedTrips, slack: Floats) -> None:
        positions, chosen = np.nonzero(trips.reduced_costs < slack[:, None])
        used, numbers = np.unique(chosen, return_inverse=True)
        self.members = np.vstack([np.zeros(trips.members.shape[1], bool), trips.members[used]])
        empty = np.zeros(len(slack), dtype=np.int64)
        numbers = np.append(numbers + 1, empty)
        self._scale = max(float(slack.max()), 0.0) + 1
        keys = self._keys(np.append(positions, np.arange(len(slack))), self.members[numbers])
        keys += np.append(trips.reduced_costs[positions, chosen], empty)
        order = keys.argsort(kind="stable")
        self._sorted_keys, self.trips = keys[order], numbers[order]
        lengths = np.append(trips.lengths[positions, chosen], np.zeros(len(slack)))
        self.lengths: Floats = lengths[order]
        self.sets = bit_sets(self.members)[:, self.trips]

    def affordable(self, positions: Ints, left: Flags, slack: Floats) -> tuple[Ints, Ints]:
        """Return for each node where its first pick's trips begin, and how many it can afford."""
        keys = self._keys(positions, left)
        starts = self._sorted_keys.searchsorted(keys)
        ends = self._sorted_keys.searchsorted(keys + slack.clip(0, self._scale - 0.5))
        return starts, ends - starts

    def disjoint(self, left: BitSets, starts: Ints, counts: Ints) -> tuple[Ints, Ints]:
        """Return the nodes and their choices for which the trip makes only picks that are left."""
        nodes = np.arange(len(counts)).repeat(counts)
        choices = np.arange(len(nodes)) + (starts + counts - counts.cumsum()).repeat(counts)
        for sets, made in zip(self.sets, ~left, strict=True):
            kept = (sets.take(choices) & made.take(nodes) == 0).nonzero()[0]
            nodes, choices = nodes.take(kept), choices.take(kept)
        return nodes, choices

    def _keys(self, positions: Ints, picks: Flags) -> Floats:
        size, firsts = picks.shape[1], picks.argmax(axis=1)
        firsts[~picks[np.arange(len(picks)), firsts]] = size
        keys: Floats = (positions * (size + 1) + firsts) * self._scale
        return keys


def _merged(
    menu: _AffordableTrips, nodes: _Nodes, tails: Ints, choices: Ints
) -> tuple[_Arcs, _Nodes]:
    """Return the next layer's arcs and nodes. Arcs with equal ends share one node.

    The hash only sorts equal ends together. The ends themselves are compared.
    """
    positions = nodes.positions[tails]
    left = nodes.left.take(tails, axis=1) ^ menu.sets.take(choices, axis=1)
    hashes = positions.astype(np.uint64)
    for word in left:
        hashes = hashes * _HASH + word
    order = hashes.argsort()
    tails, choices, positions = tails[order], choices[order], positions[order]
    left, is_new = left.take(order, axis=1), np.ones(len(order), dtype=bool)
    is_new[1:] = (positions[1:] != positions[:-1]) | (left[:, 1:] != left[:, :-1]).any(axis=0)
    firsts, walked = is_new.nonzero()[0], nodes.walked[tails] + menu.lengths[choices]
    ends = _Nodes(positions[firsts], left.take(firsts, 1), np.minimum.reduceat(walked, firsts))
    return _Arcs(tails, is_new.cumsum() - 1, choices, walked), ends


def _pruned(layers: list[_Arcs], allowed: Floats, menu: _AffordableTrips) -> list[ArcLayer]:
    """Return only the arcs of plans below their limit. `allowed` is each last node's limit."""
    kept: list[ArcLayer] = []
    for index in reversed(range(len(layers))):
        arcs = layers[index]
        useful = (arcs.walked < allowed[arcs.heads]).nonzero()[0]
        if not len(useful):
            return []
        tails, heads, choices = (each[useful] for each in arcs[:3])
        kept.append(ArcLayer(tails, heads, menu.trips[choices]))
        before = np.full((layers[index - 1].heads if index else tails).max() + 1, -np.inf)
        np.maximum.at(before, tails, allowed[heads] - menu.lengths[choices] + _ROUNDING)
        allowed = before
    return kept[::-1]
