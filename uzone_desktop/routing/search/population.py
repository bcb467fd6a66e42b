"""Many small plans, each ruined and recreated in its own way by the same numpy calls.

A numpy call costs about as much for fifty plans as for one, so this tries many times more moves
than a Python loop could. Trips are circular linked lists through their own copy of the depot.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from uzone_desktop.routing.ring import Flags, Floats, Ints
from uzone_desktop.routing.search.districts import Districts


@dataclass
class Population:
    """Arrays are [plan, node], with the nodes of the plan's district.

    Links are indices into the flattened arrays, which numpy follows fastest.
    """

    after: Ints
    before: Ints
    depot: Ints  # the depot node of this node's trip
    room: Ints  # at depot nodes: the weight that the trip can still take
    edge: Floats  # the walk to the next node; minus infinity for a pick that is taken out

    @classmethod
    def of(cls, districts: Districts) -> "Population":
        """Each district's present trips, once for each of its plans."""
        nodes = districts.nodes
        after, before, depot, room = np.zeros((4, len(districts.picks), nodes), dtype=np.int64)
        for row, walks in enumerate(districts.walks):
            for node, walk in enumerate(walks, start=nodes - len(walks)):
                for tail, head in pairwise([node, *walk, node]):
                    after[row, tail], before[row, head], depot[row, head] = head, tail, node
                room[row, node] = districts.capacity - districts.weights[row, list(walk)].sum()
        edge = np.take_along_axis(districts.distances, after[:, :, None], axis=2)[:, :, 0]
        rows = districts.of_plan
        offsets = np.arange(len(rows))[:, None] * nodes
        links = (after[rows] + offsets, before[rows] + offsets, depot[rows] + offsets)
        return cls(*links, room[rows], edge[rows])

    def copy(self) -> "Population":
        return Population(*(array.copy() for array in vars(self).values()))

    def lengths(self) -> Floats:
        lengths: Floats = self.edge.sum(axis=1)
        return lengths

    def overloads(self) -> Ints:
        overloads: Ints = -np.minimum(self.room, 0).sum(axis=1)
        return overloads

    def adopt(self, other: "Population", plans: Flags) -> None:
        for own, theirs in zip(vars(self).values(), vars(other).values(), strict=True):
            np.copyto(own, theirs, where=plans[:, None])

    def clone(self, sources: Ints, targets: Ints) -> None:
        shift = (targets - sources)[:, None] * self.after.shape[1]
        for links in (self.after, self.before, self.depot):
            links[targets] = links[sources] + shift
        for values in (self.room, self.edge):
            values[targets] = values[sources]

    def take_out(self, picks: Ints, districts: Districts) -> None:
        """Remove picks, given as [turn, plan]."""
        after, before, depot, room, edge = (array.ravel() for array in vars(self).values())
        count, rows = districts.nodes, districts.of_plan
        nodes = picks + np.arange(0, after.size, count)
        tails = np.empty_like(nodes)
        for turn, node in enumerate(nodes):
            tail, head = before[node], after[node]
            after[tail], before[head], tails[turn] = head, tail, tail
        np.add.at(room, depot[nodes], districts.weights[rows, picks])
        edge[tails] = districts.distances[rows, tails % count, after[tails] % count]
        edge[nodes] = -np.inf

    def put_back(self, picks: Ints, districts: Districts, fines: Floats) -> None:
        """Insert picks, given as [turn, plan], where detour and fine for overload are least."""
        after, before, depot, room, edge = (array.ravel() for array in vars(self).values())
        offsets, rows = np.arange(0, after.size, districts.nodes), districts.of_plan
        distances, weights = districts.distances[rows, picks], districts.weights[rows, picks]
        for node, weight, to_pick in zip(picks + offsets, weights, distances, strict=True):
            overload = weight[:, None] - np.maximum(self.room, 0)
            costs = (np.maximum(overload, 0) * fines[:, None]).take(self.depot)
            costs += to_pick.take(self.after)
            costs += to_pick
            costs -= self.edge
            tail = costs.argmin(axis=1) + offsets
            head, trip = after[tail], depot[tail]
            after[tail], after[node], before[head], before[node] = node, head, node, tail
            edge[tail], edge[node] = to_pick.take(tail), to_pick.take(head)
            depot[node] = trip
            room[trip] -= weight
