"""A rough measure of a placement that is a thousand times cheaper than routing.

Contents that are picked together pull at each other, and all are pulled towards a depot: a
quadratic assignment problem. No one recipe for those pulls suits every zone, so the search tries
many and lets the routes decide.
"""

from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.compact_orders import Floats, Ints, Placement
from uzone_desktop.advice.placement.scoring import PlacementScorer, ScoredPlacement
from uzone_desktop.advice.route_estimates import column_points, distances
from uzone_desktop.jobs import Cancelled

_SWEEPS = 24  # of annealing: turns that each stillage gets
_MOST_STEPS = 6000
_COOLING = (0.3, 0.004)  # first and last temperature, as shares of a typical swap's effect
_CHAINS = 24
_TABLE_CELLS = 100_000  # of all chains together


class AffinityWeights(NamedTuple):
    """Each ingredient runs from 0 to 1."""

    by_weight: float = 0.5  # heavy picks pull harder, since they fill trips
    short_range: float = 0.3  # the pull fades with distance, since far picks go on other trips
    via_depot: float = 0.3  # two picks are often joined by way of the depot
    to_nearest: float = 0.3  # a column is good if the depot can come close to it
    to_depot: float = 0.2  # all are pulled to one position
    depot: float = 0.5  # which of the allowed positions, from the entrance on

    def varied(self, spread: float, random: np.random.Generator) -> "AffinityWeights":
        return AffinityWeights(*random.normal(self, spread).clip(0, 1).tolist())


class AffinityModel:
    def __init__(
        self, objective: PlacementScorer, recipe: AffinityWeights, scale: ScoredPlacement
    ) -> None:
        """The measure is made to agree with the routed walk of `scale`."""
        self._objective, self._columns = objective, objective.columns
        typical = objective.kilograms.sum() / objective.visits.sum() or 1.0
        masses = objective.visits * (1.01 - recipe.by_weight)
        masses += objective.kilograms * (recipe.by_weight / typical)
        pulls = (masses / masses.sum(axis=1, keepdims=True)).T @ masses / len(masses)
        np.fill_diagonal(pulls, 0)
        points = column_points(objective.zone)
        reach = distances(points, objective.depots)
        beyond = reach - reach.min(axis=1, keepdims=True)
        apart = (1 - recipe.via_depot) * distances(points, points)
        apart += recipe.via_depot * (beyond[:, None] + beyond).min(axis=2)
        apart **= 1 - 0.7 * recipe.short_range
        anchors = np.outer(
            masses.mean(axis=0), reach[:, round(recipe.depot * (reach.shape[1] - 1))]
        )
        columns = self._columns[scale.placement]
        together = (pulls * apart[np.ix_(columns, columns)]).sum() / 2
        anchored = anchors[np.arange(len(columns)), columns].sum()
        walk, share = scale.walks.mean(), recipe.to_depot**2
        self._pulls = (pulls * (1 - share) * walk / (together or 1)).astype(np.float32)
        anchors *= share * walk / (anchored or 1)
        # Per order, the depot is brought in once, and walked to a few times.
        trips = objective.trips
        approach = objective.moving[
            reach.argmin(axis=1)
        ] + 2 * trips * recipe.to_nearest * reach.min(axis=1)
        anchors += np.outer(masses.sum(axis=0) / masses.sum(), approach)
        self._anchors = anchors.astype(np.float32)
        self._apart = apart.astype(np.float32)

    def promising_pairs(self, placement: Placement, count: int) -> Ints:
        """[pair, 2]: the contents whose changing places looks best."""
        movable = self._objective.movable
        placements = np.broadcast_to(placement, (len(movable), len(placement)))
        costs = self._costs(placement[None])
        effects = self._effects(placements, costs, np.zeros_like(movable), movable)
        pairs = np.transpose(np.triu_indices(len(movable), 1))
        values = effects[pairs[:, 0], pairs[:, 1]]
        useful = np.flatnonzero(values)
        if len(useful) > count:
            useful = useful[np.argpartition(values[useful], count)[:count]]
        return movable[pairs[useful]]

    def annealed(self, start: Placement) -> Ints:
        """[chain, stillage]: several good placements, from chains that run side by side.

        In each step a chain takes one stillage's contents and draws a partner among all others.
        """
        random, movable = self._objective.random, self._objective.movable
        chains = np.arange(np.clip(_TABLE_CELLS // self._anchors.size, 1, _CHAINS))
        placements = np.tile(start, (len(chains), 1))
        costs = self._costs(placements)
        sample = self._effects(placements, costs, chains, random.choice(movable, len(chains)))
        steps = min(_SWEEPS * len(movable), _MOST_STEPS)
        for temperature in np.geomspace(*_COOLING, steps) * np.abs(sample).mean():
            if self._objective.job.cancelled():
                raise Cancelled
            ones = movable[random.integers(len(movable), size=len(chains))]
            effects = self._effects(placements, costs, chains, ones)
            effects += temperature * np.log(random.standard_exponential(effects.shape))
            others = movable[effects.argmin(axis=1)]
            here, there = placements[chains, ones], placements[chains, others]
            placements[chains, ones], placements[chains, others] = there, here
            shift = self._apart[self._columns[there]] - self._apart[self._columns[here]]
            costs += shift[:, :, None] * (self._pulls[ones] - self._pulls[others])[:, None]
        return placements

    def _costs(self, placements: Ints) -> Floats:
        """[placement, column, contents]: what the contents would cost there, all else staying."""
        apart = self._apart[self._columns[placements]].swapaxes(1, 2)
        costs: Floats = apart @ self._pulls + self._anchors.T
        return costs

    def _effects(self, placements: Ints, costs: Floats, tables: Ints, ones: Ints) -> Floats:
        """[row, partner]: of swapping `ones[row]` with each movable partner."""
        objective, rows, others = self._objective, np.arange(len(ones)), self._objective.movable
        place, places = placements[rows, ones, None], placements[:, others]
        here, there = self._columns[place], self._columns[places]
        table, one = tables[:, None], ones[:, None]
        effects: Floats = costs[table, there, one] - costs[table, here, one]
        effects += costs[table, here, others] - costs[table, there, others]
        effects += 2 * self._pulls[one, others] * self._apart[here, there]
        heavier = objective.throughput[one] - objective.throughput[others]
        effects += heavier * (objective.exchange_rates[places] - objective.exchange_rates[place])
        return effects
