"""Finds good choices by ruin and recreate: a pick goes back in at its cheapest stillage.

Strings of stops are taken out of neighbouring trips, under simulated annealing. A pick is near a
place if any of its stillages is. The depot stays put during a round and gets its best position
after it.
"""

import math
import random
from typing import NamedTuple

import numpy as np

from uzone_desktop.model import Point
from uzone_desktop.routing.choices.guess import likely_depot
from uzone_desktop.routing.choices.run import ChoiceRun, Visit

_STEPS_A_PICK = 4
_MOST_STEPS = 1000
_STEPS_BETWEEN_CHECKS = 8
_MOST_TRIPS_RUINED = 4
_LONGEST_STRING = 6
_TEMPERATURES = (0.25, 0.02)  # at a round's start and end, in mean steps between two stops
_DEPOT = 0  # its index among the spots


class _ChoiceTrip(NamedTuple):
    picks: list[int]  # in walking order
    spots: list[int]  # where they are made, and then the depot
    load: int
    length: float


class ChoiceSearch:
    """A search that offers its plans to the run. If the run has no plan, it builds one at once."""

    def __init__(self, run: ChoiceRun) -> None:
        self._run = run
        self._rng = random.Random(run.options.seed)
        self._weights: list[int] = run.ring.weights.tolist()
        point_of = run.problem.zone.pick_point
        points = sorted({point_of(stillage) for each in run.stillages for stillage in each})
        self._spot_at = {point: spot for spot, point in enumerate(points, _DEPOT + 1)}
        self._points = np.array([run.depot, *points])
        # [pick]: its stillage at each spot where it may be made
        self._stillages = [{self._spot_at[point_of(s)]: s for s in each} for each in run.stillages]
        between = np.linalg.norm(self._points[:, None] - self._points, axis=-1)
        self._distances: list[list[float]] = between.tolist()
        nearness = np.array([between[list(spots)].min(axis=0) for spots in self._stillages])
        self._neighbours = nearness.T.argsort(axis=1, kind="stable")  # [spot]: picks, nearest first
        if run.total == math.inf:
            self._offer(self._constructed())

    def improve(self) -> bool:
        """Run one round from the best plan, and return whether it found a better one."""
        run = self._run
        run.check()
        self._set_depot(run.depot)
        trips = self._rechosen([self._trip_making(walk) for walk in run.walks])
        return self._offer(self._annealed(trips))

    def _constructed(self) -> list[_ChoiceTrip]:
        """Build trips by cheapest insertion, the furthest pick first."""
        self._set_depot(likely_depot(self._run))
        trips: list[_ChoiceTrip] = []
        for pick in sorted(range(len(self._weights)), key=self._reach, reverse=True):
            self._run.check()
            self._insert(pick, trips)
        return trips

    def _rechosen(self, trips: list[_ChoiceTrip]) -> list[_ChoiceTrip]:
        """Take out and reinsert each pick that has a choice. This never makes the trips longer."""
        for pick, stillages in enumerate(self._stillages):
            if len(stillages) > 1 and not self._run.interruption():
                index = next(index for index, trip in enumerate(trips) if pick in trip.picks)
                position = trips[index].picks.index(pick)
                trips[index] = self._without(trips[index], position, position + 1)
                self._insert(pick, trips)
        return [trip for trip in trips if trip.picks]

    def _annealed(self, trips: list[_ChoiceTrip]) -> list[_ChoiceTrip]:
        steps = min(_STEPS_A_PICK * len(self._weights), _MOST_STEPS)
        best, length = trips, _length(trips)
        shortest, mean_step = length, length / (len(self._weights) + len(trips))
        temperatures = mean_step * np.geomspace(*_TEMPERATURES, steps)
        for step, temperature in enumerate(temperatures.tolist()):
            if step % _STEPS_BETWEEN_CHECKS == 0 and self._run.interruption():
                break
            changed = self._recreated(*self._ruined(trips))
            if _length(changed) < length + temperature * self._rng.expovariate(1):
                trips, length = changed, _length(changed)
                if length < shortest:
                    best, shortest = trips, length
        return best

    def _ruined(self, trips: list[_ChoiceTrip]) -> tuple[list[_ChoiceTrip], list[int]]:
        """Return the trips without some strings of stops, and the picks that were taken out."""
        rng, trips = self._rng, list(trips)
        trip_of = {pick: index for index, trip in enumerate(trips) for pick in trip.picks}
        centre = rng.choice(list(rng.choice(self._stillages)))
        wanted = rng.randint(1, min(_MOST_TRIPS_RUINED, len(trips)))
        ruined: set[int] = set()
        removed: list[int] = []
        for pick in self._neighbours[centre].tolist():
            if (index := trip_of[pick]) in ruined:
                continue
            picks = trips[index].picks
            size = rng.randint(1, min(_LONGEST_STRING, len(picks)))
            start = min(max(picks.index(pick) - rng.randrange(size), 0), len(picks) - size)
            removed += picks[start : start + size]
            trips[index] = self._without(trips[index], start, start + size)
            ruined.add(index)
            if len(ruined) == wanted:
                break
        return [trip for trip in trips if trip.picks], removed

    def _recreated(self, trips: list[_ChoiceTrip], picks: list[int]) -> list[_ChoiceTrip]:
        self._rng.shuffle(picks)
        if order := self._rng.choice([None, self._weights.__getitem__, self._reach]):
            picks.sort(key=order, reverse=True)
        for pick in picks:
            self._insert(pick, trips)
        return trips

    def _insert(self, pick: int, trips: list[_ChoiceTrip]) -> None:
        """Insert the pick where it adds least: in a trip that has room, or in a new trip."""
        distances, weight = self._distances, self._weights[pick]
        most = self._run.ring.capacity - weight
        trips.append(_ChoiceTrip([], [_DEPOT], 0, 0.0))
        least, best = math.inf, (0, 0, 0)
        for index, trip in enumerate(trips):
            if trip.load > most:
                continue
            for spot in self._stillages[pick]:
                to_spot, before = distances[spot], _DEPOT
                for position, after in enumerate(trip.spots):
                    detour = to_spot[before] + to_spot[after] - distances[before][after]
                    if detour < least:
                        least, best = detour, (index, position, spot)
                    before = after
        index, position, spot = best
        picks, spots, load, length = trips[index]
        picks = [*picks[:position], pick, *picks[position:]]
        spots = [*spots[:position], spot, *spots[position:]]
        trips[index] = _ChoiceTrip(picks, spots, load + weight, length + least)
        if not trips[-1].picks:
            trips.pop()

    def _reach(self, pick: int) -> float:
        return min(self._distances[_DEPOT][spot] for spot in self._stillages[pick])

    def _set_depot(self, depot: Point) -> None:
        self._points[_DEPOT] = depot
        self._distances[_DEPOT] = np.linalg.norm(self._points - depot, axis=-1).tolist()
        for row, reach in zip(self._distances, self._distances[_DEPOT], strict=True):
            row[_DEPOT] = reach

    def _trip(self, picks: list[int], spots: list[int]) -> _ChoiceTrip:
        length = sum(self._distances[spots[step - 1]][spot] for step, spot in enumerate(spots))
        return _ChoiceTrip(picks, spots, sum(self._weights[pick] for pick in picks), length)

    def _without(self, trip: _ChoiceTrip, start: int, end: int) -> _ChoiceTrip:
        picks, spots = trip.picks, trip.spots
        return self._trip(picks[:start] + picks[end:], spots[:start] + spots[end:])

    def _trip_making(self, walk: list[Visit]) -> _ChoiceTrip:
        spots = [self._spot_at[self._run.problem.zone.pick_point(each.stillage)] for each in walk]
        return self._trip([visit.pick for visit in walk], [*spots, _DEPOT])

    def _offer(self, trips: list[_ChoiceTrip]) -> bool:
        stops = (zip(trip.picks, trip.spots, strict=False) for trip in trips)
        walks = [[Visit(pick, self._stillages[pick][spot]) for pick, spot in on] for on in stops]
        return self._run.offer_walks(walks)


def _length(trips: list[_ChoiceTrip]) -> float:
    return sum(trip.length for trip in trips)
