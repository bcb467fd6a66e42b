"""A rough measure of a placement that is a thousand times cheaper than routing.

Contents that are picked together pull at each other, and all are pulled towards a depot: a
quadratic assignment problem. No one set of weights suits every zone, so the search tries
many and lets the routes decide.
"""

from typing import NamedTuple

import numpy as np

from uzone_desktop.advice.compact_orders import Floats, Ints, Placement
from uzone_desktop.advice.placement.scoring import PlacementScorer, ScoredPlacement
from uzone_desktop.routing.estimates import column_points, distances

_SWEEPS = 24  # of annealing: turns that each stillage gets
_MOST_TURNS = 6000
_COOLING = (0.3, 0.004)  # first and last temperature, as shares of a typical swap's effect
_CHAINS = 24
_TABLE_CELLS = 100_000  # of all chains together
_STEPS_A_TURN = 12_000  # numpy's own work for each turn of annealing, however small the zone
_STEPS_AN_EFFECT = 10  # to work out the effect of one swap
_PRODUCTS_A_STEP = 100  # a product of matrices is that much quicker than a table of trips


class AffinityWeights(NamedTuple):
    """Says how much each part of the rough measure counts, from 0 to 1."""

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
        self, scorer: PlacementScorer, weights: AffinityWeights, scale: ScoredPlacement
    ) -> None:
        """Build the measure, scaled so that it agrees with the routed walk of `scale`."""
        self._scorer, self._columns = scorer, scorer.columns
        typical = scorer.kilograms.sum() / scorer.visits.sum() or 1.0
        masses = scorer.visits * (1.01 - weights.by_weight)
        masses += scorer.kilograms * (weights.by_weight / typical)
        pulls = (masses / masses.sum(axis=1, keepdims=True)).T @ masses / len(masses)
        np.fill_diagonal(pulls, 0)
        scorer.budget.spend(masses.size * (1 + len(pulls) / _PRODUCTS_A_STEP))
        points = column_points(scorer.zone)
        reach = distances(points, scorer.depots)
        beyond = reach - reach.min(axis=1, keepdims=True)
        apart = (1 - weights.via_depot) * distances(points, points)
        apart += weights.via_depot * (beyond[:, None] + beyond).min(axis=2)
        apart **= 1 - 0.7 * weights.short_range
        anchors = np.outer(
            masses.mean(axis=0), reach[:, round(weights.depot * (reach.shape[1] - 1))]
        )
        columns = self._columns[scale.placement]
        together = (pulls * apart[np.ix_(columns, columns)]).sum() / 2
        anchored = anchors[np.arange(len(columns)), columns].sum()
        walk, share = scale.walks.mean(), weights.to_depot**2
        self._pulls = (pulls * (1 - share) * walk / (together or 1)).astype(np.float32)
        anchors *= share * walk / (anchored or 1)
        # Per order, the depot is brought in once, and walked to a few times.
        trips = scorer.trips
        approach = scorer.moving[reach.argmin(axis=1)] + 2 * trips * weights.to_nearest * reach.min(
            axis=1
        )
        anchors += np.outer(masses.sum(axis=0) / masses.sum(), approach)
        self._anchors = anchors.astype(np.float32)
        self._apart = apart.astype(np.float32)

    def promising_pairs(self, placement: Placement, count: int) -> Ints:
        """Return the pairs of contents whose swap looks best and is allowed, as [pair, 2]."""
        movable = self._scorer.movable
        placements = np.broadcast_to(placement, (len(movable), len(placement)))
        costs = self._costs(placement[None])
        effects = self._effects(placements, costs, np.zeros_like(movable), movable)
        pairs = np.transpose(np.triu_indices(len(movable), 1))
        values = effects[pairs[:, 0], pairs[:, 1]]
        self._scorer.budget.spend(effects.size * _STEPS_AN_EFFECT)
        useful = np.flatnonzero((values != 0) & np.isfinite(values))
        if len(useful) > count:
            useful = useful[np.argpartition(values[useful], count)[:count]]
        return movable[pairs[useful]]

    def annealed(self, start: Placement) -> Ints:
        """Return several good placements, from chains of annealing that run side by side.

        In each turn a chain takes one stillage's contents and draws a partner among all others.
        """
        random, movable = self._scorer.random, self._scorer.movable
        chains = np.arange(np.clip(_TABLE_CELLS // self._anchors.size, 1, _CHAINS))
        placements = np.tile(start, (len(chains), 1))
        costs = self._costs(placements)
        sample = self._effects(placements, costs, chains, random.choice(movable, len(chains)))
        turns, budget = min(_SWEEPS * len(movable), _MOST_TURNS), self._scorer.budget
        budget.spend(turns * (_STEPS_A_TURN + sample.size * _STEPS_AN_EFFECT + costs.size / 4))
        typical = np.abs(sample[np.isfinite(sample)]).mean()
        for temperature in budget.job.each(np.geomspace(*_COOLING, turns) * typical):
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
        """Return what contents would cost if only they moved, as [placement, column, contents]."""
        apart = self._apart[self._columns[placements]].swapaxes(1, 2)
        costs: Floats = apart @ self._pulls + self._anchors.T
        return costs

    def _effects(self, placements: Ints, costs: Floats, tables: Ints, ones: Ints) -> Floats:
        """Return the effect of swapping `ones[row]` with each movable partner, as [row, partner].

        It is infinite where the swap would break a weight limit.
        """
        scorer, rows, others = self._scorer, np.arange(len(ones)), self._scorer.movable
        place, places = placements[rows, ones, None], placements[:, others]
        here, there = self._columns[place], self._columns[places]
        table, one = tables[:, None], ones[:, None]
        effects: Floats = costs[table, there, one] - costs[table, here, one]
        effects += costs[table, here, others] - costs[table, there, others]
        effects += 2 * self._pulls[one, others] * self._apart[here, there]
        heavier = scorer.throughput[one] - scorer.throughput[others]
        effects += heavier * (scorer.exchange_rates[places] - scorer.exchange_rates[place])
        if (limits := scorer.weight_limits).is_binding:
            effects[~(limits.allows(one, places) & limits.allows(others, place))] = np.inf
        return effects
