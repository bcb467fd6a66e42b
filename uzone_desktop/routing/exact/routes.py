"""Stores routes as the rows of an array, so that thousands are measured in one numpy call.

Nodes are the picks and, after them, the depot. A row starts at the depot, lists the stops in
walking order and is filled up with the depot, at least once.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from uzone_desktop.routing.ring import Floats, Groups

Routes = NDArray[np.int16]


def routes_of(walks: Groups, depot: int) -> Routes:
    routes = np.full((len(walks), max(map(len, walks)) + 2), depot, dtype=np.int16)
    for route, walk in zip(routes, walks, strict=True):
        route[1 : len(walk) + 1] = walk
    return routes


def walks_of(routes: Routes) -> list[list[int]]:
    return [route[1 : route.index(route[0], 1)] for route in routes.tolist()]


def join_routes(parts: Sequence[Routes], depot: int) -> Routes:
    shape = sum(map(len, parts)), max(part.shape[1] for part in parts)
    routes, row = np.full(shape, depot, dtype=np.int16), 0
    for part in parts:
        routes[row : row + len(part), : part.shape[1]] = part
        row += len(part)
    return routes


def distinct_routes(routes: Routes) -> Routes:
    """Return the routes without repeats, in the same order."""
    keys = np.ascontiguousarray(routes).view(f"V{routes.shape[1] * routes.itemsize}")
    return routes[np.sort(np.unique(keys.ravel(), return_index=True)[1])]


def lengths(routes: Routes, arcs: Floats) -> Floats:
    """Return each route's length by `arcs`, a table [from, to] with 0 from depot to depot."""
    total = np.zeros(len(routes))
    for step in range(1, routes.shape[1]):
        total += arcs.take(routes[:, step - 1].astype(np.intp) * len(arcs) + routes[:, step])
    return total


def visits(routes: Routes, depot: int) -> Floats:
    """Return as [pick, route] how often the route stops at the pick."""
    cells = routes.astype(np.intp) * len(routes) + np.arange(len(routes))[:, None]
    counts = np.bincount(cells.ravel(), minlength=(depot + 1) * len(routes))
    return counts.reshape(depot + 1, len(routes))[:depot].astype(float)
