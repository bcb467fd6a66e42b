"""Guesses a first choice: each pick at its stillage nearest to the likely depot position.

With many trips that is close to the best, since most of the walk is the way out and back.
"""

import math

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.choices.run import Choice, ChoiceRun

_DEPOTS_TRIED = (25, 5)  # along and across an area


def nearest_choice(run: ChoiceRun) -> Choice:
    depot, point_of = likely_depot(run), run.problem.zone.pick_point
    return tuple(
        min(permitted, key=lambda stillage: math.dist(depot, point_of(stillage)))
        for permitted in run.stillages
    )


def likely_depot(run: ChoiceRun) -> Point:
    """Estimate the best depot position.

    Each pick is charged its share of a full trip to its nearest stillage and back.
    """
    ring, point_of = run.ring, run.problem.zone.pick_point
    axes = (map(np.linspace, *area, _DEPOTS_TRIED) for area in ring.areas)
    lattices = [np.stack(np.meshgrid(*each), axis=-1).reshape(-1, 2) for each in axes]
    depots = np.unique(np.concatenate(lattices), axis=0)
    points = np.array([point_of(stillage) for each in run.stillages for stillage in each])
    firsts = np.cumsum([0, *map(len, run.stillages[:-1])])
    reach = np.minimum.reduceat(np.linalg.norm(points[:, None] - depots, axis=-1), firsts)
    shares = np.maximum(ring.weights / ring.capacity, 1 / ring.size)
    totals = 2 * shares @ reach + np.linalg.norm(depots, axis=1) / ring.depot_factor
    return Point(*depots[totals.argmin()].tolist())
