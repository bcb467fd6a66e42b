"""Says which batches of a block's orders are permitted, and how long their routes are."""

from collections.abc import Sequence

import numpy as np

from uzone_desktop.jobs import Cancelled, Job
from uzone_desktop.model import Order, Plan, Problem, Settings, Zone
from uzone_desktop.model.batch import BatchSettings, join_problems
from uzone_desktop.model.picks import MAX_PICKS
from uzone_desktop.model.weights import micrograms
from uzone_desktop.routing.estimates import LengthEstimator, depot_grid, distances
from uzone_desktop.routing.options import SolveOptions
from uzone_desktop.routing.ring import Flags, Floats, Ints
from uzone_desktop.routing.solvers import solve

Members = tuple[int, ...]  # a batch's orders, as rising indices into the block

_DEPOT_GRID = (11, 3)
_MOST_STARTS = 6
_SOLVE_SECONDS = 0.1  # for the true route of one candidate
_NO_PICK = -1


class BatchPricer:
    """Prices batches quickly by an estimate, or exactly by the solver, and remembers both.

    Attributes:
        size: The most orders in a batch.
        count: The number of orders.
        compatible: As [order, order], whether two different orders may be in one batch. A set of
            orders is within the time window exactly if each pair of them is.
        plans: The true routes that have been found.
        steps: How much work the estimates have taken.
    """

    def __init__(
        self,
        orders: Sequence[Order],
        zone: Zone,
        settings: Settings,
        rules: BatchSettings,
        job: Job,
    ) -> None:
        self.size, self.count, self._job = min(rules.size, len(orders)), len(orders), job
        self.plans: dict[Members, Plan] = {}
        self.steps = 0.0
        self._estimates: dict[Members, float] = {}
        self._problems = [Problem.from_order(order, zone, settings) for order in orders]
        self.compatible = _compatible_pairs(orders, rules)
        self.pick_counts = np.array([len(problem.picks) for problem in self._problems])
        grid = depot_grid(settings.depot_rule, zone, _DEPOT_GRID)
        self._estimator = LengthEstimator(zone, settings, job, grid, _MOST_STARTS, self._count)
        points = np.array([zone.pick_point(stillage) for stillage in zone.stillages])
        self._between = distances(points, points).astype(np.float32)
        permitted = [each for problem in self._problems for each in problem.permitted_stillages]
        widest = max(map(len, permitted))
        # [pick, choice], over all orders' picks. A pick with fewer choices repeats its first.
        self._stillages = np.array([(*p, *p[:1] * (widest - len(p))) for p in permitted]) - 1
        self._weights = np.array([micrograms(k.weight) for p in self._problems for k in p.picks])
        offsets = np.arange(self.pick_counts.max())
        firsts = self.pick_counts.cumsum() - self.pick_counts
        self._picks = np.where(
            offsets < self.pick_counts[:, None], firsts[:, None] + offsets, _NO_PICK
        )

    def is_plannable(self, batch: Members) -> bool:
        return int(self.pick_counts[list(batch)].sum()) <= MAX_PICKS

    def costs(self, batches: Sequence[Members]) -> Floats:
        """Return each batch's metres: the true ones if they are known, or else an estimate."""
        by_size: dict[int, list[Members]] = {}
        for batch in dict.fromkeys(batches):
            if batch not in self._estimates:
                by_size.setdefault(len(batch), []).append(batch)
        for alike in by_size.values():
            self._estimates.update(
                zip(alike, self._estimate(np.array(alike)).tolist(), strict=True)
            )
        return np.array([self._estimates[batch] for batch in batches])

    def solve(self, batch: Members) -> Plan:
        """Find the batch's true route, which replaces its estimate."""
        if batch not in self.plans:
            problem = join_problems([self._problems[at] for at in batch])
            plan = solve(problem, SolveOptions(time_limit=_SOLVE_SECONDS), self._job.cancelled)
            if self._job.cancelled():
                raise Cancelled
            self.plans[batch], self._estimates[batch] = plan, plan.total
        return self.plans[batch]

    def _estimate(self, batches: Ints) -> Floats:
        totals = np.full(len(batches), np.inf)
        sizes = self.pick_counts[batches].sum(axis=1)
        for size in np.unique(sizes[sizes <= MAX_PICKS]).tolist():
            rows = np.flatnonzero(sizes == size)
            padded = self._picks[batches[rows]].reshape(len(rows), -1)
            picks = padded[padded != _NO_PICK].reshape(len(rows), size)
            for stillages in self._choices(picks):
                walks = self._estimator.walks(stillages, self._weights[picks])
                totals[rows] = np.minimum(
                    totals[rows], (walks + self._estimator.moving).min(axis=1)
                )
        return totals

    def _choices(self, picks: Ints) -> list[Ints]:
        """Return a few good choices of stillage for picks that are given as [batch, pick].

        Each makes every pick as near as it can to a pick that has no choice. All but the first
        also count one of the stillages of the first free pick as such a place.
        """
        options = self._stillages[picks]
        if options.shape[2] == 1:
            return [options[..., 0]]
        is_fixed = (options == options[..., :1]).all(axis=2)
        rows = np.arange(len(picks))[:, None, None]
        to_fixed = np.full(options.shape, np.inf, dtype=np.float32)
        for pick in range(picks.shape[1]):
            away = self._between[options, options[rows, pick, 0]]
            np.minimum(to_fixed, away, out=to_fixed, where=is_fixed[rows, pick])
        first_free = is_fixed.argmin(axis=1)[:, None, None]
        nearness = [to_fixed] + [
            np.minimum(to_fixed, self._between[options, options[rows, first_free, choice]])
            for choice in range(min(options.shape[2], 3))
        ]
        chosen = (each.argmin(axis=2)[..., None] for each in nearness)
        return [np.take_along_axis(options, each, 2)[..., 0] for each in chosen]

    def _count(self, steps: float) -> None:
        self.steps += steps


def _compatible_pairs(orders: Sequence[Order], rules: BatchSettings) -> Flags:
    pairs = ~np.eye(len(orders), dtype=bool)
    times = [order.due for order in orders if order.due]
    if rules.window is not None and times:
        seconds = np.array(
            [(o.due - times[0]).total_seconds() if o.due else np.nan for o in orders]
        )
        pairs &= ~(np.abs(seconds[:, None] - seconds) > 60 * rules.window)
    return pairs
