"""Learns families of orders from a history, and makes up more orders like them.

A family is a chance for each stillage to be visited: together they are a mixture of Bernoulli
distributions. Cross-validation decides how many there are, so orders that have nothing in common
give one family, and their coincidences are forgotten.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from uzone_desktop.advice.compact_orders import CompactOrder, Floats, Ints, visit_table
from uzone_desktop.advice.stock import blended_demand, stated_demand
from uzone_desktop.advice.workload import Workload
from uzone_desktop.jobs import Job
from uzone_desktop.model.weights import micrograms

_FAMILY_COUNTS = (1, 2, 3, 4, 6, 8, 12, 16, 24, 32)
_PATIENCE = 3  # counts that may do no better before the larger ones are given up
_FOLDS = 4
_ROUNDS = 15  # of expectation and maximisation
_FITS = 6  # averaged, since each ends in a local optimum of its own
# How many orders' worth of belief there is, before any is seen:
_FAMILY_PRIOR = 1.5  # that a family is like all orders
_STATED_PRIOR = 60.0  # in the items' pick frequencies
_EVEN_PRIOR = 1.0  # that all stocked stillages are equally busy
_LEAST_CHANCE = 1e-4  # no chance is closer to 0 or 1


class OrderGenerator:
    """Makes up orders that resemble the real ones, with the same families of items."""

    def __init__(
        self, workload: Workload, orders: Sequence[CompactOrder], random: np.random.Generator
    ) -> None:
        """Prepare to learn from `orders` alone. The workload only supplies the items."""
        self._project, self._orders, self._random = workload.project, orders, random
        visited = visit_table(orders, len(workload.today))
        self._stillages = workload.pickable
        self._visited = visited[:, self._stillages]
        counts = visited.sum(axis=0)
        stated = blended_demand(workload.project, counts)[self._stillages]
        belief = _STATED_PRIOR if np.nansum(stated_demand(workload.project)) else 0.0
        expected = self._visited.sum(axis=0) + belief * stated / len(orders)
        expected += _EVEN_PRIOR * self._visited.mean()
        self._overall = (expected / (len(orders) + belief + _EVEN_PRIOR)).clip(
            _LEAST_CHANCE, 1 - _LEAST_CHANCE
        )
        self._fits = [(np.ones(1), self._overall[None])]

    def find_families(self, job: Job) -> None:
        """Learn which items are ordered together. Until then, all orders count as one family."""
        if len(self._orders) < 2 * _FOLDS:
            return
        scores: list[float] = []
        for count in _FAMILY_COUNTS:
            scores.append(self._likelihood_of_unseen(count, job))
            if len(scores) - np.argmax(scores) > _PATIENCE:
                break
        if (count := _FAMILY_COUNTS[np.argmax(scores)]) > 1:
            self._fits = [self._fit(self._visited, count, job) for _ in range(_FITS)]

    def generate(self, count: int) -> list[CompactOrder]:
        """Make up orders, each with a real order's family and size, and real picks' weights."""
        random, picks_at = self._random, self._picks_by_stillage()
        orders = []
        for part, fit in zip(
            np.array_split(np.arange(count), len(self._fits)), self._fits, strict=True
        ):
            models = self._visited[part % len(self._orders)]
            scores = _log_likelihoods(models, *fit)
            chances = fit[1][(scores + random.gumbel(size=scores.shape)).argmax(axis=1)]
            # Pareto sampling: a fixed number of stillages, each with nearly its own chance.
            noise = random.logistic(size=chances.shape) - np.log(chances / (1 - chances))
            for ranked, model in zip(noise.argsort(axis=1), models, strict=True):
                stillages = self._stillages[ranked[: int(model.sum())]]
                draws = random.integers(1 << 30, size=len(stillages)).tolist()
                weights = [
                    picks_at[at][draw % len(picks_at[at])]
                    for at, draw in zip(stillages.tolist(), draws, strict=True)
                ]
                sizes = [len(each) for each in weights]
                orders.append(CompactOrder(stillages.repeat(sizes), np.concatenate(weights)))
        return orders

    def _picks_by_stillage(self) -> dict[int, list[Ints]]:
        """Return the weights taken at each visit of each stillage, or one piece if it had none."""
        picks: dict[int, list[Ints]] = defaultdict(list)
        for stillages, weights in self._orders:
            for stillage in set(stillages.tolist()):
                picks[stillage].append(weights[stillages == stillage])
        typical = int(np.median(np.concatenate([order.weights for order in self._orders])))
        capacity = self._project.settings.capacity
        for stillage in set(self._stillages.tolist()) - picks.keys():
            items = self._project.items_by_stillage.get(stillage + 1, [])
            pieces = [micrograms(min(i.unit_weight, capacity)) for i in items if i.unit_weight]
            picks[stillage] = [np.array([weight]) for weight in pieces or [typical]]
        return picks

    def _likelihood_of_unseen(self, count: int, job: Job) -> float:
        """Return how well `count` families predict orders that they were not fitted to."""
        folds = np.arange(len(self._visited)) % _FOLDS
        total = 0.0
        for fold in range(_FOLDS):
            fit = self._fit(self._visited[folds != fold], count, job)
            total += np.logaddexp.reduce(
                _log_likelihoods(self._visited[folds == fold], *fit), axis=1
            ).sum()
        return total

    def _fit(self, visited: Floats, count: int, job: Job) -> tuple[Floats, Floats]:
        """Return each family's share of the orders, and its chances as [family, stillage]."""
        shares = np.full(count, 1 / count)
        chances = (visited[self._dissimilar_orders(visited, count)] + 2 * self._overall) / 3
        for _ in job.each(range(_ROUNDS)):
            scores = _log_likelihoods(visited, shares, chances)
            belonging = np.exp(scores - np.logaddexp.reduce(scores, axis=1, keepdims=True))
            members = belonging.sum(axis=0)
            shares = (members + 0.5) / (members + 0.5).sum()
            chances = belonging.T @ visited + _FAMILY_PRIOR * self._overall
            chances = (chances / (members + _FAMILY_PRIOR)[:, None]).clip(
                _LEAST_CHANCE, 1 - _LEAST_CHANCE
            )
        return shares, chances

    def _dissimilar_orders(self, visited: Floats, count: int) -> list[int]:
        """Draw `count` orders that differ much from each other, as k-means++ draws its seeds."""
        chosen: list[int] = []
        differences = np.full(len(visited), float(visited.shape[1]))
        for _ in range(count):
            odds = differences**3 + _LEAST_CHANCE
            chosen.append(int(self._random.choice(len(visited), p=odds / odds.sum())))
            differences = np.minimum(differences, np.abs(visited - visited[chosen[-1]]).sum(axis=1))
        return chosen


def _log_likelihoods(visited: Floats, shares: Floats, chances: Floats) -> Floats:
    """Return the logarithm of the chance of each order and family, as [order, family]."""
    missing = np.log1p(-chances)
    scores: Floats = visited @ (np.log(chances) - missing).T + missing.sum(axis=1) + np.log(shares)
    return scores
