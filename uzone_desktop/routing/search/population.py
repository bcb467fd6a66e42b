"""Many small plans, each ruined and recreated in its own way by the same numpy calls.

A numpy call costs about as much for fifty plans as for one, so this tries many times more moves
than a Python loop could. Trips are circular linked lists through their own copy of the depot.
"""

from itertools import pairwise

import numpy as np

from uzone_desktop.routing.ring import Ints, Singles
from uzone_desktop.routing.search.districts import Districts


class Population:
    """Many plans as arrays of [plan, node]: first the trials, then the plans that they copy.

    Links are indices into the flattened arrays, which numpy follows fastest.
    """

    def __init__(self, districts: Districts) -> None:
        """Start with each district's present trips, once for each of its plans."""
        nodes, rows = districts.nodes, districts.of_plan
        self._size, trips = len(rows), nodes - int(districts.sizes.min())
        after, trip = np.zeros((2, len(districts.picks), nodes), dtype=np.int64)
        room = np.full((len(after), trips), districts.capacity, dtype=np.float32)
        for row, walks in enumerate(districts.walks):
            for index, walk in enumerate(walks):
                depot = nodes - 1 - index
                for tail, head in pairwise([depot, *walk, depot]):
                    after[row, tail], trip[row, head] = head, index
                room[row, index] -= districts.weights[row, list(walk)].sum()
        edge = np.take_along_axis(districts.distances, after[:, :, None], axis=2)[:, :, 0]
        plans, twice = np.arange(self._size), np.tile(rows, 2)
        self._strides = np.array([nodes, trips])[:, None, None]
        self._own = np.tile(plans, 2)
        # Each node's successor, and its trip as an index into the rooms.
        self._links = np.stack([after[twice], trip[twice]]) + self._strides * self._own[:, None]
        self._edges = edge[twice]  # the walk to the successor; minus infinity while taken out
        self._rooms = room[twice]  # [plan, trip]: the weight that it can still take
        self.after, self.trip = self._links[:, : self._size]
        self.edge, self.room = self._edges[: self._size], self._rooms[: self._size]
        self._offsets, self._nodes = plans * nodes, np.arange(self.after.size)
        self._in_district = rows * nodes
        self._distances = districts.distances.reshape(-1, nodes)
        self._weights = districts.weights.ravel()

    def lengths(self) -> Singles:
        lengths: Singles = self.edge.sum(axis=1)
        return lengths

    def overloads(self) -> Singles:
        overloads: Singles = -np.minimum(self.room, 0).sum(axis=1)
        return overloads

    def select(self, sources: Ints) -> None:
        """Continue with the plans at these indices, each as a plan and as its trial copy."""
        size = self._size
        links = self._links.take(sources, axis=1)
        links += self._strides * (self._own[:size] - self._own[sources])[:, None]
        self._links[:, :size] = self._links[:, size:] = links
        for values in (self._edges, self._rooms):
            values[:size] = values[size:] = values.take(sources, axis=0)

    def ruin_and_recreate(self, picks: Ints, penalties: Singles) -> None:
        """Take picks, given as [turn, plan], out of the trials and put them back in that order.

        Each goes where its detour and the penalty for any overload are least.
        """
        nodes, rows = picks + self._offsets, picks + self._in_district
        weights, distances = self._weights[rows], self._distances.take(rows, axis=0)
        self._take_out(nodes, weights)
        after, trip, edge, room = (a.ravel() for a in (self.after, self.trip, self.edge, self.room))
        for node, weight, to_pick in zip(nodes, weights, distances, strict=True):
            overload = weight[:, None] - np.maximum(self.room, 0)
            overload *= penalties[:, None]
            costs = np.maximum(overload, 0, out=overload).take(self.trip, mode="wrap")
            costs += to_pick.take(self.after, mode="wrap")
            costs += to_pick
            costs -= self.edge
            tail = costs.argmin(axis=1)
            tail += self._offsets
            after[node] = head = after[tail]
            after[tail] = node
            edge[tail], edge[node] = to_pick.take(tail), to_pick.take(head)
            trip[node] = joined = trip[tail]
            room[joined] -= weight

    def _take_out(self, nodes: Ints, weights: Singles) -> None:
        after, edge = self.after.ravel(), self.edge.ravel()
        before = np.empty_like(after)
        before[after] = self._nodes
        for node in nodes:
            tail, head = before[node], after[node]
            after[tail], before[head] = head, tail
        tails = before[nodes]
        np.add.at(self.room.ravel(), self.trip.take(nodes.ravel()), weights.ravel())
        rows = tails + (self._in_district - self._offsets)
        edge[tails] = self._distances[rows, after[tails] - self._offsets]
        edge[nodes] = -np.inf
