"""Builds trips from the far ends of the zone inwards.

A trip to a far stillage passes many nearer ones for nothing, so it should come back full. The
dynamic programme cannot fill it, and in a long zone small moves take long to shift all that room
towards the depot. Inserting the furthest picks first does it at once.
"""

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.ring import Groups, Ring

_NEW_TRIP = 0.4  # of its length is charged, as later picks will share it


def furthest_first(ring: Ring, depot: Point, lean: float) -> Groups:
    """Build trips by cheapest insertion, the furthest pick first.

    `lean` favours heavy picks: a full cartload counts as this many metres further away.
    """
    size = ring.size
    reach = ring.depot_costs(depot).reach[:, 0]
    # Each edge made so far: its ends, with `size` for the depot, its length and its trip.
    tails, heads, trips = np.full((3, 2 * size + 1), size)
    lengths, room = np.zeros(2 * size + 1), np.full(size + 1, ring.capacity)
    groups: list[list[int]] = []
    edges = 0
    for pick in np.argsort(-reach - lean * ring.weights / ring.capacity, kind="stable").tolist():
        away = np.append(ring.distances[pick], reach[pick])
        trips[edges] = len(groups)  # a new trip is an edge from the depot to itself
        known = slice(edges + 1)
        detours = away[tails[known]] + away[heads[known]] - lengths[known]
        detours[-1] *= _NEW_TRIP
        edge = int(np.where(room[trips[known]] < ring.weights[pick], np.inf, detours).argmin())
        if edge == edges:
            groups.append([])
            edges += 1
        trip, head = trips[edge], heads[edge]
        heads[edge], lengths[edge] = pick, away[tails[edge]]
        tails[edges], heads[edges], lengths[edges], trips[edges] = pick, head, away[head], trip
        edges += 1
        room[trip] -= ring.weights[pick]
        groups[trip].append(pick)
    return groups
