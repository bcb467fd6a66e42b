"""Many copies of a plan, each ruined and recreated in its own way by the same numpy calls.

A numpy call costs about as much for fifty plans as for one, so this tries many times more moves
than a Python loop could. Trips are circular linked lists through their own copy of the depot.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from uzone_desktop.routing.ring import Flags, Floats, Groups, Ints


@dataclass
class Population:
    """Arrays are [plan, node]: first the picks, then a depot node for each trip.

    Links are indices into the flattened arrays, which numpy follows fastest.
    """

    after: Ints
    before: Ints
    depot: Ints  # the depot node of this node's trip
    room: Ints  # at depot nodes: the weight that the trip can still take
    edge: Floats  # the walk to the next node; minus infinity for a pick that is taken out

    @classmethod
    def of(
        cls, walks: Groups, distances: Floats, weights: Ints, capacity: int, size: int
    ) -> "Population":
        """`size` copies of one plan. Empty walks are spare trips."""
        after, before, depot, room = np.zeros((4, len(distances)), dtype=np.int64)
        for node, walk in enumerate(walks, start=len(weights)):
            for tail, head in pairwise([node, *walk, node]):
                after[tail], before[head], depot[head] = head, tail, node
            room[node] = capacity - weights[list(walk)].sum()
        edge = distances[np.arange(len(after)), after]
        offsets = np.arange(size)[:, None] * len(after)
        links = (after + offsets, before + offsets, depot + offsets)
        return cls(*links, np.tile(room, (size, 1)), np.tile(edge, (size, 1)))

    def copy(self) -> "Population":
        return Population(*(array.copy() for array in vars(self).values()))

    def lengths(self) -> Floats:
        lengths: Floats = self.edge.sum(axis=1)
        return lengths

    def overloads(self) -> Ints:
        overloads: Ints = -np.minimum(self.room, 0).sum(axis=1)
        return overloads

    def costs(self, fine: float) -> Floats:
        return self.lengths() + fine * self.overloads()

    def groups(self, plan: int, picks: Ints) -> Groups:
        """One plan's trips, with `picks` as the names of the nodes."""
        depots = self.depot[plan, : len(picks)]
        return [picks[depots == depot].tolist() for depot in sorted(set(depots.tolist()))]

    def adopt(self, other: "Population", plans: Flags) -> None:
        for own, theirs in zip(vars(self).values(), vars(other).values(), strict=True):
            own[plans] = theirs[plans]

    def clone(self, source: int, target: int) -> None:
        shift = (target - source) * self.after.shape[1]
        for links in (self.after, self.before, self.depot):
            links[target] = links[source] + shift
        for values in (self.room, self.edge):
            values[target] = values[source]

    def take_out(self, picks: Ints, distances: Floats, weights: Ints) -> None:
        """Remove picks, given as [turn, plan]."""
        after, before, depot, room, edge = (array.ravel() for array in vars(self).values())
        count = len(distances)
        nodes = picks + np.arange(0, after.size, count)
        tails = np.empty_like(nodes)
        for turn, node in enumerate(nodes):
            tail, head = before[node], after[node]
            after[tail], before[head], tails[turn] = head, tail, tail
        np.add.at(room, depot[nodes], weights[picks])
        edge[tails] = distances[tails % count, after[tails] % count]
        edge[nodes] = -np.inf

    def put_back(self, picks: Ints, distances: Floats, weights: Ints, fine: float) -> None:
        """Insert picks, given as [turn, plan], where detour and fine for overload are least."""
        after, before, depot, room, edge = (array.ravel() for array in vars(self).values())
        offsets = np.arange(0, after.size, len(distances))
        for pick, node, weight in zip(picks, picks + offsets, weights[picks], strict=True):
            to_pick = distances.take(pick, axis=0)
            overload = weight[:, None] - np.maximum(self.room, 0)
            costs = (np.maximum(overload, 0) * fine).take(self.depot)
            costs += to_pick.take(self.after)
            costs += to_pick
            costs -= self.edge
            tail = costs.argmin(axis=1) + offsets
            head, trip = after[tail], depot[tail]
            after[tail], after[node], before[head], before[node] = node, head, node, tail
            edge[tail], edge[node] = to_pick.take(tail), to_pick.take(head)
            depot[node] = trip
            room[trip] -= weight
