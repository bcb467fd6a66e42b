"""Optima by enumeration. Nothing here shares code with the solvers."""

import math
from itertools import combinations, permutations

import numpy as np


def shortest_walk(problem, depot, picks):
    """One trip's length, by trying every stop order."""
    stops = [problem.picks[index] for index in picks]
    return min(problem.walk_length(depot, order) for order in permutations(stops))


def optimum(problem):
    """The lowest total found over all partitions, within about 0.001 m above the true optimum.

    It is the total of a real plan, so no valid lower bound is above it. For up to about 9 picks.
    """
    return min(_lowest_in(problem, area) for area in problem.depot_rule.areas(problem.zone))


def best_totals(problem, positions):
    """The optimum with the depot at each (x, y)."""
    positions = np.array(positions, dtype=float)
    best = {(): np.zeros(len(positions))}
    lengths = _trip_lengths(problem, positions)
    for picks in _subsets(range(len(problem.picks))):
        best[picks] = np.min(
            [
                length + best[tuple(pick for pick in picks if pick not in trip)]
                for trip, length in lengths.items()
                if trip[0] == picks[0] and set(trip) <= set(picks)
            ],
            axis=0,
        )
    return best[tuple(range(len(problem.picks)))] + np.hypot(*positions.T) / problem.depot_factor


def _lowest_in(problem, area):
    """A grid over the area, then two finer ones round its best few positions."""
    low, high = np.array(area)
    counts = np.where(high > low, 41 if (high > low).all() else 401, 1)
    positions, step = _grid(low, high, counts), (high - low) / counts
    for _ in range(2):
        leaders = positions[best_totals(problem, positions).argsort()[:6]]
        finer = [_grid(each - step, each + step, np.minimum(counts, 21)) for each in leaders]
        positions, step = np.concatenate(finer).clip(low, high), step / 10
    return float(best_totals(problem, positions).min())


def _grid(low, high, counts):
    axes = map(np.linspace, low, high, counts)
    return np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)


def _subsets(picks):
    return [each for size in range(1, len(picks) + 1) for each in combinations(picks, size)]


def _trip_lengths(problem, positions):
    """Each trip that fits, walked clockwise from its best first stop."""
    points = [problem.zone.pick_point(pick.stillage) for pick in problem.picks]
    reach = [np.hypot(*(positions - point).T) for point in points]
    lengths = {}
    for trip in _subsets(range(len(points))):
        if sum(problem.picks[pick].weight for pick in trip) <= problem.capacity:
            edges = {
                (a, b): math.dist(points[a], points[b])
                for a, b in zip(trip, trip[1:] + trip[:1], strict=True)
            }
            detours = [reach[a] + reach[b] - length for (a, b), length in edges.items()]
            lengths[trip] = sum(edges.values()) + np.min(detours, axis=0)
    return lengths
