"""Proves a small order over all its choices at once, by dynamic programming over sets of picks.

With the depot fixed, each trip chooses its stillages for itself. So the shortest trip is worked out
for every set of picks that fits the cart, and from those the best division of the order into trips.
That is done by tangents in the corners of ever smaller boxes of the floor, as in `depot_search`.
Each round drops what cannot be part of a better plan, so only the first takes any time.

A set of picks is a number with one bit for each. The heaviest pick has the lowest.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from uzone_desktop.routing.choices.recurrence import Indices, Recurrence, StateLayer, starts_of
from uzone_desktop.routing.choices.run import ChoiceRun, Visit
from uzone_desktop.routing.choices.search import ChoiceSearch
from uzone_desktop.routing.depot_search import Boxes
from uzone_desktop.routing.ring import Flags, Floats, Ring

_MOST_PICKS = 20
_MOST_VISITS = 100
_MOST_SUMS = 6_000_000  # which take 100 MB
_CELLS_AT_ONCE = 1_000_000


class _TooLarge(Exception):
    pass


def prove(run: ChoiceRun, search: ChoiceSearch) -> bool:
    """Prove the best plan and return True, or return False early if the order is too large."""
    try:
        programme = _SubsetProgramme(run)
    except _TooLarge:
        return False
    search.improve()  # the better the plan to beat, the more the first round drops
    recurrence = programme.recurrence()
    low, high = np.array(run.ring.areas).transpose(1, 0, 2)
    boxes = Boxes((low + high) / 2, (high - low)[0])
    while not run.proven:
        recurrence, boxes = _narrowed(run, programme, recurrence, boxes.split())
    return True


def _narrowed(
    run: ChoiceRun, programme: "_SubsetProgramme", recurrence: Recurrence, boxes: Boxes
) -> tuple[Recurrence, Boxes]:
    """Offer the best plan at the boxes' corners. Return the sums and boxes that could beat it."""
    corners, marks, bound = boxes.corners(), recurrence.no_sums(), run.target
    promising = np.zeros(len(corners), dtype=bool)
    walks = None
    for box, centre in enumerate(boxes.centres):
        costs = programme.ring.tangent_costs(centre, corners[box])
        for reach, moving in zip(costs.reach.T, costs.moving, strict=True):
            run.check()
            run.count("depot_positions")
            values = recurrence.values(programme.inputs(reach))
            if values[-1] + moving < run.target:
                promising[box] = True
                recurrence.mark(marks, values, run.target - moving)
            if values[-1] + moving < bound:
                bound, walks = values[-1] + moving, programme.walks(recurrence, values)
    if walks:
        run.offer_walks(walks)
    run.raise_bound(max(bound, 0.0))
    return recurrence.with_only(marks), Boxes(boxes.centres[promising], boxes.size)


class _SubsetProgramme:
    """Builds the recurrence over sets of picks.

    Its inputs are the legs as [from, to] between the visits. The depot has the last index.
    """

    def __init__(self, run: ChoiceRun) -> None:
        if run.ring.size > _MOST_PICKS or sum(map(len, run.stillages)) > _MOST_VISITS:
            raise _TooLarge
        self._run, picks = run, run.problem.picks
        visits = (Visit(pick, each) for pick, some in enumerate(run.stillages) for each in some)
        self._visits = sorted(visits, key=lambda visit: (visit.stillage, picks[visit.pick][1:]))
        spread = tuple(picks[pick]._replace(stillage=stillage) for pick, stillage in self._visits)
        self.ring = Ring(replace(run.problem, picks=spread, alternatives=()))
        self._depot = len(spread)
        self._legs = np.pad(self.ring.distances, (0, 1))
        self._leg = np.arange(self._legs.size).reshape(self._legs.shape)  # [from, to]: its state
        self._layers: list[StateLayer] = []
        self._state_count, self._sum_count = self._legs.size, 0

        heaviest_first = np.argsort(-run.ring.weights, kind="stable")
        self._bits = 1 << heaviest_first.argsort()[[visit.pick for visit in self._visits]]
        loads = np.zeros(1, dtype=np.int64)
        for weight in run.ring.weights[heaviest_first]:
            loads = np.concatenate([loads, loads + weight])
        self._fits: Flags = loads <= run.ring.capacity  # [set]
        self._best = np.full(len(loads), -1)  # [set]: the state that is its shortest plan
        self._add_trips()
        self._add_divisions()

    def recurrence(self) -> Recurrence:
        """Return the recurrence and forget its layers, so that thinning it out frees the memory."""
        layers, self._layers = self._layers, []
        return Recurrence(self._legs.size, layers)

    def inputs(self, reach: Floats) -> Floats:
        self._legs[self._depot, :-1] = self._legs[:-1, self._depot] = reach
        return self._legs.ravel()

    def walks(self, recurrence: Recurrence, values: Floats) -> list[list[Visit]]:
        walks: list[list[Visit]] = []
        for leg in recurrence.inputs_summed(values):
            start, end = divmod(leg, len(self._legs))
            if start == self._depot:
                walks.append([])
            if end != self._depot:
                walks[-1].append(self._visits[end])
        return walks

    def _add_trips(self) -> None:
        """Add the states for the shortest trip through each set that fits the cart.

        This is Held and Karp's recursion, clockwise: the shortest way through a set to a last
        visit.
        """
        bits, skipped = self._bits, self._skipped()
        sets = np.flatnonzero(self._fits)
        sizes = np.bitwise_count(sets)
        shorter = paths = sets[:0]
        for size in range(1, sizes.max() + 1):
            own = sets[sizes == size]
            rows, lasts = np.nonzero(own[:, None] & bits)
            if size == 1:
                states = self._leg[self._depot, lasts]
            else:
                self._require_room(len(rows) * len(bits) // 8)
                rests = (own[rows] ^ bits[lasts]).astype(np.int32)[:, None]
                steps = ((rests & bits.astype(np.int32)) != 0) & ((rests & skipped[lasts]) == 0)
                heads, befores = np.nonzero(steps)
                earlier = paths[shorter.searchsorted(rests[:, 0])[heads], befores]
                states = self._add(steps.sum(axis=1), earlier, self._leg[befores, lasts[heads]])
            shorter, paths = own, np.full((len(own), len(bits)), -1)
            paths[rows, lasts] = states
            self._best[own] = self._add(np.bincount(rows), states, self._leg[lasts, self._depot])

    def _skipped(self) -> NDArray[np.int32]:
        """Return as [to, from] the set of picks whose stillages a clockwise step all skips."""
        count = len(self._bits)
        ahead = (np.arange(count) - np.arange(count)[:, None]) % count  # [from, visit]
        skipped = np.zeros((count, count), dtype=np.int32)
        for bit in np.unique(self._bits):
            own = ahead[:, self._bits == bit]
            skipped[((own.max(axis=1) < ahead.T) & (own.min(axis=1) > 0))] |= bit
        return skipped

    def _add_divisions(self) -> None:
        """Add the states that divide each set that is too heavy into trips.

        Such a set is one trip with its heaviest pick, plus the best plan for the rest. A set that
        fits is never divided, since joining two trips never makes the walk longer.
        """
        needed = np.zeros_like(self._fits)
        needed[-1] = True
        divisions = []
        for first in range(self._run.ring.size):
            with_first = np.arange(1 << first, len(needed), 2 << first, dtype=np.int32)
            fits = self._fits[with_first]
            wholes, trips = with_first[needed[with_first] & ~fits], with_first[fits]
            self._require_room(len(wholes) * len(trips) // 32)
            for part in np.array_split(wholes, len(wholes) * len(trips) // _CELLS_AT_ONCE + 1):
                rows, columns = np.divmod(np.flatnonzero((~part[:, None] & trips) == 0), len(trips))
                rests = part[rows] ^ trips[columns]
                needed[rests] = True
                divisions.append((part, np.bincount(rows), trips[columns], rests))
                self._require_room(sum(len(each[-1]) for each in divisions))
        for wholes, counts, trips, rests in reversed(divisions):
            self._best[wholes] = self._add(counts, self._best[trips], self._best[rests])

    def _add(self, counts: Indices, left: Indices, right: Indices) -> Indices:
        """Add a layer with `counts` sums for each state, and return the new states."""
        self._require_room(len(left))
        self._layers.append(StateLayer(starts_of(counts), left, right))
        self._sum_count += len(left)
        self._state_count += len(counts)
        return np.arange(self._state_count - len(counts), self._state_count)

    def _require_room(self, sums: int) -> None:
        self._run.check()
        if self._sum_count + sums > _MOST_SUMS:
            raise _TooLarge
